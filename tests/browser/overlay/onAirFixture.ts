import { expect, test as base } from '../../support/browser';
import { graphic, SMALL_WINDOW } from '../../support/overlay';

export const test = base.extend({
  viewport: SMALL_WINDOW,

  /** The overlay on a demo race whose clock is the test's. `playedMs` pass before the page opens, which is cheaper. */
  onAir: async ({ page, onDemo }, use) => {
    await use(async ({ atMs = 100_000, playedMs = 0, ...options } = {}) => {
      const gantry = await onDemo({ atMs }, options);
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
