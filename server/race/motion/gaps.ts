import { LINES_PER_LAP, type Entrant } from '../ledger/entrant';
import { MINI_SECTORS } from './miniSectorTimes';
import type { CarMotion } from './carMotion';

export interface Gap {
  ms: number | null;
  laps: number;
}

export const NO_GAP: Gap = { ms: null, laps: 0 };

/** How long ago `ahead` was where `behind` is, from the two cars' motion alone. */
export function liveGapMs(ahead: CarMotion, behind: CarMotion): number | undefined {
  if (!ahead.located || !behind.located) return undefined;
  const thenMs = ahead.recent.timeAt(behind) ?? ahead.miniSectors.timeAt(behind.progress);
  if (thenMs === undefined) return undefined;
  if (thenMs !== Infinity) return Math.max(0, behind.atMs - thenMs);
  // `ahead` has been passed or is lagging, so measure from its last true place.
  const laterMs = behind.recent.timeAt(ahead) ?? Infinity;
  return laterMs === Infinity ? 0 : Math.max(0, laterMs - ahead.atMs);
}

function gapAtMiniSectorMs(ahead: CarMotion, behind: CarMotion): number | undefined {
  if (!behind.located) return undefined;
  const index = Math.floor(behind.progress * MINI_SECTORS);
  const aheadMs = ahead.miniSectors.at(index);
  const behindMs = behind.miniSectors.at(index);
  return aheadMs === undefined || behindMs === undefined || behindMs < aheadMs ? undefined : behindMs - aheadMs;
}

/** At the last timing line of `behind`. Negative if it was in front there. */
export function gapAtLineMs(ahead: Entrant, behind: Entrant): number | undefined {
  const aheadMs = ahead.lineTimes.get(behind.line);
  const behindMs = behind.lineTimes.get(behind.line);
  return aheadMs === undefined || behindMs === undefined ? undefined : behindMs - aheadMs;
}

function lapsBetween(ahead: CarMotion, behind: CarMotion): number {
  const front = ahead.entrant;
  const back = behind.entrant;
  if (back.status !== 'running' && back.status !== 'pit') return front.laps - back.laps;
  if (behind.located && (front.finished || ahead.located)) {
    // A car that has just been lapped takes the flag a lap down; one that is a lap from its own flag does not.
    return Math.ceil((front.finished ? front.laps + behind.uncountedLaps : ahead.progress) - behind.progress) - 1;
  }
  // A whole lap is certain only once the car in front has also passed the line that comes next.
  return Math.floor((front.line - back.line - (front.lineTimes.has(front.line) ? 1 : LINES_PER_LAP)) / LINES_PER_LAP);
}

/** A gap that reaches back to before `racingSinceMs` would count time in which nobody was racing, and is blank. */
export function raceGap(ahead: CarMotion, behind: CarMotion, racingSinceMs: number): Gap {
  const front = ahead.entrant;
  const back = behind.entrant;
  const laps = Math.max(0, lapsBetween(ahead, behind));
  if (back.status === 'out' || back.status === 'garage' || back.result?.disqualified || behind.waiting)
    return { ms: null, laps };
  let ms: number | undefined;
  if (!back.finished) ms = liveGapMs(ahead, behind) ?? gapAtMiniSectorMs(ahead, behind);
  else if (front.result && back.result && laps === 0) ms = back.result.totalMs - front.result.totalMs;
  ms ??= gapAtLineMs(front, back);
  // The two have changed places since that line, so it says nothing of how far apart they are now.
  if (ms !== undefined && ms < 0 && !back.finished) ms = undefined;
  if (ms !== undefined && !back.finished && behind.atMs - ms < racingSinceMs) ms = undefined;
  return { ms: ms === undefined ? null : Math.max(0, Math.round(ms)), laps };
}
