import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_CHAMPIONSHIP } from '../../../../server/league/championship/championship';
import { standings } from '../../../../server/league/championship/live';
import { roundOnShow } from '../../../../server/league/championship/roundOnShow';
import { seasonOf } from '../../../../server/league/championship/season';
import { writeSeasonCsv } from '../../../../server/league/championship/seasonCsv';
import { readDrivers } from '../../../../server/league/championship/table';

const car = (userName, more = {}) => ({
  id: userName,
  name: userName,
  displayName: userName,
  userName,
  ai: false,
  drivers: [],
  team: null,
  colour: null,
  className: '',
  gridPosition: null,
  hasFastestLap: false,
  classified: true,
  ...more,
});
const carsOf = (order) => [...order].map((one) => (typeof one === 'string' ? car(one) : one));
const round = (order, more = {}) => ({ name: 'R', weight: 1, pole: true, result: { rows: carsOf(order) }, ...more });
const entrant = (userName, points, more = {}) => ({ userName, name: '', team: '', className: '', points, ...more });
const championship = (rounds, settings = {}, entrants = []) => ({
  entrants,
  rounds: rounds.map((one, index) => ({ ...one, result: { ...one.result, id: `r${index + 1}` } })),
  settings: { ...NO_CHAMPIONSHIP.settings, points: [10, 6, 4, 2], ...settings },
});
const brief = (rows) => rows.map(({ className, name, points }) => `${className} ${name} ${points}`.trim());
const drivers = (...words) => brief(seasonOf(championship(...words)).drivers);
const teams = (...words) => brief(seasonOf(championship(...words)).teams);

test("a round's weight multiplies its points for place, pole and fastest lap", () => {
  const order = [car('a', { gridPosition: 2 }), car('b', { gridPosition: 1 }), car('c', { hasFastestLap: true })];
  const bonus = { pole: 3, fastestLap: 1 };
  expect(drivers([round(order, { weight: 0.5 })], bonus)).toEqual(['a 5', 'b 4.5', 'c 2.5']);
  expect(drivers([round(order, { pole: false })], bonus)).toEqual(['a 10', 'b 6', 'c 5']);
});

test('a car that is not classified scores nothing, not even for pole or fastest lap', () => {
  const parked = car('a', { classified: false, gridPosition: 1, hasFastestLap: true });
  const order = [car('b', { gridPosition: 2 }), parked];
  expect(drivers([round(order)], { pole: 3, fastestLap: 1 })).toEqual(['b 10', 'a 0']);
});

test('each class has its own places, pole and scale, and a driver who changes class starts again', () => {
  const inClass = (name, className, gridPosition = null) => car(name, { className, gridPosition });
  const first = round([inClass('a', 'GT3', 1), inClass('x', 'GT4', 3), inClass('b', 'GT3', 2), inClass('y', 'GT4', 4)]);
  const second = round([inClass('x', 'GT3'), inClass('y', 'gt4')]);
  const settings = { pole: 1, classPoints: [{ className: 'gt4', points: [5, 3] }] };
  expect(drivers([first, second], settings)).toEqual(['GT3 a 11', 'GT3 x 10', 'GT3 b 6', 'GT4 y 8', 'GT4 x 6']);
});

test('a class that is only named differently in a later round is still one table', () => {
  const named = (className) => round([...'ab'].map((name) => car(name, { className })));
  expect(drivers([named(''), named('XFG'), named('XRG')])).toEqual(['a 30', 'b 18']);
});

test('the worst rounds are dropped, a missed one first, but never the only one or the opening balance', () => {
  expect(drivers([round('ab'), round('ba'), round('a')], { drop: 1 })).toEqual(['a 20', 'b 16']);
  expect(drivers([round('ab')], { drop: 2 }, [entrant('b', 1)])).toEqual(['a 10', 'b 7']);
});

test('a tie goes to most wins, then most second places, then the latest round', () => {
  expect(drivers([round('xba'), round('axb')], { points: [8, 6, 2, 0] }, [entrant('b', 2)]).slice(1)).toEqual([
    'a 10',
    'b 10',
  ]);
  expect(drivers([round('xba'), round('xayb'), round('xab')], { points: [9] }, [entrant('b', 0)]).slice(1, 3)).toEqual([
    'a 0',
    'b 0',
  ]);
  expect(drivers([round('ab'), round('ba')])).toEqual(['b 16', 'a 16']);
});

