import { messageOf } from '../../../shared/refusal';
import type { Feed, FeedSink } from '../../lfs/feed';
import { GameFeed } from '../../lfs/gameFeed';
import { SimulatedGame, type SimulatorOptions } from '../../lfs/simulator/game';
import { simulateSessions } from './sim/simulate';

export const DEMO_REPLAYS = ['qualifying', 'race'];

export async function startDemoGame(options: SimulatorOptions & { seed?: number } = {}): Promise<SimulatedGame> {
  const game = new SimulatedGame(await simulateSessions(options.seed ?? 1), options);
  await game.listen();
  return game;
}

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
