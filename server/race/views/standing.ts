import type { Standing, TimingRow } from '../../../shared/protocol/race';

/** The part of a row that the public contract names. */
export function standingOf(row: TimingRow): Standing {
  const { id, plid, position, name, userName, number, car, laps, lastLapMs, bestLapMs, stops } = row;
  const { intervalMs, gapMs, lapsDown, status } = row;
  return {
    ...{ id, plid, position, name, userName, number, car, laps, lastLapMs, bestLapMs, stops },
    ...{ intervalMs, gapMs, lapsDown, status },
  };
}
