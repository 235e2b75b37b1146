import { isDeepStrictEqual } from 'node:util';
import type { Destination } from '../../../shared/game/instructions';
import type { GameLink } from '../../../shared/game/link';
import { Signal } from '../../../shared/signal';
import { sleep, type Clock } from '../clock';

const LEAST_GAP_MS = 150;

interface Search {
  destination: Destination;
  done: Promise<void>;
}

/** Makes one seek at a time. Of the seeks that come meanwhile only the last is sent, and its outcome is theirs. */
export class Seeker {
  readonly changed = new Signal();
  #underWay: Search | undefined;
  #waiting: Search | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly game: GameLink,
    private readonly clock: Clock,
  ) {}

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
      this.#turn = waiting.done.catch(() => undefined).then(() => sleep(this.clock, LEAST_GAP_MS));
    }
    this.changed.emit();
    return this.#waiting.done;
  }

  async #send(search: Search): Promise<void> {
    this.#underWay = search;
    this.#waiting = undefined;
    try {
      await this.game.seek(search.destination);
    } finally {
      this.#underWay = undefined;
      this.changed.emit();
    }
  }
}
