import type { DemoRace } from '../../../shared/protocol/link';
import { messageOf } from '../../../shared/refusal';
import type { Feed, FeedSink } from '../../lfs/feed';
import { GameFeed } from '../../lfs/gameFeed';
import { SimulatedGame, type SimulatorOptions } from '../../lfs/simulator/game';
import { simulateLeagueNight, simulateSessions } from './sim/simulate';

export const demoReplays = (race?: DemoRace): string[] => (race === 'leagueNight' ? ['race'] : ['qualifying', 'race']);

export async function startDemoGame(
  options: SimulatorOptions & { seed?: number; race?: DemoRace } = {},
): Promise<SimulatedGame> {
  const scenario = options.race === 'leagueNight' ? simulateLeagueNight() : simulateSessions(options.seed ?? 1);
  const game = new SimulatedGame(await scenario, options);
  await game.listen();
  return game;
}

interface DemoFeedOptions extends Pick<SimulatorOptions, 'startsAfter'> {
  race: DemoRace | undefined;
  intervalMs: number;
}

/** Starts the demo game on the race's grid, and connects to it as to a real one. */
export function openDemoFeed({ intervalMs, ...options }: DemoFeedOptions, sink: FeedSink): Feed {
  let link: GameFeed | undefined;
  let closed = false;
  const starting = startDemoGame({ ...options, session: 'race' }).then(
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
