// For Playwright: the desk in a browser, and a demo game that the test controls.

import { expect, expectVisible, test as base } from './browser';

/** The monitors are off unless asked for, since WebGL without a GPU is slow. */
export async function openDesk(page, url, { monitors = false, welcome = false } = {}) {
  const preferences = JSON.stringify({ state: { monitors, welcome }, version: 0 });
  await page.addInitScript((text) => (localStorage['gantry.desk'] ??= text), preferences);
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.goto(url);
  // By role, each look would go through every element of the desk.
  const panel = (name) => page.locator(`section[aria-label="${name}"]`).filter({ visible: true });
  return {
    panel,
    preview: panel('Preview'),
    programme: panel('Programme'),
    rows: panel('Running order').getByRole('listitem'),
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
  };
}

/** On an open desk. Resolves to the page's own part of the dialog. */
export async function openSetup(page, title) {
  const pages = page.locator('nav[aria-label="Set-up pages"]');
  if (!(await pages.isVisible()))
    await page
      .locator('header')
      .getByRole('button', { name: /^Set-up/ })
      .click();
  await pages.getByRole('button', { name: title, exact: true }).click();
  return page.locator(`dialog[open] .setup-page[aria-label="${title}"]`);
}

/** Whatever is wrong with the fit: a page that scrolls, or a control that is off the screen, cut off or covered. */
export const misfits = (page) =>
  page.evaluate(() => {
    const { scrollWidth, scrollHeight } = document.documentElement;
    const controls = [...document.querySelectorAll('.desk :is(button, select, a, h2)')].filter(
      (control) => control.checkVisibility() && !control.closest('.panel-list, [aria-label=Timeline]'),
    );
    const hidden = controls.filter((control) => {
      const { left, top, right, bottom } = control.getBoundingClientRect();
      const corners = [document.elementFromPoint(left + 3, top + 3), document.elementFromPoint(right - 3, bottom - 3)];
      return !corners.every((found) => control.contains(found));
    });
    const scrolls = scrollWidth > innerWidth || scrollHeight > innerHeight;
    return [...(scrolls ? ['the page scrolls'] : []), ...hidden.map((control) => control.textContent)];
  });

export const test = base.extend({
  /** `onDemo`, with the desk open. */
  broadcast: async ({ page, onDemo }, use) => {
    await use(async (demoOptions = {}, { intervalMs = 100, ...deskOptions } = {}) => {
      const gantry = await onDemo(demoOptions, { intervalMs });
      const { demo } = gantry;
      const desk = await openDesk(page, gantry.url, deskOptions);
      await expectVisible(desk.rows.first());
      await demo.step(1000);
      const carIn = async (position) => {
        const { plid, name, number } = (await gantry.state()).standings[position - 1];
        return { plid, number, name: name.replace(/^\d+ /, '') };
      };
      const expectShown = (plid, view) =>
        expect.poll(() => [demo.camera.viewPlid, demo.camera.view]).toEqual([plid, view]);
      return { ...desk, demo, gantry, carIn, expectShown };
    });
  },
});

export { expect, expectVisible };
