import { expect, test } from 'vitest';
import { bandsOf, gapsByLap, placesByLap, spread, ticks } from '../../../client/timing/charts/series';

const car = (gridPosition, ...laps) => ({
  gridPosition,
  laps: laps.map(([lap, position, gapMs]) => ({ lap, position, gapMs, pitted: false })),
});
const values = (cars) => cars.map((points) => points.map(({ lap, value }) => `${lap}:${value}`).join(' '));
const SLOW_CLASS = [car(13, [1, 14, 9000], [2, 12, 15_000]), car(14, [1, 13, 8500], [2, 15, 17_000])];

test('a lap chart starts from the grid, unless the first laps were not seen', () => {
  expect(values(placesByLap([SLOW_CLASS[0], car(2, [20, 3, 0])], false))).toEqual(['0:13 1:14 2:12', '20:3']);
});

test("a class's charts count places and gaps within the class", () => {
  expect(values(placesByLap(SLOW_CLASS, true))).toEqual(['0:1 1:2 2:1', '0:2 1:1 2:2']);
  expect(values(gapsByLap(SLOW_CLASS, true))).toEqual(['1:500 2:0', '1:0 2:2000']);
});

test('ticks are round and few, and labels neither overlap nor leave the chart', () => {
  expect(ticks(3, 47, 5, 1)).toEqual([10, 20, 30, 40]);
  expect(ticks(0, 2, 30, 1)).toEqual([0, 1, 2]);
  expect(spread([0, 1, 99, 100], 10, 100)).toEqual([0, 10, 90, 100]);
});

test('neutralised laps form bands, by the first car to end each lap', () => {
  const laps = (lateMs, ...controls) =>
    controls.map((control, at) => ({ lap: at + 1, endedAtMs: at * 60_000 + lateMs, control }));
  const behind = laps(9000, 'formation', 'safetyCar', 'safetyCar', 'safetyCar', 'redFlag');
  const leader = laps(0, 'formation', undefined, 'safetyCar', 'safetyCar', 'redFlag');
  expect(bandsOf([behind, leader])).toEqual([
    { control: 'formation', fromLap: 1, toLap: 1 },
    { control: 'safetyCar', fromLap: 3, toLap: 4 },
    { control: 'redFlag', fromLap: 5, toLap: 5 },
  ]);
});
