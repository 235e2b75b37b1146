import { messageOf } from '../../../shared/refusal';
import type { Feed, FeedSink } from '../../lfs/feed';
import { GameFeed } from '../../lfs/gameFeed';
import { startDemoGame } from './game';

/** Starts the demo game, and connects to it as to a real one. */
export function openDemoFeed(intervalMs: number, sink: FeedSink): Feed {
  let link: GameFeed | undefined;
  let closed = false;
  const starting = startDemoGame().then(
    (game) => {
      if (!closed)
        link = new GameFeed({ host: '127.0.0.1', port: game.port, password: '', intervalMs, outSim: true }, sink);
      return game;
    },
    (error) => sink.lost({ status: 'down', reason: `The demo could not start: ${messageOf(error)}` }),
  );
  return {
    send: (packet) => link?.send(packet) ?? false,
    async close() {
      closed = true;
      await link?.close();
      await (await starting)?.close();
    },
  };
}
