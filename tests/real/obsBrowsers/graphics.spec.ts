// Every graphic in the two Chromiums that OBS embeds, against the current one. The screenshots are in test-results.
import { writeFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { GRAPHICS } from '../../../shared/graphics/catalogue';
import { BOXES, CANVAS, overlap } from '../../../shared/graphics/layout';
import { expect, test as base } from '../../support/browser';
import { BROWSER_FLAGS, findBrowser } from '../../support/findBrowser';
import { phonePhoto } from '../../support/photos';
import { executableOf, OBS_VERSIONS } from './browsers';
import { differences, drawingOf } from './drawing';

const FLAGS = [...BROWSER_FLAGS, '--no-zygote', '--disable-gpu', '--font-render-hinting=none'];

/** Every graphic, on as few screens as keep them from touching. */
const SCREENS = [];
for (const name of GRAPHICS) {
  const screen = SCREENS.find((others) => others.every((other) => !overlap(BOXES[name], BOXES[other])));
  if (screen) screen.push(name);
  else SCREENS.push([name]);
}

const test = base.extend({
  /** A page in the current Chromium, and then one in each of OBS's. */
  pages: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const paths = [await findBrowser(['chromium-headless-shell']), ...OBS_VERSIONS.map(executableOf)];
      const browsers = await Promise.all(
        paths.map((executablePath) => chromium.launch({ executablePath, args: FLAGS })),
      );
      const [current, ...versions] = browsers.map((browser) => parseInt(browser.version()));
      expect(versions).toEqual([103, 127]);
      expect(current).toBeGreaterThan(127);
      await use(await Promise.all(browsers.map((browser) => browser.newPage({ viewport: CANVAS }))));
      await Promise.all(browsers.map((browser) => browser.close()));
    },
    { scope: 'worker' },
  ],
});
test.describe.configure({ mode: 'default', timeout: 240_000 });

const waitFor = (page, selector) =>
  expect
    .poll(() => page.evaluate((one) => document.querySelector(one) !== null, selector), { message: selector })
    .toBe(true);

/** Draws the graphics in every browser. Resolves to what is wrong in each of OBS's, by version. */
async function compare(pages, names, theme) {
  const [expected, ...drawings] = await Promise.all(
    pages.map(async (page) => {
      for (const name of names) await waitFor(page, `[data-theme=${theme}] [data-graphic=${name}] .graphic > *`);
      return drawingOf(page);
    }),
  );
  const faults = drawings.map((drawing, index) => {
    writeFileSync(test.info().outputPath(`${OBS_VERSIONS[index]}-${theme}-${names[0]}.png`), drawing.png);
    expect(drawing.fonts).toEqual({ loaded: expected.fonts.loaded, failed: [] });
    expect(drawing.fonts.loaded).toContain('Gantry');
    return [OBS_VERSIONS[index], names.flatMap((name) => differences(name, drawing, expected))];
  });
  writeFileSync(test.info().outputPath(`current-${theme}-${names[0]}.png`), expected.png);
  return Object.fromEntries(faults);
}

const openAll = (pages, address) => Promise.all(pages.map((page) => page.goto(address)));

/** A graphic that throws is taken off air, and that shows only in the console. */
function errorsOf(pages) {
  const errors = [];
  for (const page of pages) {
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  }
  return errors;
}

test.afterEach(({ pages }) => openAll(pages, 'about:blank'));

test('Chromium 103 and 127 draw every graphic as the current one does', async ({ pages, onDemo }) => {
  const gantry = await onDemo();
  const errors = errorsOf(pages);
  for (const names of SCREENS) {
    await openAll(pages, `${gantry.url}/overlay?sample=48&show=${names}`);
    // Paper differs from Carbon only in its colours. Apex has shapes and a slant of its own.
    for (const theme of ['carbon', 'apex']) {
      await gantry.command('look.set', { theme });
      expect.soft(await compare(pages, names, theme), theme).toEqual({ 103: [], 127: [] });
    }
  }
  expect(errors).toEqual([]);
});

test("they draw a live grid with a phone's photo alike", async ({ pages, onDemo }) => {
  const gantry = await onDemo();
  const errors = errorsOf(pages);
  const [{ number }] = (await gantry.state()).standings;
  await fetch(`${gantry.url}/api/images?file=${number}.jpg`, { method: 'POST', body: phonePhoto(4032, 3024, 6) });
  await gantry.command('look.set', { theme: 'paper' });
  await gantry.command('graphics.set', { graphic: 'grid', mode: 'on' });
  await gantry.command('graphics.page', { page: 1 });
  await openAll(pages, `${gantry.url}/overlay/grid`);
  for (const page of pages) await waitFor(page, 'img.photo');
  expect(await compare(pages, ['grid'], 'paper')).toEqual({ 103: [], 127: [] });
  expect(errors).toEqual([]);
});

test('the narrow desk opens in them, as in a dock of OBS', async ({ pages, onDemo }) => {
  const gantry = await onDemo();
  // Not the console, where zod's harmless probe for `eval` is logged.
  const errors = [];
  for (const page of pages) page.on('pageerror', (error) => errors.push(error.message));
  await openAll(pages, `${gantry.url}/?narrow`);
  for (const page of pages) {
    await expect.poll(() => page.evaluate(() => document.body.textContent)).toMatch(/Running order[^]*Director/);
  }
  expect(errors).toEqual([]);
});

test('the comparison finds CSS that 103 lacks, whether it changes a colour or a box', async ({ pages, onDemo }) => {
  const gantry = await onDemo();
  const css = `.driver .position { background: color-mix(in srgb, blue, white) }
    .battle .line:has(.name) { padding-left: 4px }`;
  await gantry.command('look.set', { css });
  await openAll(pages, `${gantry.url}/overlay?sample&show=driver,battle`);
  const faults = await compare(pages, ['driver', 'battle'], 'carbon');
  expect(faults[103]).toContainEqual(expect.stringMatching(/^driver: \d+ squares differ/));
  expect(faults[103]).toContainEqual(expect.stringMatching(/^battle: .* is at/));
  expect(faults[127]).toEqual([]);
});
