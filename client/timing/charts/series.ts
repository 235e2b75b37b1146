import { carColour } from '../../../shared/carColour';
import type { CarHistory, LapRecord, TimingRow } from '../../../shared/protocol/race';

export interface Point {
  lap: number;
  value: number;
  pitted: boolean;
}

export interface Series {
  id: string;
  colour: string;
  label: string;
  points: Point[];
}

/** Groups every car's point by lap, and lets `revalue` set each against the others of that lap. */
function lapByLap(cars: Point[][], revalue: (value: number, all: number[]) => number): Point[][] {
  const byLap = new Map<number, number[]>();
  for (const { lap, value } of cars.flat()) byLap.set(lap, [...(byLap.get(lap) ?? []), value]);
  return cars.map((points) =>
    points.map((point) => ({ ...point, value: revalue(point.value, byLap.get(point.lap) ?? []) })),
  );
}

interface Charted {
  gridPosition: number | null;
  laps: CarHistory['laps'];
}

const pointsOf = ({ laps }: Charted, field: 'position' | 'gapMs'): Point[] =>
  laps.flatMap(({ lap, pitted, [field]: value }) => (value === null ? [] : [{ lap, value, pitted }]));

/** Each car's place at the end of each lap, from the grid as lap 0. `inClass` counts only these cars. */
export function placesByLap(cars: Charted[], inClass: boolean): Point[][] {
  const places = cars.map((car) => {
    const points = pointsOf(car, 'position');
    const fromGrid = car.gridPosition !== null && points[0]?.lap === 1;
    return fromGrid ? [{ lap: 0, value: car.gridPosition ?? 0, pitted: false }, ...points] : points;
  });
  return inClass ? lapByLap(places, (place, all) => all.filter((other) => other < place).length + 1) : places;
}

/** How long after the leader each car ended each lap. `inClass` takes the first of these cars for the leader. */
export function gapsByLap(cars: Charted[], inClass: boolean): Point[][] {
  const gaps = cars.map((car) => pointsOf(car, 'gapMs'));
  return inClass ? lapByLap(gaps, (gap, all) => gap - Math.min(...all)) : gaps;
}

/** A run of laps under one state. */
export interface Band {
  control: NonNullable<LapRecord['control']>;
  fromLap: number;
  toLap: number;
}

/** The laps that were not green, going by the first car to end each. */
export function bandsOf(cars: LapRecord[][]): Band[] {
  const first = new Map<number, LapRecord>();
  for (const record of cars.flat()) {
    if (record.endedAtMs < (first.get(record.lap)?.endedAtMs ?? Infinity)) first.set(record.lap, record);
  }
  const bands: Band[] = [];
  for (const { lap, control } of [...first.values()].sort((a, b) => a.lap - b.lap)) {
    const last = bands.at(-1);
    if (last && last.control === control && last.toLap === lap - 1) last.toLap = lap;
    else if (control) bands.push({ control, fromLap: lap, toLap: lap });
  }
  return bands;
}

/** Round values from `from` to `to`: at most `most` of them, and no closer than `leastStep`. */
export function ticks(from: number, to: number, most: number, leastStep: number): number[] {
  const wanted = Math.max(leastStep, (to - from) / Math.max(1, most));
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= wanted) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, index) => (first + index) * step);
}

/** Moves labels apart until they are `spacing` from each other and none is below `bottom`. `wanted` is ascending. */
export function spread(wanted: number[], spacing: number, bottom: number): number[] {
  let above = -Infinity;
  return wanted.map(
    (y, index) => (above = Math.min(Math.max(y, above + spacing), bottom - (wanted.length - 1 - index) * spacing)),
  );
}

/** The car's colour, lifted so that a dark one still shows on black. */
export function lineColour(row: TimingRow): string {
  const colour = carColour(row);
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const lift = Math.max(0, 90 - channels.reduce((sum, value) => sum + value) / 3);
  return `rgb(${channels.map((value) => Math.round(value + lift)).join(' ')})`;
}
