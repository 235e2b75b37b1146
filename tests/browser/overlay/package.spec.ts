import { gzipSync } from 'node:zlib';
import { GRAPHICS } from '../../../shared/graphics/catalogue';
import { FULL_HD, openSample, settled } from '../../support/overlay';
import { quietGameFlags } from '../../support/season';
import { expect, test } from './onAirFixture';

const SCREENS = [
  'sample=48',
  'sample=2',
  'sample=48&noRejoin&show=chase,pit,tower',
  ...['grid', 'results', 'podium,ticker', 'championship'].map((name) => `sample=48&show=${name}`),
];

/** Runs in the page. Measures each piece of text against the pixels of a screenshot taken with the text hidden. */
async function inspect(png) {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d', { willReadFrequently: true });
  canvas.drawImage(image, 0, 0);
  const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  const light = ([red, green, blue]) => 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05;

  const faults = [];
  let texts = 0;
  const walker = document.createTreeWalker(document.querySelector('.stage'), NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode());) {
    if (!node.data.trim()) continue;
    texts++;
    const style = getComputedStyle(node.parentElement);
    const range = document.createRange();
    range.selectNode(node);
    const { left, top, height } = range.getBoundingClientRect();
    const [red, green, blue, alpha] = canvas.getImageData(left + 4, top + height / 2, 1, 1).data;
    const ink = light(style.color.match(/[\d.]+/g).map(Number));
    for (const footage of [0, 255]) {
      const ground = light([red, green, blue].map((value) => (value * alpha + footage * (255 - alpha)) / 255));
      const contrast = Math.max(ink / ground, ground / ink);
      if (contrast < 4.5) faults.push(`"${node.data}" has a contrast of ${contrast}`);
    }
    if (parseFloat(style.fontSize) < 20) faults.push(`"${node.data}" is ${style.fontSize}`);
  }

  for (const place of document.querySelectorAll('[data-graphic], .demo-mark')) {
    const { left, top, width, height } = place.getBoundingClientRect();
    canvas.clearRect(left, top, width, height);
  }
  const pixels = new Uint32Array(canvas.getImageData(0, 0, image.width, image.height).data.buffer);
  let stray = 0;
  while (stray < pixels.length && pixels[stray] === 0) stray++;
  if (stray < pixels.length)
    faults.push(`the pixel at ${stray % image.width}, ${Math.floor(stray / image.width)} is not clear`);
  return { faults, texts, size: [image.width, image.height] };
}

test('in every theme, pixels outside the graphics have alpha 0, and all text reads over white and black', async ({
  page,
  serve,
}) => {
  const gantry = await serve(await quietGameFlags());
  await page.setViewportSize(FULL_HD);
  // `page.screenshot` spends most of its time on making the file small.
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setDefaultBackgroundColorOverride', { color: { r: 0, g: 0, b: 0, a: 0 } });
  for (const screen of SCREENS) {
    await openSample(page, gantry, screen);
    await page.addStyleTag({ content: '* { -webkit-text-fill-color: transparent } .map-corner { fill: none }' });
    for (const theme of ['carbon', 'paper', 'apex']) {
      await gantry.command('look.set', { theme });
      await expect(page.locator('.stage')).toHaveAttribute('data-theme', theme);
      await settled(page);
      const { data } = await devtools.send('Page.captureScreenshot', { format: 'png', optimizeForSpeed: true });
      const { faults, texts, size } = await page.evaluate(inspect, data);
      expect(size).toEqual([1920, 1080]);
      expect(faults, `${screen} in ${theme}`).toEqual([]);
      expect(texts).toBeGreaterThan(30);
    }
  }
});

