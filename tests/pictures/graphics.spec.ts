// The manual's gallery of graphics, from the overlay's sample race.
import { BANNERS, TOWER_MODES } from '../../shared/graphics/catalogue';
import { LANGUAGES } from '../../shared/language/languages';
import { test } from '../support/browser';
import { openDesk, openSetup } from '../support/desk';
import { graphic, openSample, settled } from '../support/overlay';

const BACKDROP = '#8794a3';
const SMALL = [
  'driver',
  'lower-third',
  'comparison',
  'telemetry',
  'battle',
  'map',
  'countdown',
  'pit',
  'qualifying',
  'session',
  'replay',
];

test.use({ viewport: { width: 1920, height: 1080 } });
test.setTimeout(600_000);

const cutOut = (page, name) => graphic(page, name).screenshot({ omitBackground: true });

async function cutOuts(page, gantry, name, queries) {
  const pictures = [];
  for (const query of queries) {
    await openSample(page, gantry, `sample=48&show=${name}&${query}`);
    pictures.push(await cutOut(page, name));
  }
  return pictures;
}

/** Lays pictures side by side, wrapping at `width`, and saves the sheet at `zoom` of its size. */
async function saveSheet(page, file, pictures, width, zoom) {
  const images = pictures.map((picture) => `<img src="data:image/png;base64,${picture.toString('base64')}">`);
  const style = `display: flex; flex-wrap: wrap; align-items: center; justify-content: center; gap: 20px; padding: 20px`;
  await page.goto('about:blank');
  await page.setContent(
    `<main style="${style}; width: ${width}px; zoom: ${zoom}; background: ${BACKDROP}">${images.join('')}</main>`,
  );
  await page.locator('main').screenshot({ path: `docs/images/graphics-${file}.png` });
}

test('the gallery of graphics', async ({ page, launch }) => {
  const gantry = await launch();
  await openSample(page, gantry, 'sample=48');
  const small = [];
  for (const name of SMALL) small.push(await cutOut(page, name));
  small.push(...(await cutOuts(page, gantry, 'chase', [''])), ...(await cutOuts(page, gantry, 'pit', ['noRejoin'])));
  small.push(
    ...(await cutOuts(
      page,
      gantry,
      'banner',
      BANNERS.map((kind) => `banner=${kind}`),
    )),
  );
  await saveSheet(page, 'gallery', small, 1440, 0.8);

  await openSample(page, gantry, 'sample=48&show=tower,session,driver,telemetry,battle,map,banner,ticker');
  await page.addStyleTag({ content: `html { background: ${BACKDROP} }` });
  await page.screenshot({ path: 'docs/images/graphics-live.png' });

  await gantry.command('graphics.tower', { rows: 10, pinned: 4 });
  const columns = TOWER_MODES.slice(1).map((mode) => `tower=${mode}&page=2`);
  const towers = [];
  for (const query of [...columns, 'byClass']) {
    await openSample(page, gantry, `sample=48&show=tower&${query}`);
    const clip = { ...(await graphic(page, 'tower').boundingBox()), width: 460, height: 374 };
    towers.push(await page.screenshot({ omitBackground: true, clip }));
  }
  await saveSheet(page, 'towers', towers, 1440, 0.8);

  const screens = [];
  for (const name of ['grid', 'results', 'podium', 'championship'])
    screens.push(...(await cutOuts(page, gantry, name, [''])));
  await saveSheet(page, 'full-screens', screens, 2500, 0.45);

  const themes = [];
  for (const [theme, accent] of [
    ['carbon', '#e02a20'],
    ['paper', '#0b5cd5'],
    ['apex', '#19d3c5'],
  ]) {
    await gantry.command('look.set', { theme, accent });
    await openSample(page, gantry, 'sample=48&show=session,tower');
    themes.push(await page.screenshot({ omitBackground: true, clip: { x: 96, y: 54, width: 460, height: 430 } }));
  }
  await saveSheet(page, 'themes', themes, 1440, 0.8);
});

test('the languages', async ({ page, launch }) => {
  const gantry = await launch();
  const pictures = [];
  for (const language of LANGUAGES) {
    await openSample(page, gantry, `sample=48&show=session,tower&tower=gap&lang=${language}`);
    pictures.push(await page.screenshot({ omitBackground: true, clip: { x: 96, y: 54, width: 410, height: 192 } }));
  }
  await saveSheet(page, 'languages', pictures, 1740, 0.7);
});

test('the reconstruction', async ({ page, launch }) => {
  await saveSheet(page, 'reconstruction', await cutOuts(page, await launch(), 'reconstruction', ['']), 840, 0.8);
});

test('the layout editor', async ({ page, launch }) => {
  await openDesk(page, (await launch()).url);
  await openSetup(page, 'Layout');
  await page.getByRole('button', { name: 'Move Battle' }).click();
  await page.frameLocator('iframe').locator('[data-graphic=map]').waitFor();
  await settled(page.frames()[1]);
  await page.getByRole('dialog').screenshot({ path: 'docs/images/layout-editor.png' });
});
