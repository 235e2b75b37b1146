import type { Signal } from '../../../shared/signal';
import { Game } from '../../lfs/game';
import { GameFeed, type GameFeedOptions } from '../../lfs/gameFeed';
import { Race, type Frame, type Jump } from '../../race';

/** What a camera needs to know of the cars. */
export interface Footage {
  readonly frames: Signal<Frame>;
  readonly jumped: Signal<Jump>;
}

/**
 * A game that does not give the timing. Each game draws the cars where it last heard of them, a little apart from any
 * other, so its camera goes by its own positions, and it has a race model of its own to put a time on them.
 */
export class SideGame {
  readonly game = new Game();
  readonly footage: Footage;
  #dialledAs = '';

  constructor() {
    const race = new Race();
    this.footage = race;
    this.game.events.on((event) => race.apply(event));
    race.needs.on((about) => this.game.send(about === 'time' ? { type: 'ask', about } : { type: 'resync' }));
  }

  /** Does nothing if it is already linked in this way. */
  async dial(options: GameFeedOptions): Promise<void> {
    const before = this.#dialledAs;
    this.#dialledAs = JSON.stringify(options);
    if (this.#dialledAs !== before) await this.game.use((sink) => new GameFeed(options, sink), { sameGame: true });
  }
}
