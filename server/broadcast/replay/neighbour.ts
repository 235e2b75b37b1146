import type { Direction } from '../../../shared/protocol/replay';

/** While playing, what was passed a moment ago is where you just went, so "previous" goes on past it. */
const JUST_PASSED_MS = 2000;
const SAME_MS = 20;

/** The item before or after a position. `items` are in order of time. */
export function neighbour<Item extends { timeMs: number }>(
  items: Item[],
  from: { timeMs: number; paused: boolean },
  direction: Direction,
): Item | undefined {
  if (direction === 'next') return items.find(({ timeMs }) => timeMs > from.timeMs + SAME_MS);
  return items.findLast(({ timeMs }) => timeMs < from.timeMs - (from.paused ? SAME_MS : JUST_PASSED_MS));
}

export function nearest<Item extends { timeMs: number }>(items: Item[], timeMs: number): Item | undefined {
  return items.toSorted((a, b) => Math.abs(a.timeMs - timeMs) - Math.abs(b.timeMs - timeMs))[0];
}
