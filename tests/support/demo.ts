// For Vitest: a demo game that the test controls, with Gantry linked to it as to a real one.
import { expect, onTestFinished } from 'vitest';
import { startDemoGame } from '../../server/sources/demo/feed';
import { simulateSessions } from '../../server/sources/demo/sim/simulate';
import { gameAt, startGantry } from './gantry';

// Simulated here, so that it is not counted against the first test's time.
await simulateSessions(1);

/** Takes any `DemoOptions`. Unless told otherwise it is the race, on the grid, and time passes only in `step`. */
export async function startDemo(options = {}) {
  const demo = await startDemoGame({ session: 'race', clock: 'manual', ...options });
  onTestFinished(() => demo.close());
  return demo;
}

export async function startGantryOnDemo(demoOptions = {}, gantryOptions = {}) {
  const demo = await startDemo(demoOptions);
  const gantry = await startGantry({ source: gameAt(demo.port), ...gantryOptions });
  const { game } = gantry.app;
  await expect.poll(() => game.state, { timeout: 10_000, interval: 5 }).toBeDefined();

  /** Resolves once each side has read all that the other has sent. */
  const settle = async () => {
    game.send({ type: 'ask', about: 'time' });
    game.send({ type: 'ask', about: 'camera' });
    await game.next('camera', 10_000);
  };
  const play = async (ms) => {
    await demo.step(ms);
    await settle();
  };
  /** Far quicker than `play`: every lap on the way is sent, but positions only for the first and last two seconds. */
  const windTo = async (timeMs) => {
    await play(2000);
    demo.seek(timeMs - 2000);
    await settle();
    await play(2000);
  };
  await settle();
  return { ...gantry, demo, settle, play, windTo };
}
