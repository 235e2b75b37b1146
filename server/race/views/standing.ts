import type { Standing, TimingRow } from '../../../shared/protocol/race';

/** The part of a row that the public contract names. */
export function standingOf(row: TimingRow): Standing {
  return {
    id: row.id,
    plid: row.plid,
    position: row.position,
    name: row.name,
    userName: row.userName,
    number: row.number,
    car: row.car,
    laps: row.laps,
    lastLapMs: row.lastLapMs,
    bestLapMs: row.bestLapMs,
    stops: row.stops,
    intervalMs: row.intervalMs,
    gapMs: row.gapMs,
    lapsDown: row.lapsDown,
    status: row.status,
  };
}

const tenths = (ms: number | null): number | null => ms && ms - (ms % 100);

/** Pages show a moving gap in tenths. Sent like that, most gaps do not change from one update to the next. */
export function inTenths(row: TimingRow): TimingRow {
  if (row.result) return row;
  const { intervalMs, gapMs, classIntervalMs, classGapMs } = row;
  return {
    ...row,
    intervalMs: tenths(intervalMs),
    gapMs: tenths(gapMs),
    classIntervalMs: tenths(classIntervalMs),
    classGapMs: tenths(classGapMs),
  };
}
