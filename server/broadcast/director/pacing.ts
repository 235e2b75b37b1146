// When to leave one story for another.
import type { DirectorStyle } from '../../../shared/protocol/director';
import { UNMISSABLE, type Story } from './story';

/** No subject is held for less than four seconds; the rest allows for the cut's way to the game. */
export const MIN_HOLD_MS = 4250;

interface Pace {
  /** Until a shot is this old, a rival story has to be clearly better. */
  settleMs: number;
  /** From this age on, a shot loses its appeal. */
  staleMs: number;
  /** How long one camera stays on the same subject. */
  angleMs: number;
}

export const PACES: Record<DirectorStyle, Pace> = {
  calm: { settleMs: 25_000, staleMs: 50_000, angleMs: 20_000 },
  lively: { settleMs: 14_000, staleMs: 25_000, angleMs: 10_000 },
};

/** What a rival must be worth beyond the story on air, at the start of a shot. */
const FRESH_MARGIN = 0.6;
const MARGIN = 1.2;

/** The other car of the same fight is in the picture already, so it is a rival only with a clearly better story. */
export const isRival = (story: Story, onAir: Story): boolean =>
  story !== onAir && (story.row.id !== onAir.other?.id || story.worth > onAir.worth * MARGIN);

export function shouldCut(onAir: Story, rival: Story, heldMs: number, { settleMs, staleMs }: Pace): boolean {
  if (heldMs < MIN_HOLD_MS) return false;
  if (rival.worth >= UNMISSABLE) return onAir.worth < UNMISSABLE;
  if (onAir.unfolding) return false;
  const appeal = Math.min(1, staleMs / heldMs);
  return rival.worth > onAir.worth * MARGIN * appeal + FRESH_MARGIN * Math.max(0, 1 - heldMs / settleMs);
}
