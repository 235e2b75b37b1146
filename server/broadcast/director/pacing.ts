// When to leave one story for another.
import { clamp } from '../../../shared/maths';
import type { DirectorStyle } from '../../../shared/protocol/director';
import { priorityOf, type Story } from './story';

/** No subject is held for less than four seconds; the rest allows for the cut's way to the game. */
export const MIN_HOLD_MS = 4150;

interface Pace {
  /** From this age on, a shot loses its appeal. */
  staleMs: number;
  /** How long one camera stays on the same subject. */
  angleMs: number;
}

export const PACES: Record<DirectorStyle, Pace> = {
  calm: { staleMs: 40_000, angleMs: 20_000 },
  lively: { staleMs: 20_000, angleMs: 10_000 },
};

/**
 * What a rival must be worth beyond the story on air: about one chance in six of a pass. A cut for less loses more
 * than it gains, since no other can follow it for `MIN_HOLD_MS`.
 */
const MARGIN = 1;
/** A dull story gives way sooner: its margin is its own worth and this much. */
const LEAST_MARGIN = 0.4;

/** The least mean time on a subject, with a little to spare over the ten that viewers can follow. */
const MEAN_HOLD_MS = 10_200;
/** How far a busy spell may run ahead of that mean, on what a quiet one has saved. */
const MOST_SAVED_MS = 60_000;

const isFight = ({ kind }: Story): boolean => kind === 'attack' || kind === 'defence';

/** The camera keeps to one car of a fight. The other is a rival only with a story of its own. */
export function isRival(story: Story, onAir: Story): boolean {
  if (story === onAir) return false;
  if (story.kind === 'portrait') return story.row.id !== onAir.other?.id;
  return !(isFight(story) && story.other?.id === onAir.row.id);
}

export class Pacing {
  /** When the subjects so far will have had their mean time each. */
  #paidUpAtMs: number | undefined;

  onNewSubject(nowMs: number): void {
    this.#paidUpAtMs = clamp(this.#paidUpAtMs ?? nowMs, nowMs - MOST_SAVED_MS, nowMs + MOST_SAVED_MS) + MEAN_HOLD_MS;
  }

  shouldCut(onAir: Story, rival: Story, sinceMs: number, nowMs: number, { staleMs }: Pace): boolean {
    const heldMs = nowMs - sinceMs;
    if (heldMs < MIN_HOLD_MS) return false;
    if (priorityOf(rival) !== priorityOf(onAir)) return priorityOf(rival) > priorityOf(onAir);
    if (onAir.unfolding || priorityOf(onAir) > 0) return false;
    const appeal = Math.min(1, staleMs / heldMs);
    const margin = Math.min(MARGIN, LEAST_MARGIN + onAir.worth);
    // Each cut ahead of the mean raises the bar, so a race that is all passes shows only the likeliest.
    const cutsAhead = Math.max(0, (this.#paidUpAtMs ?? nowMs) - nowMs) / MEAN_HOLD_MS;
    return rival.worth > (onAir.worth + margin) * appeal + cutsAhead;
  }
}
