// What the stops so far have shown of the pit lane.
import { median } from '../../../shared/maths';
import { openPenaltyOf } from '../control/calledPenalties';
import type { Entrant } from '../ledger/entrant';
import type { CarMotion } from '../motion/carMotion';
import { MINI_SECTORS } from '../motion/miniSectorTimes';
import type { SessionState } from '../sessionState';

const STOP_GO_SECONDS = 10;
const LATEST_STOPS = 30;

export interface PitLane {
  /** The progress at which it ends, on any one lap. */
  exit: number;
  /** In laps. */
  length: number;
  /** A visit's time without its stop. */
  drivingMs: number;
  stops: { className: string; stopMs: number }[];
}

/** How long a car has to stand for a penalty that is served in the pit lane. Undefined if it has none. */
export function penaltyStopMs(entrant: Entrant): number | undefined {
  const called = entrant.penalty ? undefined : openPenaltyOf(entrant);
  const penalty = entrant.penalty ?? called?.penalty;
  if (penalty === 'stopGo') return (called?.seconds ?? STOP_GO_SECONDS) * 1000;
  return penalty === 'driveThrough' ? 0 : undefined;
}

/** Where a car was at a moment near the given lap, if it was watched then. */
function progressAt({ miniSectors }: CarMotion, lap: number, timeMs: number): number | undefined {
  for (let index = (lap - 2) * MINI_SECTORS; index < (lap + 2) * MINI_SECTORS; index++) {
    const fromMs = miniSectors.at(index) ?? Infinity;
    const toMs = miniSectors.at(index + 1) ?? -Infinity;
    if (fromMs <= timeMs && timeMs < toMs) return (index + (timeMs - fromMs) / (toMs - fromMs)) / MINI_SECTORS;
  }
  return undefined;
}

/** Undefined until one stop has been watched from entry to exit under green. */
export function pitLaneOf({ motions, ledger }: SessionState): PitLane | undefined {
  const visits = motions
    .flatMap((motion) =>
      motion.entrant.stopHistory.flatMap(({ lap, enteredAtMs, exitedAtMs, stopMs, timed }) =>
        timed && exitedAtMs !== null && stopMs !== null ? { motion, lap, enteredAtMs, exitedAtMs, stopMs } : [],
      ),
    )
    .sort((a, b) => a.exitedAtMs - b.exitedAtMs)
    .filter(({ enteredAtMs, exitedAtMs }) => !ledger.control.during(enteredAtMs, exitedAtMs))
    .slice(-LATEST_STOPS);
  const watched = visits.flatMap(({ motion, lap, enteredAtMs, exitedAtMs }) => {
    const [from, to] = [enteredAtMs, exitedAtMs].map((ms) => progressAt(motion, lap, ms));
    return from === undefined || to === undefined ? [] : { exit: to, length: to - from };
  });
  const first = watched[0]?.exit;
  if (first === undefined) return undefined;
  return {
    exit: median(watched.map(({ exit }) => exit - Math.round(exit - first)))!,
    length: median(watched.map(({ length }) => length))!,
    drivingMs: median(visits.map(({ enteredAtMs, exitedAtMs, stopMs }) => exitedAtMs - enteredAtMs - stopMs))!,
    stops: visits.map(({ motion: { className }, stopMs }) => ({ className, stopMs })),
  };
}
