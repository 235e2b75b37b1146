// For Playwright. An error in the page, or a fault in the server, fails the test.
import { test as base, expect as baseExpect } from '@playwright/test';
import { DEMO_ROSTER } from '../../server/sources/demo/roster';
import { startDemoGame } from './built';
import { launchGantry } from './launch';
import { serveGantry } from './serve';

/** Playwright's own `poll` backs off to a second between looks, and has no setting for it. */
export const expect = Object.assign((...words) => baseExpect(...words), baseExpect, {
  poll: (read, options) => baseExpect.poll(read, { intervals: [20, 50, 100], ...options }),
});

/** The same check as `toBeVisible`, which describes the whole page after each look that fails: slow on the desk. */
export const expectVisible = (locator, timeout = 15_000) => locator.waitFor({ state: 'visible', timeout });

const DEMO_ROSTER_CSV = [
  'username,name,number,team,class,country,colour',
  ...DEMO_ROSTER.map(({ userName, name, number, team, className, country, colour }) =>
    [userName, name, number, team, className, country, colour].join(),
  ),
].join('\n');

/** A fixture that starts Gantry as often as the test asks, and stops each when the test ends. */
const starting =
  (start) =>
  async ({ page }, use) => {
    const running = [];
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(async (...words) => {
      running.push(await start(...words));
      return running.at(-1);
    });
    await Promise.all(running.map((gantry) => gantry.stop()));
    expect(errors).toEqual([]);
    for (const gantry of running) expect(gantry.output()).not.toContain('ran into a fault');
  };

export const test = base.extend({
  /** The built command in a process of its own. It costs over a second, so it is for tests of the process. */
  launch: starting(launchGantry),
  /** The built app in the test's process. */
  serve: starting(serveGantry),

  /** Gantry linked to a demo game (any `DemoOptions`) whose time passes only in `play`. */
  onDemo: async ({ launch, serve }, use) => {
    const demos = [];
    await use(async (demoOptions = {}, { intervalMs = 200, ownProcess = false, ...launchOptions } = {}) => {
      const demo = await startDemoGame({ session: 'race', clock: 'manual', ...demoOptions });
      demos.push(demo);
      const flags = ['--lfs', `127.0.0.1:${demo.port}`, '--interval', String(intervalMs)];
      const gantry = await (ownProcess ? launch : serve)(flags, launchOptions);
      await expect.poll(async () => (await gantry.state()).standings.length).toBeGreaterThan(0);
      const play = async (ms) => {
        await demo.step(ms);
        await expect
          .poll(async () => Math.abs((await gantry.state()).session.timeMs - demo.timeMs), { timeout: 90_000 })
          .toBeLessThan(intervalMs + 50);
      };
      const useDemoRoster = () => fetch(`${gantry.url}/api/roster`, { method: 'PUT', body: DEMO_ROSTER_CSV });
      return { ...gantry, demo, flags, play, useDemoRoster };
    });
    await Promise.all(demos.map((demo) => demo.close()));
  },
});
