import { SimulatedGame, type SimulatorOptions } from '../../lfs/simulator/game';
import { simulateSessions } from './sim/simulate';

export async function startDemoGame(options: SimulatorOptions & { seed?: number } = {}): Promise<SimulatedGame> {
  const game = new SimulatedGame(await simulateSessions(options.seed ?? 1), options);
  await game.listen();
  return game;
}
