import type { ReplayTimeline } from '../../../shared/protocol/replay';

/** A timeline is about this many pins wide, and more would hide each other. */
const SLOTS = 300;
/** Where several events share a place, the first of these is the one drawn. */
const BY_IMPORTANCE = [
  'retirement',
  'leadChange',
  'contact',
  'spin',
  'off',
  'slow',
  'stopped',
  'penalty',
  'fastestLap',
  'overtake',
];

type TimelineEvent = ReplayTimeline['events'][number];

export function thinned(events: TimelineEvent[], lengthMs: number, chosenId: string | null): TimelineEvent[] {
  const rank = ({ id, kind }: TimelineEvent): number => (id === chosenId ? -1 : [...BY_IMPORTANCE, kind].indexOf(kind));
  const slots = new Map<number, TimelineEvent>();
  for (const event of events) {
    const slot = Math.floor((event.timeMs / lengthMs) * SLOTS);
    const other = slots.get(slot);
    if (!other || rank(event) < rank(other)) slots.set(slot, event);
  }
  return [...slots.values()];
}
