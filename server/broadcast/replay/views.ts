// The replay as its channels show it.
import type { ChannelValue } from '../../../shared/protocol';
import type { ReplayTimeline } from '../../../shared/protocol/replay';
import type { Navigator } from './navigator';
import type { Review } from './review';
import type { Transport } from './transport';

const NOT_LOADED = { loaded: false, name: '', lengthMs: 0, timeMs: 0, furthestMs: 0, reviewing: false };

export function stateOf(transport: Transport, { furthestMs, reviewing }: Review): ChannelValue<'replay'> {
  const { reason, paused, speed, timeMs, playhead, seeker } = transport;
  const always = { reason, paused, speed, seeking: seeker.destination !== undefined, offsetMs: playhead.offsetMs };
  if (reason !== null || !playhead.replay) return { ...always, ...NOT_LOADED };
  return { ...always, ...playhead.replay, loaded: true, timeMs, furthestMs, reviewing };
}

/** `offsetMs` leads from the race's clock to a position in the replay. */
export const timelineOf = (
  { landmarks, review }: Navigator,
  offsetMs: number,
): Omit<ReplayTimeline, 'marks' | 'loop'> => ({
  laps: landmarks.laps.map(({ lap, timeMs }) => ({ lap, timeMs: timeMs + offsetMs })),
  events: landmarks.events.map(({ id, kind, text, timeMs }) => ({ id, kind, text, timeMs: timeMs + offsetMs })),
  eventId: review.eventId,
  returnMs: review.origin?.timeMs ?? null,
});
