import { median, modulo } from '../../../shared/maths';
import type { Entrant, Lap } from '../ledger/entrant';
import type { CarMotion } from '../motion/carMotion';
import { MINI_SECTORS } from '../motion/miniSectorTimes';
import type { SessionState } from '../sessionState';

const PACE_LAPS = 3;
/** How far back a car's history is searched for laps that show its pace. */
const RECENT_LAPS = 10;

export type TimedLap = Lap & { lapMs: number };

/** A whole lap at racing speed: not the first, not into or out of the pits, and not neutralised. */
export function isRacingLap({ ledger }: SessionState, lap: Lap, before: Lap | undefined): lap is TimedLap {
  if (lap.lapMs === null || lap.pitted || before?.lap !== lap.lap - 1 || before.pitted) return false;
  return ledger.control.during(lap.endedAtMs - lap.lapMs, lap.endedAtMs) === undefined;
}

/** Oldest first. */
function racingLaps(session: SessionState, { history }: Entrant): TimedLap[] {
  const recent = history.slice(-RECENT_LAPS);
  return recent.filter((lap, index) => isRacingLap(session, lap, recent[index - 1]));
}

/** A car's usual lap of late. */
export function paceOf(session: SessionState, entrant: Entrant): number | undefined {
  const lapsMs = racingLaps(session, entrant).map(({ lapMs }) => lapMs);
  return median(lapsMs.slice(-PACE_LAPS)) ?? entrant.bestLapMs ?? undefined;
}

/** Turns progress, which is distance, into laps of time, since some parts of a lap are far slower than others. */
export type LapProfile = (progress: number) => number;

/** From the quickest car's best recent lap that was watched all the way round. Without one, speed is taken as even. */
export function lapProfile(session: SessionState): LapProfile {
  const laps = session.motions.flatMap((motion) => racingLaps(session, motion.entrant).map((lap) => ({ motion, lap })));
  for (const { motion, lap } of laps.sort((a, b) => a.lap.lapMs - b.lap.lapMs)) {
    const shares = sharesOf(motion, lap.lap - 1);
    if (!shares) continue;
    return (progress) => {
      const at = modulo(progress, 1) * MINI_SECTORS;
      const [from = 0, to = 1] = shares.slice(Math.floor(at), Math.floor(at) + 2);
      return Math.floor(progress) + from + (to - from) * (at % 1);
    };
  }
  return (progress) => progress;
}

/** The share of a lap's time that had gone at each mini-sector. */
function sharesOf({ miniSectors }: CarMotion, lap: number): number[] | undefined {
  const timesMs = Array.from({ length: MINI_SECTORS + 1 }, (_, index) => miniSectors.intoLap(lap, index) ?? NaN);
  const whole = timesMs.every((ms, index) => ms > (timesMs[index - 1] ?? -1));
  return whole ? timesMs.map((ms) => ms / timesMs[MINI_SECTORS]!) : undefined;
}

/** The last lap that a car will drive, by its own count. In a timed race, and for a lapped car, that depends on pace. */
export function lastLapOf(session: SessionState, entrant: Entrant): number | undefined {
  const { format, endsAtMs } = session;
  const leader = session.motions[0]?.entrant;
  if (!leader?.lastLap || !entrant.lastLap) return format.laps ?? undefined;
  if (leader.finished) return entrant.laps + 1;
  const leaderMs = paceOf(session, leader);
  const ownMs = paceOf(session, entrant);
  if (!leaderMs || !ownMs) return format.laps ?? undefined;
  const timedLaps = Math.max(1, Math.ceil(((endsAtMs ?? Infinity) - leader.lastLap.endedAtMs) / leaderMs));
  const leaderLaps = format.laps === null ? timedLaps : format.laps - leader.laps;
  const flagMs = leader.lastLap.endedAtMs + leaderLaps * leaderMs;
  // The millisecond keeps the leader from being rounded up to a further lap.
  const ownLaps = Math.ceil((flagMs - 1 - entrant.lastLap.endedAtMs) / ownMs);
  return entrant.laps + Math.min(ownLaps, leader.laps + leaderLaps - entrant.laps);
}
