import { expect } from './browser';

/** The editor's page, by what a user sees on it. */
export function editorOf(page) {
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  return {
    button,
    field,
    keys: page.locator('.segment button'),
    number: async (name) => Number(await field(name).inputValue()),
    saved: () => expect(page.locator('.saving')).toHaveText('Saved'),

    async open(url) {
      await page.goto(`${url}/editor`);
      await expect(page.locator('.header b')).not.toBeEmpty();
    },

    async type(name, value) {
      await field(name).fill(String(value));
      await field(name).press('Enter');
    },

    /** A place in an element, as shares of its width and height. */
    async place(locator, across = 0.5, down = 0.5) {
      const { x, y, width, height } = await locator.boundingBox();
      return [x + width * across, y + height * down];
    },

    async drag([x, y], right, down) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + right, y + down, { steps: 3 });
      await page.mouse.up();
    },

    /** The 3D view is drawn a few times a second at most here, and a click acts on what has been drawn. */
    drawn: () =>
      page.evaluate(
        () =>
          new Promise((resolve) => setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(resolve)), 150)),
      ),

    async lens() {
      const [x, y, z, heading, pitch, roll, fov] = (await field('Lens').textContent()).match(/-?[\d.]+/g).map(Number);
      return { position: { x, y, z }, heading, pitch, roll, fov };
    },
  };
}

export const storedPath = async ({ url }, name, track = '') =>
  (await fetch(`${url}/api/path?${new URLSearchParams({ name, ...(track && { track }) })}`)).json();
