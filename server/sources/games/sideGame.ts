import { Game } from '../../lfs/game';
import { GameFeed, type GameFeedOptions } from '../../lfs/gameFeed';
import { Race, type PositionSource } from '../../race';

/**
 * A game that does not give the timing. Each game draws the cars where it last heard of them, a little apart from any
 * other, so its camera goes by its own positions, and it has a race model of its own to put a time on them.
 */
export class SideGame {
  readonly game = new Game();
  readonly positions: PositionSource = new Race().follow(this.game);
  #dialledAs = '';

  /** Does nothing if it is already linked in this way. */
  async dial(options: GameFeedOptions): Promise<void> {
    const before = this.#dialledAs;
    this.#dialledAs = JSON.stringify(options);
    if (this.#dialledAs !== before) await this.game.use((sink) => new GameFeed(options, sink), { sameGame: true });
  }
}