test("a team scores with its best cars, and keeps a driver's points when the driver leaves", () => {
  const rounds = [
    round([car('a', { team: 'Red' }), car('b', { team: 'RED' }), car('c')]),
    round([car('a', { team: 'Blue' }), car('c'), car('b', { team: 'Red' })]),
  ];
  const opening = [entrant('c', 7, { team: 'Blue' })];
  expect(teams(rounds, {}, opening)).toEqual(['Blue 27', 'Red 20']);
  expect(teams(rounds, { teamCars: 1 }, opening)).toEqual(['Blue 21', 'Red 14']);
});

test('drivers are known by user name, whatever they or others call themselves', () => {
  const called = (userName, name, more = {}) => car(userName, { name, displayName: name, ...more });
  const rounds = [round([called('ann', 'Speedy')]), round([called('bob', 'Speedy'), called('ANN', 'Ann')])];
  expect(drivers(rounds)).toEqual(['Ann 16', 'Speedy 10']);
  expect(drivers(rounds, {}, [entrant('', 50, { name: 'speedy' })])).toEqual(['speedy 66', 'Speedy 10']);
  // An AI carries its owner's user name, and a driver who rejoins may have two cars.
  const cars = [called('ann', 'AI 1', { ai: true }), called('ann', 'Ann'), called('ann', 'Ann')];
  expect(drivers([round(cars), round(cars)])).toEqual(['AI 1 20', 'Ann 12']);
});

test('a race that is a round is not added again live, and the latest shows what it changed', () => {
  const season = championship([round('abc'), round('cb')], { weight: 2 });
  const live = (round) =>
    standings(season, { session: { kind: 'race', phase: 'finished' }, cars: carsOf('cb'), round }).rows.map(
      ({ name, points, gained, placesGained }) => [name, points, gained, placesGained].join(' '),
    );
  expect(live(1)).toEqual(['c 14 10 2', 'b 12 6 0', 'a 10 0 -2']);
  expect(live(0)).toEqual(['c 14 0 0', 'b 12 0 0', 'a 10 0 0']);
  expect(live(-1)).toEqual(['c 34 20 0', 'b 24 12 0', 'a 10 0 0']);
});

test('a replay is known for a round by its track, grid and laps, and a second race there is not', () => {
  const cars = (order, bestLapMs, status = 'running') =>
    [...order].map((name, index) => car(name, { gridPosition: index + 1, bestLapMs, status, totalMs: 1 }));
  const rounds = [{ result: { id: 'r1', track: 'BL1', rows: cars('abc', 60_000) } }];
  const isRound = (onShow, more = {}) =>
    roundOnShow(rounds, { live: false, track: 'BL1', cars: onShow, ...more }) === 0;
  for (const same of [cars('abc', null), cars('abc', 61_000), cars('abc', 60_000, 'finished')])
    expect(isRound(same)).toBe(true);
  for (const other of [cars('cba', null), cars('xyz', null), cars('abc', 59_000), cars('abc', 61_000, 'finished')])
    expect(isRound(other)).toBe(false);
  expect(isRound(cars('abc', null), { track: 'SO4' })).toBe(false);
  expect(isRound(cars('abc', null), { live: true })).toBe(false);
});

test('the live table is the table that adding the race gives, and its CSV imports as an opening balance', () => {
  const order = fc.shuffledSubarray([...'abcd'], { minLength: 1 });
  fc.assert(
    fc.property(fc.array(order, { minLength: 1, maxLength: 5 }), order, fc.nat(3), (earlier, last, drop) => {
      const rounds = earlier.map((one) => round(one));
      const onShow = { session: { kind: 'race', phase: 'running' }, cars: carsOf(last), round: -1 };
      const added = seasonOf(championship([...rounds, round(last)], { drop }));
      expect(brief(standings(championship(rounds, { drop }), onShow).rows)).toEqual(brief(added.drivers));
      const imported = readDrivers(Buffer.from(writeSeasonCsv(added, 'drivers'))).drivers;
      expect(drivers([], {}, imported)).toEqual(brief(added.drivers));
    }),
    { seed: 14 },
  );
});
