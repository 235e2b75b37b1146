import { startDemoGame } from '../../../server/demo/game';
import { expect, test as base } from '../../support/browser';
import { graphic } from '../../support/overlay';

export const test = base.extend({
  viewport: { width: 1920, height: 1080 },

  /** The overlay on a demo race whose clock is the test's. */
  onAir: async ({ page, launch }, use) => {
    let demo;
    await use(async ({ atMs = 100_000, dataFolder = undefined } = {}) => {
      demo = await startDemoGame({ session: 'race', clock: 'manual', atMs });
      const flags = ['--lfs', `127.0.0.1:${demo.port}`];
      const gantry = await launch(flags, { dataFolder });
      await page.goto(`${gantry.url}/overlay`);
      await expect(graphic(page, 'tower')).toBeVisible({ timeout: 60_000 });
      const play = async (ms) => {
        await demo.step(ms);
        await expect
          .poll(async () => (await gantry.state()).session.timeMs, { timeout: 90_000 })
          .toBeGreaterThan(demo.timeMs - 300);
      };
      await play(2000);
      const switchOn = (...names) =>
        Promise.all(names.map((name) => gantry.command('graphics.set', { graphic: name, mode: 'on' })));
      return { demo, gantry, flags, play, switchOn };
    });
    await demo?.close();
  },
});

export { expect };
