import { gzipSync } from 'node:zlib';
import { GRAPHICS } from '../../../shared/graphics/catalogue';
import { openSample, settled } from '../../support/overlay';
import { expect, test } from './onAirFixture';

const SCREENS = [
  'sample=48',
  'sample=2',
  'sample=48&noRejoin&show=chase,pit,tower',
  ...['grid', 'results', 'podium,ticker', 'championship'].map((name) => `sample=48&show=${name}`),
];

/** Runs in the page. Measures each piece of text against the pixels of a screenshot taken with the text hidden. */
async function inspect(png) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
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
  const stray = canvas.getImageData(0, 0, image.width, image.height).data.findIndex((value) => value > 0) >> 2;
  if (stray >= 0) faults.push(`the pixel at ${stray % image.width}, ${Math.floor(stray / image.width)} is not clear`);
  return { faults, texts };
}

for (const theme of ['carbon', 'paper', 'apex']) {
  test(`in ${theme}, pixels outside the graphics have alpha 0, and all text reads over white and black`, async ({
    page,
    onDemo,
  }) => {
    const gantry = await onDemo();
    await gantry.command('look.set', { theme });
    for (const screen of SCREENS) {
      await openSample(page, gantry, screen);
      await page.addStyleTag({ content: '* { -webkit-text-fill-color: transparent } .map-corner { fill: none }' });
      const png = await page.screenshot({ omitBackground: true });
      const { faults, texts } = await page.evaluate(inspect, png.toString('base64'));
      expect(faults, screen).toEqual([]);
      expect(texts).toBeGreaterThan(30);
    }
  });
}

test('script and style are under 150 kB gzipped, hold no three.js and nothing too new, and come from Gantry alone', async ({
  page,
  onDemo,
}) => {
  const gantry = await onDemo();
  const addresses = new Set();
  page.on('request', (request) => addresses.add(request.url()));
  await openSample(page, gantry, `sample=48&show=${GRAPHICS.join()}`);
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
});

test('figures are tabular, every script has a shipped font, and a long name is cut with an ellipsis', async ({
  page,
  onDemo,
}) => {
  const gantry = await onDemo();
  await gantry.command('look.set', { theme: 'apex' });
  await openSample(page, gantry, 'sample=48');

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
          return element.getBoundingClientRect().width;
        }),
      );
    expect(Math.max(...widths) - Math.min(...widths), selector).toBeLessThan(0.1);
  }
});

test('custom CSS restyles the overlay, and can neither run script nor fetch from another origin', async ({
  page,
  onDemo,
}) => {
  const gantry = await onDemo();
  const other = await onDemo();
  // An escape gets past the message on the desk; the page's policy is what holds.
  const css = `.tower { opacity: 0.5; background: url("\\68${other.url.slice(1)}/favicon.svg") } </style><script>window.ran = true</script>`;
  expect((await gantry.command('look.set', { css })).status).toBe(200);
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) => (window.blocked = event.blockedURI)),
  );
  await openSample(page, gantry, 'sample');
  await expect(page.locator('.tower')).toHaveCSS('opacity', '0.5');
  await expect.poll(() => page.evaluate(() => window.blocked)).toContain(other.url);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});
