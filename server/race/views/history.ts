import type { CarHistory } from '../../../shared/protocol/race';
import type { Entrant, Lap } from '../ledger/entrant';
import type { SessionState } from '../sessionState';

/** Of a lap with no time, only the end is looked at. */
const UNTIMED_LAP_MS = 10_000;

/** A car whose count began again would have two of each lap. Those of the run that it is classified by are kept. */
export function countedLaps<Driven extends { lap: number }>(history: readonly Driven[], laps: number): Driven[] {
  const counted: Driven[] = [];
  for (const lap of history.toReversed())
    if (lap.lap <= laps && lap.lap < (counted.at(-1)?.lap ?? Infinity)) counted.push(lap);
  return counted.reverse();
}

export const countedSince = ({ history, laps }: Entrant, sinceMs: number): Lap[] =>
  countedLaps(
    history.filter(({ endedAtMs }) => endedAtMs > sinceMs),
    laps,
  );

export function historyOf(
  entrant: Entrant,
  { context: { names }, ledger }: SessionState,
  laps: readonly Lap[],
): CarHistory {
  const { id, stopHistory, stints } = entrant;
  return {
    id,
    laps: laps.map(({ lap, lapMs, sectorsMs, endedAtMs, position, gapMs, driver, pitted }) => {
      const control = ledger.control.during(endedAtMs - (lapMs ?? UNTIMED_LAP_MS), endedAtMs);
      const name = names.of(driver).displayName;
      return { lap, lapMs, sectorsMs, endedAtMs, position, gapMs, pitted, driver: name, ...(control && { control }) };
    }),
    stops: stopHistory.map(({ lap, enteredAtMs, stoppedAtMs, exitedAtMs, stopMs, timed }) => ({
      lap,
      atMs: stoppedAtMs ?? enteredAtMs,
      laneMs: timed && exitedAtMs !== null ? exitedAtMs - enteredAtMs : null,
      stopMs,
    })),
    stints: stints.map(({ driver, fromLap }, index) => {
      const next = stints[index + 1];
      const toLap = next ? Math.max(fromLap, next.fromLap - 1) : null;
      return { driver: names.of(driver).displayName, userName: driver.userName, fromLap, toLap };
    }),
  };
}
