// For Playwright: `launch` starts the built Gantry and stops it when the test ends. An error in the page, or a fault
// in the relay, fails the test.
import { test as base, expect } from '@playwright/test';
import { launchGantry } from './launch';

export const test = base.extend({
  launch: async ({ page }, use) => {
    const [running, errors] = [[], []];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(async (...words) => {
      running.push(await launchGantry(...words));
      return running.at(-1);
    });
    await Promise.all(running.map((gantry) => gantry.stop()));
    expect(errors).toEqual([]);
    for (const gantry of running) expect(gantry.output()).not.toContain('ran into a fault');
  },
});

export { expect };
