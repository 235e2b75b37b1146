import type { Signal } from '../signal';
import type { GameEvent, GameEventOf, GameState, ReplayInfo } from './events';
import type { GameEvents } from './gameEvents';
import type { Destination, Instruction } from './instructions';

/** A game with no packets or sockets in sight: events come out, and instructions go in. */
export interface GameLink {
  readonly events: GameEvents;
  /** The last moment to send to this game, before Gantry turns to another source or exits. */
  readonly leaving: Signal;
  readonly connected: boolean;
  /** Undefined while not connected. */
  readonly state: GameState | undefined;
  /** False if the game is not there to take it. Nothing is queued: callers restore their state on `synced`. */
  send(instruction: Instruction): boolean;
  /** Resolves when the replay has arrived. Rejects with the reason if it does not. One at a time. */
  seek(destination: Destination): Promise<ReplayInfo>;
  /** The next such event, or undefined if none comes in time. */
  next<Type extends GameEvent['type']>(
    type: Type,
    timeoutMs: number,
    accept?: (event: GameEventOf<Type>) => boolean,
  ): Promise<GameEventOf<Type> | undefined>;
  /** Throws the reason if the game is not there to be controlled. */
  assertConnected(): void;
  /** Until it is ended, only the diversion hears the race and can move the replay. To all others the game stands still. */
  divert(): Diversion;
}

export interface Diversion {
  /** It connects after `divert` has returned, with a resync of its own. */
  readonly game: GameLink;
  /** Everybody else is then brought up to date by a resync. */
  end(): void;
}
