import type { RaceEvent } from '../../../shared/protocol/race';
import type { MapPoint } from '../../../shared/vector';
import type { Entrant } from '../ledger/entrant';

type Detail<Event> = Event extends RaceEvent ? Omit<Event, 'id' | 'lap' | 'cars' | 'text'> : never;

/** A race event before it has its words. */
export type EventDraft = Detail<RaceEvent> & {
  about: readonly Entrant[];
  /** Where it happened on the track. */
  point?: MapPoint;
};
export type Emit = (draft: EventDraft) => void;
