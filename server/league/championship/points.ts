// What one race is worth to each car.
import type { PointsSettings, SummaryRow } from '../../../shared/protocol/championship';
import { matchKey } from './championship';

type Who = 'id' | 'name' | 'displayName' | 'userName' | 'ai' | 'drivers' | 'team' | 'colour' | 'className';

/** A car of a kept result, or of the race under way. */
export type ScoringCar = Pick<SummaryRow, Who | 'gridPosition' | 'hasFastestLap' | 'classified'>;

export interface ScoringRace {
  /** In order. */
  cars: readonly ScoringCar[];
  weight: number;
  pole: boolean;
}

export interface CarScore {
  car: ScoringCar;
  place: number | null;
  points: number;
}

/** Half points and the like must not add up to 12.499999. */
export const sum = (values: number[]): number => Math.round(values.reduce((a, b) => a + b, 0) * 1000) / 1000;

export function scoreRace({ cars, weight, pole }: ScoringRace, settings: PointsSettings): CarScore[] {
  return cars.map((car) => {
    if (!car.classified) return { car, place: null, points: 0 };
    const rivals = cars.filter(({ className }) => className === car.className);
    const place = rivals.filter(({ classified }) => classified).indexOf(car) + 1;
    const own = settings.classPoints.find(({ className }) => matchKey(className) === matchKey(car.className));
    const onPole = pole && car.gridPosition === Math.min(...rivals.map(({ gridPosition }) => gridPosition ?? Infinity));
    const bonus = (onPole ? settings.pole : 0) + (car.hasFastestLap ? settings.fastestLap : 0);
    return { car, place, points: sum([(((own ?? settings).points[place - 1] ?? 0) + bonus) * weight]) };
  });
}
