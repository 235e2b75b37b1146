import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { notNow } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import type { Game } from '../../lfs/game';
import { refusalOf } from './errors';

/** The game searches by playing fast from the start, which takes a while in a long replay. */
const PATIENCE_MS = 120_000;
const LEAST_GAP_MS = 150;
const REQUEST_IDS = 199;

export interface Destination {
  timeMs: number;
  paused: boolean;
  /** Loads this replay first. */
  name?: string;
  multiplayer?: boolean;
}

interface Search {
  destination: Destination;
  done: Promise<void>;
}

/** Sends one IS_RIP at a time. Of the seeks that come meanwhile only the last is sent, and its outcome is theirs. */
export class Seeker {
  readonly changed = new Signal();
  #underWay: Search | undefined;
  #waiting: Search | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #requestId = 0;

  constructor(private readonly game: Game) {}

  /** Where the replay will be once every seek is done. */
  get destination(): Destination | undefined {
    return (this.#waiting ?? this.#underWay)?.destination;
  }

  get loading(): boolean {
    return Boolean(this.#waiting?.destination.name ?? this.#underWay?.destination.name);
  }

  seek(destination: Destination): Promise<void> {
    if (!this.#waiting && this.#underWay && isDeepStrictEqual(this.#underWay.destination, destination)) {
      return this.#underWay.done;
    }
    if (this.#waiting) {
      // A load that is still waiting must not be lost.
      this.#waiting.destination = { ...this.#waiting.destination, ...destination };
    } else {
      const waiting: Search = { destination, done: this.#turn.then(() => this.#send(waiting)) };
      this.#waiting = waiting;
      this.#turn = waiting.done.catch(() => undefined).then(() => sleep(LEAST_GAP_MS, undefined, { ref: false }));
    }
    this.changed.emit();
    return this.#waiting.done;
  }

  async #send(search: Search): Promise<void> {
    this.#underWay = search;
    this.#waiting = undefined;
    try {
      const refusal = refusalOf(await this.#errorCode(search.destination));
      if (refusal) throw refusal;
    } finally {
      this.#underWay = undefined;
      this.changed.emit();
    }
  }

  #errorCode(destination: Destination): Promise<number> {
    const requestId = (this.#requestId = (this.#requestId % REQUEST_IDS) + 1);
    this.game.assertConnected();
    this.game.send({ type: 'replay', requestId, ...destination });
    return new Promise((resolve, reject) => {
      const end = (outcome: number | string): void => {
        stop();
        clearTimeout(timer);
        if (typeof outcome === 'number') resolve(outcome);
        else reject(notNow(outcome));
      };
      const timer = setTimeout(end, PATIENCE_MS, 'LFS has not finished its search. Look at the game.');
      const stop = this.game.events.on((event) => {
        if (event.type === 'replay' && event.requestId === requestId) end(event.error);
        if (event.type === 'disconnected') end('The link to the game dropped during the search.');
      });
    });
  }
}
