import type { KeptResult, SessionResult } from '../../../shared/protocol/results';
import type { Signal } from '../../../shared/signal';

/** The kept results, for other features. */
export interface Results {
  /** With the id of a result that was kept, amended or deleted. Undefined if any may have changed, as with the rules. */
  readonly changed: Signal<string | undefined>;
  /** Newest first. */
  list(): KeptResult[];
  /** Rejects with a 404 refusal if there is no such result, or its file is damaged. */
  read(id: string): Promise<SessionResult>;
  /** The id under which the session on show is kept, once it is. Its car ids may differ from those of the live rows. */
  presentId(): string | undefined;
  /** Whether the session on show is being driven now, and is no replay or rehearsal. */
  isLive(): boolean;
}
