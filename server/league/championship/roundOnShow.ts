// Whether the race on show is one of the season's rounds, which must not be counted a second time.
import type { SummaryRow } from '../../../shared/protocol/championship';
import type { TimingRow } from '../../../shared/protocol/race';
import { matchKey, type Round } from './championship';

type Car = Pick<TimingRow, 'userName' | 'name' | 'ai' | 'gridPosition' | 'bestLapMs' | 'status'>;

interface RaceOnShow {
  /** The id under which it is kept, once it is. */
  resultId: string | undefined;
  /** It is being raced now: it is no replay, recording or demo. */
  live: boolean;
  track: string;
  cars: readonly Car[];
}

function isSameCar(car: Car, row: SummaryRow): boolean {
  if (car.ai || row.ai || !car.userName) return car.name === row.name;
  return [row, ...row.drivers].some(({ userName }) => matchKey(userName) === matchKey(car.userName));
}

function couldBecome({ gridPosition, bestLapMs, status }: Car, row: SummaryRow): boolean {
  if (gridPosition !== null && row.gridPosition !== null && gridPosition !== row.gridPosition) return false;
  if (bestLapMs === null || row.bestLapMs === null || row.totalMs === null) return true;
  return status === 'finished' ? bestLapMs === row.bestLapMs : bestLapMs >= row.bestLapMs;
}

/**
 * The round's index, or -1. A replay gets its result's id only late, and a recording or a deleted result never does.
 * Those are known by their track, their grid and their best laps so far.
 */
export function roundOnShow(rounds: Round[], { resultId, live, track, cars }: RaceOnShow): number {
  const byId = rounds.findIndex(({ result }) => result.id === resultId);
  if (byId >= 0 || (live && (resultId !== undefined || !cars.some(({ status }) => status === 'finished')))) return byId;
  return rounds.findLastIndex(({ result }) => {
    if (result.track !== track) return false;
    const known = cars
      .map((car) => ({ car, rows: result.rows.filter((row) => isSameCar(car, row)) }))
      .filter(({ rows }) => rows.length > 0);
    return known.length * 2 > cars.length && known.every(({ car, rows }) => rows.some((row) => couldBecome(car, row)));
  });
}
