import type { Lens, Programme, Shot } from '../../../shared/protocol/camera';
import type { Refusal } from '../../../shared/refusal';
import type { Signal } from '../../../shared/signal';

/** The programme's reason when someone changed the view in the game, and not when Gantry let go of the camera. */
export const CHANGED_IN_GAME = 'Changed in the game';

export interface TakeOptions {
  by: Exclude<Programme['by'], 'game'>;
  reason: string;
  /** A move of this length instead of a cut. */
  moveMs?: number;
}

/** Shows what a shot would look like, without sending anything. */
export interface Viewfinder {
  /** Null while its car is not on the track. */
  read(): Lens | null;
}

export interface CameraService {
  readonly programme: Programme;
  /** Every change of programme, the game's own included. */
  readonly taken: Signal<Programme>;
  /** Throws what `refusal` gives. A cut has been sent by the time it returns. */
  take(shot: Shot, options: TakeOptions): void;
  /** Why the shot cannot be taken now, or undefined if it can. */
  refusal(shot: Shot): Refusal | undefined;
  release(): void;
  viewfinder(shot: Shot): Viewfinder;
}