async function expectLightCode(page, gantry, addresses) {
  expect([...addresses].filter((address) => !address.startsWith(`${gantry.url}/`))).toEqual([]);

  const textsOf = (ending) =>
    Promise.all(
      [...addresses]
        .filter((address) => address.endsWith(ending))
        .map(async (address) => (await fetch(address)).text()),
    );
  const scripts = await textsOf('.js');
  const styles = await textsOf('.css');
  const bytes = [...scripts, ...styles].reduce((sum, text) => sum + gzipSync(text).length, 0);
  test.info().annotations.push({ type: 'gzipped bytes', description: String(bytes) });
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(150_000);

  // The build lowers syntax for Chromium 103, but not these.
  const newScript =
    /WebGLRenderer|\.(toSorted|toReversed|toSpliced|isWellFormed|union|difference)\(|(Object|Map)\.groupBy|withResolvers|fromAsync|AbortSignal\.any|URL\.(canParse|parse)\b/;
  const newStyle =
    /oklch\(|oklab\(|color-mix\(|light-dark\(|:has\(|@container|@starting-style|subgrid|text-wrap|\d(dvh|svh|cq[whib]|lh)\b|[{;](translate|scale|rotate):|&/;
  expect(newScript.exec(scripts.join())?.[0]).toBeUndefined();
  expect(newStyle.exec(styles.join())?.[0]).toBeUndefined();

  const animated = await page.evaluate(() =>
    [...document.styleSheets]
      .flatMap((sheet) => [...sheet.cssRules])
      .flatMap((rule) =>
        rule instanceof CSSKeyframesRule
          ? [...rule.cssRules].flatMap((frame) => [...frame.style])
          : rule.style?.transitionProperty || [],
      ),
  );
  expect(new Set(animated)).toEqual(new Set(['opacity', 'transform']));
}

async function expectSoundType(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('DOM.enable');
  await devtools.send('CSS.enable');
  const systemFonts = async () => {
    const { root } = await devtools.send('DOM.getDocument');
    const { nodeIds } = await devtools.send('DOM.querySelectorAll', { nodeId: root.nodeId, selector: '.tower .name' });
    const used = await Promise.all(nodeIds.map((nodeId) => devtools.send('CSS.getPlatformFontsForNode', { nodeId })));
    expect(used.every(({ fonts }) => fonts.length > 0)).toBe(true);
    return used.flatMap(({ fonts }) => fonts).filter((font) => !font.isCustomFont);
  };
  await page
    .locator('.tower .name')
    .first()
    .evaluate((name) => (name.textContent = 'Ґєђ ΐώ 臺灣說 说 ｱｲｳ ễ Łő ★'));
  await settled(page);
  await expect.poll(systemFonts).toEqual([]);

  const long = page.locator('.tower .name', { hasText: 'Maximiliane' });
  await expect(long).toHaveCSS('text-overflow', 'ellipsis');
  expect(await long.evaluate((name) => name.scrollWidth > name.clientWidth)).toBe(true);

  // One of each weight and slant.
  for (const selector of ['.tower .value', '.qualifying-time b', '.countdown b']) {
    const widths = await page
      .locator(selector)
      .first()
      .evaluate((element) =>
        [...'0123456789'].map((digit) => {
          element.textContent = digit.repeat(4);
          return (element.getBoundingClientRect().width * 1920) / innerWidth;
        }),
      );
    expect(Math.max(...widths) - Math.min(...widths), selector).toBeLessThan(0.1);
  }
}

test('the overlay is light, and brings its own type', async ({ page, serve }) => {
  const gantry = await serve(await quietGameFlags());
  await gantry.command('look.set', { theme: 'apex' });
  const addresses = new Set();
  page.on('request', (request) => addresses.add(request.url()));
  await openSample(page, gantry, `sample=48&show=${GRAPHICS.join()}`);
  await test.step('script and style are under 150 kB gzipped, hold no three.js and nothing too new, and come from Gantry alone', () =>
    expectLightCode(page, gantry, addresses));
  await test.step('figures are tabular, every script has a shipped font, and a long name is cut with an ellipsis', () =>
    expectSoundType(page));
});

test('custom CSS restyles the overlay, and can neither run script nor fetch from another origin', async ({
  page,
  serve,
}) => {
  const gantry = await serve(await quietGameFlags());
  const other = await serve(await quietGameFlags());
  // An escape gets past the message on the desk; the page's policy is what holds.
  const css = `.tower { opacity: 0.5; background: url("\\68${other.url.slice(1)}/favicon.svg") } </style><script>window.ran = true</script>`;
  expect((await gantry.command('look.set', { css })).status).toBe(200);
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => (window.blocked = event.blockedURI)),
  );
  await openSample(page, gantry, 'sample=2&show=tower');
  await expect(page.locator('.tower')).toHaveCSS('opacity', '0.5');
  await expect.poll(() => page.evaluate(() => window.blocked)).toContain(other.url);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});
