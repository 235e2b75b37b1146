// For Playwright: the built Gantry, linked to a demo game whose time passes only in `play`.
import { startDemoGame } from '../../server/demo/game';
import { DEMO_ROSTER } from '../../server/demo/roster';
import { writeRosterCsv } from '../../server/roster/rosterCsv';
import { test as base, expect } from './browser';

export const test = base.extend({
  onDemo: async ({ launch }, use) => {
    const demos = [];
    await use(async (options = {}, launchOptions = {}) => {
      const demo = await startDemoGame({ session: 'race', clock: 'manual', ...options });
      demos.push(demo);
      const gantry = await launch(['--lfs', `127.0.0.1:${demo.port}`, '--interval', '200'], launchOptions);
      await expect.poll(async () => (await gantry.state()).standings.length).toBeGreaterThan(0);
      const play = async (ms) => {
        await demo.step(ms);
        await expect.poll(async () => Math.abs((await gantry.state()).session.timeMs - demo.timeMs)).toBeLessThan(250);
      };
      const useDemoRoster = () =>
        fetch(`${gantry.url}/api/roster`, { method: 'PUT', body: writeRosterCsv(DEMO_ROSTER) });
      return { ...gantry, demo, play, useDemoRoster };
    });
    await Promise.all(demos.map((demo) => demo.close()));
  },
});

export async function openSetupPage(page, url, title) {
  await page.goto(url);
  await page
    .getByRole('button', { name: /^Set-up/ })
    .first()
    .click();
  await page.getByRole('navigation', { name: 'Set-up pages' }).getByRole('button', { name: title }).click();
}

export { expect };
