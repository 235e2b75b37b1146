import { clamp } from '../maths';
import type { Preset } from '../protocol/mixer';
import type { Standing, TimingRow } from '../protocol/race';
import type { Official } from '../protocol/raceControl';

export type Car = Pick<Standing, 'id' | 'plid' | 'position' | 'name' | 'userName' | 'number' | 'status'>;

/** A competitor's car, or an official's, whose `position` is 0. */
export type ListedCar = Car & Pick<TimingRow, 'displayName' | 'colour' | 'ai'>;

export const OFFICIAL_COLOUR = '#ff9500';

/** Every car that can be shown: the running order, and then the officials. */
export const withOfficials = (rows: readonly ListedCar[] = [], officials: readonly Official[] = []): ListedCar[] => [
  ...rows,
  ...officials
    .filter(({ status }) => status !== 'out')
    .map((car) => ({ ...car, position: 0, displayName: car.name, colour: OFFICIAL_COLOUR, ai: false })),
];

/** A car that has left keeps its row and its PLID, which the game may since have given to someone else. */
export function carWithPlid<Row extends Car>(cars: readonly Row[], plid: number | undefined): Row | undefined {
  const holders = cars.filter((car) => car.plid === plid);
  return holders.find((car) => car.status !== 'out' && car.status !== 'finished') ?? holders[0];
}

/** Passes over cars that are not on the track, and stops at either end of the order. */
export function stepFrom(cars: readonly Car[], from: Car | undefined, step: number): Car | undefined {
  const stops = cars.filter((car) => car.id === from?.id || (car.status !== 'out' && car.status !== 'garage'));
  if (!from) return stops[0];
  return stops[clamp(stops.findIndex(({ id }) => id === from.id) + step, 0, stops.length - 1)];
}

/** A driver is known by name and user name; failing that, as after a new roster or a driver swap, by either or by number. */
export function carOfPreset(cars: readonly Car[], { car: wanted }: Preset): Car | undefined {
  if (wanted.kind === 'place') return cars.find((car) => car.position === wanted.position);
  const only = (rule: (car: Car) => boolean): Car | undefined => {
    const found = cars.filter(rule);
    return found.length === 1 ? found[0] : undefined;
  };
  return (
    cars.find((car) => car.userName === wanted.userName && car.name === wanted.name) ??
    only((car) => car.userName !== '' && car.userName === wanted.userName) ??
    only((car) => car.number !== null && car.number === wanted.number)
  );
}
