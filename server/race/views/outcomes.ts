import type { Outcome } from '../classification';
import { LINES_PER_LAP, type Entrant } from '../ledger/entrant';
import type { CarMotion } from '../motion/carMotion';
import { NO_GAP, raceGap } from '../motion/gaps';
import type { SessionState } from '../sessionState';

export type LiveOutcome = Outcome & { motion: CarMotion };

/** In metres a second. */
const STANDING = 1;

const lastLineMs = ({ lineTimes, line, run }: Entrant): number | undefined =>
  line === 0 && run === 0 ? 0 : lineTimes.get(line);

/**
 * The game never says that a parked car has retired. One is taken for parked when it has passed no timing line for two
 * laps' time. After the flag one lap's time is enough, if it stands still or a lap has several lines.
 */
function isParked(session: SessionState, { entrant, sample }: CarMotion, leader: Entrant): boolean {
  const leaderMs = lastLineMs(leader);
  const lapMs = Math.max(leader.lastLap?.lapMs ?? 0, leader.bestLapMs ?? 0, entrant.bestLapMs ?? 0);
  if (leaderMs === undefined || lapMs === 0) return false;
  const nowMs = leader.finished ? session.raceTimeMs : leaderMs;
  const laps = leader.finished && ((sample?.speed ?? 0) < STANDING || session.ledger.sectorCount > 1) ? 1 : 2;
  return nowMs - (lastLineMs(entrant) ?? leaderMs) > laps * lapMs;
}

/** In running order. Gaps cost time and only rank a race that was cut short, so they are left out unless asked for. */
export function outcomesOf(session: SessionState, withGaps: boolean): LiveOutcome[] {
  const { motions } = session;
  const [first] = motions;
  if (!first) return [];
  const leader = motions.find(({ entrant }) => entrant.finished)?.entrant ?? first.entrant;
  const deciding = session.racing && (leader.finished || withGaps);
  return motions.map((motion) => {
    const { entrant, className } = motion;
    const { id, status, laps, bestLapMs, result, finished } = entrant;
    const stopped = status === 'out' || status === 'garage' || (deciding && isParked(session, motion, leader));
    const gap =
      withGaps && session.racing && session.started && motion !== first
        ? raceGap(first, motion, session.control.racingSinceMs)
        : NO_GAP;
    return {
      motion,
      id,
      className,
      state: finished ? 'finished' : stopped ? 'stopped' : 'racing',
      laps,
      bestLapMs,
      lastLapAtMs: entrant.lineTimes.get(laps * LINES_PER_LAP) ?? null,
      gapMs: gap.ms,
      lapsDown: gap.laps,
      result,
    };
  });
}
