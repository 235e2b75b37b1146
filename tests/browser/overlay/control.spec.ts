import iconv from 'iconv-lite';
import { BOXES } from '../../../shared/graphics/layout';
import { expect, expectVisible, openDesk, openSetup, test } from '../../support/desk';
import { graphic, graphicsOn, openQuickOverlay } from '../../support/overlay';

const LOGO = {
  name: 'logo.svg',
  mimeType: 'image/svg+xml',
  buffer: Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 7"><rect width="20" height="7"/></svg>'),
};

async function choose(page, button, file) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.locator('dialog').getByRole('button', { name: button }).click(),
  ]);
  await chooser.setFiles(file);
}

async function reconstruct(page, overlay, { gantry }) {
  await page.getByRole('button', { name: 'Missed', exact: true }).click();
  const words = await page.locator('.missed .words').first().textContent();
  await page.keyboard.press('Alt+KeyU');
  await expect(page.locator('.missed li').first()).toContainText('On air');
  await openQuickOverlay(overlay, gantry.url);
  // On a slow machine it may be over by now.
  await expect(async () => {
    if (!(await graphic(overlay, 'reconstruction').isVisible())) await gantry.command('reconstruction.show', {});
    await expect(graphic(overlay, 'reconstruction')).toContainText(words, { timeout: 3000 });
  }).toPass();
  await page.keyboard.press('Alt+Shift+KeyU');
  await expect(graphic(overlay, 'reconstruction')).toBeHidden();
}

async function switchGraphics(page, overlay, { press }) {
  await page.bringToFront();
  await press('Shift+F1');
  await expect(graphic(overlay, 'tower').locator('.heading')).toContainText('Gap');
  await press('F8');
  await expect.poll(() => graphicsOn(overlay)).toEqual(['results']);
  await press('Shift+F8');
  await expect(graphic(overlay, 'results')).toContainText('2 / 2');

  await press('Shift+F3');
  await page.keyboard.type('Race control');
  await press('Tab');
  await page.keyboard.type('Track clear\n');
  await expect(graphic(overlay, 'lower-third')).toHaveText('Race controlTrack clear');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await press('Backspace');
  await expect.poll(() => graphicsOn(overlay)).toEqual([]);
  await press('Shift+Backspace');
  await expectVisible(graphic(overlay, 'tower'));
  await expect(graphic(overlay, 'lower-third')).toHaveCount(0);
}

async function moveGraphic(page, { gantry, press }) {
  const { latest } = gantry.subscribe('look');
  const editor = await openSetup(page, 'Layout');
  const sample = page.frameLocator('iframe').locator('[data-graphic=map]');
  await expectVisible(sample);
  const handle = editor.getByRole('button', { name: 'Move Map' });
  const from = await handle.boundingBox();

  await handle.hover();
  await page.mouse.down();
  await page.mouse.move(from.x - 250, from.y + 150, { steps: 3 });
  await expect
    .poll(async () => Math.abs((await sample.boundingBox()).x - (await handle.boundingBox()).x))
    .toBeLessThan(2);
  expect(latest.look.layout).toEqual({});
  await page.mouse.up();
  await expect.poll(() => latest.look.layout.map?.x).toBeLessThan(1000);
  await expect(editor.getByRole('status')).toContainText('Map');

  const { x } = latest.look.layout.map;
  await press('Shift+ArrowRight');
  await expect.poll(() => latest.look.layout.map.x).toBe(x + 20);
  await press('Control+z', 'Control+z');
  await expect.poll(() => latest.look.layout).toEqual({});

  // An emptied field is not 0, and Esc takes the typing back before it closes the dialog.
  const left = editor.getByLabel('From the left');
  await left.fill('');
  await press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('needs a number');
  await press('Escape');
  await expect(left).toHaveValue(String(BOXES.map.x));
  expect(latest.look.layout).toEqual({});
}

async function changeLook(page) {
  const look = await openSetup(page, 'Look');
  const sample = page.frameLocator('iframe');
  await look.getByLabel('Theme').selectOption('paper');
  await look.getByRole('combobox', { name: 'Names' }).selectOption('initial');
  await expect(sample.locator('[data-theme=paper] .tower')).toContainText('M. Lindqvist');
  await choose(page, "Choose the league's logo", { ...LOGO, buffer: Buffer.from('hello') });
  await expect(page.getByRole('dialog')).toContainText('not a PNG, JPEG, WebP or SVG');
  await choose(page, "Choose the league's logo", LOGO);
  await expect
    .poll(() => sample.getByAltText('League logo').evaluate((image) => image.naturalWidth))
    .toBeGreaterThan(0);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    look.getByRole('button', { name: 'Export' }).click(),
  ]);
  await choose(page, 'Import', await download.path());
  await expect(look.getByRole('radio', { name: 'My league (2)' })).toBeChecked();
}

async function importChampionship(page) {
  const setup = await openSetup(page, 'Season');
  await choose(page, 'Import CSV', {
    name: 'points.csv',
    mimeType: 'text/csv',
    buffer: iconv.encode('name,points\nKovač,20', 'cp1250'),
  });
  await expect(setup.getByRole('status')).toContainText('Imported 1 driver from points.csv');
  await setup.getByLabel('Encoding').selectOption('windows-1250');
  await expect(setup.getByRole('table')).toContainText('Kovač');
  await setup.getByRole('button', { name: 'Remove the standings' }).click();
  await setup.getByRole('button', { name: 'Remove them for good?' }).click();
  await expect(setup).toContainText('No standings yet');
}

test("the league's graphics are worked and set up on the desk", async ({ page, context, onDemo }) => {
  const gantry = await onDemo({ atMs: 20_000 });
  await gantry.play(40_000);
  const desk = { ...(await openDesk(page, gantry.url)), gantry };
  const overlay = await context.newPage();
  await test.step('a key reconstructs a missed moment, also on an overlay that opens midway', () =>
    reconstruct(page, overlay, desk));
  await test.step('keys switch graphics, send a lower third and clear everything', () =>
    switchGraphics(page, overlay, desk));
  await overlay.close();
  await test.step('a graphic is dragged or nudged into place, goes on air when let go, and is undone', () =>
    moveGraphic(page, desk));
  await test.step('the look is changed, exported and imported, and a bad logo is explained', () => changeLook(page));
  await test.step('a championship is imported in another encoding, and removed only on a second press', () =>
    importChampionship(page));
});
