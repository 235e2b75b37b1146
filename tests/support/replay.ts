import { expect } from 'vitest';
import { startGantryOnDemo } from './demo';

/** Gantry on the demo's race. `run` is a command that must succeed. */
export async function startReplay(demoOptions = {}, intervalMs = 200) {
  const gantry = await startGantryOnDemo(demoOptions, { intervalMs });
  await gantry.settle();
  const run = async (name, body) => {
    expect(await gantry.command(`replay.${name}`, body)).toMatchObject({ status: 200 });
    await gantry.settle();
  };
  const { channels } = gantry.app;
  return { ...gantry, run, replay: () => channels.read('replay'), timeline: () => channels.read('replayTimeline') };
}
