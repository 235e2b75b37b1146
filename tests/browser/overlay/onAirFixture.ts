import { expect, test as base } from '../../support/browser';
import { graphic } from '../../support/overlay';

export const test = base.extend({
  viewport: { width: 1920, height: 1080 },

  /** The overlay on a demo race whose clock is the test's. `playedMs` pass before the page opens, which is cheaper. */
  onAir: async ({ page, onDemo }, use) => {
    await use(async ({ atMs = 100_000, playedMs = 0, dataFolder = undefined } = {}) => {
      const gantry = await onDemo({ atMs }, { dataFolder });
      const { demo, flags, play } = gantry;
      await play(playedMs);
      await page.goto(`${gantry.url}/overlay`);
      await expect(graphic(page, 'tower')).toBeVisible({ timeout: 60_000 });
      await play(2000);
      const switchOn = (...names) =>
        Promise.all(names.map((name) => gantry.command('graphics.set', { graphic: name, mode: 'on' })));
      return { demo, gantry, flags, play, switchOn };
    });
  },
});

export { expect };
