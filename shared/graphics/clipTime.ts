// The time of a reconstruction, for the server that ends it and the overlay that draws it.
import { clamp } from '../maths';

export const CLIP_STEP_MS = 100;
/** A clip has this much of the race on each side of its key moment. */
export const CLIP_SIDE_MS = 3500;
export const CLIP_STEPS = (2 * CLIP_SIDE_MS) / CLIP_STEP_MS + 1;
export const PLAYS_MS = 11_000;
/** How much of the speed is taken away at the key moment, which then plays at about a quarter. */
const SLOWING = 0.6;

/** The race time to draw, from the clip's start. It eases from full speed down to the key moment, and up again. */
export function clipTimeMs(elapsedMs: number): number {
  const share = clamp((2 * elapsedMs) / PLAYS_MS - 1, -1, 1);
  return CLIP_SIDE_MS * (1 + share - (SLOWING * Math.sin(Math.PI * share)) / Math.PI);
}
