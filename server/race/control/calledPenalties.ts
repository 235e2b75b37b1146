// Penalties that race control typed. The game knows nothing of them, so the pit lane has to show that one was served.
import type { ControlNote } from '../../../shared/game/notes';
import { pushCapped, type Entrant } from '../ledger/entrant';

/** The same words within this much game time are a repeat, even if the penalty is already served. */
const REPEAT_MS = 60_000;

type Call = Extract<ControlNote, { type: 'calledPenalty' }>;

export interface CalledPenalty extends Call {
  atMs: number;
  open: boolean;
}

export const openPenaltyOf = ({ calledPenalties }: Entrant): CalledPenalty | undefined =>
  calledPenalties.find(({ open }) => open);

export const openTimeMs = ({ calledPenalties }: Entrant): number =>
  calledPenalties.reduce(
    (sum, { open, penalty, seconds }) => sum + (open && penalty === 'time' ? (seconds ?? 0) : 0),
    0,
  ) * 1000;

/** False for a repeat. */
export function addPenalty({ calledPenalties }: Entrant, call: Call, atMs: number): boolean {
  const repeats = (other: CalledPenalty): boolean =>
    other.title === call.title &&
    other.cause === call.cause &&
    // A time penalty is never served, so its words can come again for another offence.
    (atMs - other.atMs < REPEAT_MS || (other.open && other.penalty !== 'time'));
  if (calledPenalties.some(repeats)) return false;
  pushCapped(calledPenalties, { ...call, atMs, open: true });
  return true;
}

export function clearPenalty(entrant: Entrant): boolean {
  const penalty = openPenaltyOf(entrant);
  if (penalty) penalty.open = false;
  return penalty !== undefined;
}

/**
 * For a car that is leaving the pit lane. One visit serves one penalty that was given before it. A drive-through must
 * have no stop in it. Any visit serves a stop-go, since the game does not report a stop outside the car's box.
 */
export function serveInLane({ calledPenalties, visit, inPitLane }: Entrant): void {
  if (!visit || !inPitLane) return;
  const due = calledPenalties.filter(({ open, atMs }) => open && atMs <= visit.enteredAtMs);
  const served =
    due.find(({ penalty }) => penalty === 'driveThrough' && visit.stoppedAtMs === null) ??
    due.find(({ penalty }) => penalty === 'stopGo');
  if (served) served.open = false;
}
