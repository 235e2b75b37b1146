import { readFileSync } from 'node:fs';
import { expect, test } from '../support/browser';
import { editorOf, storedPath } from '../support/editor';
import { makeFolder, removeFolder } from '../support/scratch';

const CP = '/cp 655360 -1310720 983040 -16384 8192 2.5 50.0';
const DEMO = ['--demo', '--interval', '1000'];
const keysOf = async (...words) => (await storedPath(...words)).keys ?? [];

test.use({ viewport: { width: 1366, height: 768 } });

test.describe('without WebGL', () => {
  test.beforeEach(({ page }) =>
    page.addInitScript(() => {
      HTMLCanvasElement.prototype.getContext = () => null;
    }),
  );

  test("a path is made by keyboard, pasted, exported and imported, on a page that fits, and the track's marks are edited", async ({
    page,
    serve,
    context,
  }) => {
    const gantry = await serve(DEMO);
    const editor = editorOf(page);
    const { latest } = gantry.subscribe('corners', 'trackside');
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await editor.open(gantry.url);
    await expect(page.getByText('gives no WebGL')).toBeVisible();
    await expect(page.locator('.demo-mark')).toBeVisible();

    await page.keyboard.press('k');
    const firstZ = await editor.number('Z');
    await page.keyboard.press('e', { delay: 100 });
    // A Russian keyboard's K.
    await page.locator('body').dispatchEvent('keydown', { code: 'KeyK', key: 'л' });
    await expect(editor.keys).toHaveCount(2);
    expect(await editor.number('Z')).not.toBe(firstZ);

    await page.evaluate((line) => navigator.clipboard.writeText(`// Turn 1\n${line}`), CP);
    await page.keyboard.press('Control+v');
    await expect(editor.keys).toHaveCount(3);
    await expect(page.getByRole('region', { name: 'Key' })).toContainText('H 49152');
    await page.keyboard.press('Control+c');
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(CP);

    await editor.field('Name').focus();
    await page.keyboard.type('kick 1\n');
    await editor.type('FOV', 'wide');
    await expect(page.getByRole('alert')).toContainText('FOV must be a number from 1 to 170');
    await expect.poll(() => keysOf(gantry, 'kick 1')).toHaveLength(3);
    await editor.saved();
    expect(await keysOf(gantry, 'Path')).toEqual([]);

    const overflow = (element) =>
      element.scrollHeight - element.clientHeight + element.scrollWidth - element.clientWidth;
    for (const part of ['html', '.inspector']) expect(await page.locator(part).evaluate(overflow)).toBe(0);

    const [download] = await Promise.all([page.waitForEvent('download'), editor.button('Export').click()]);
    const buffer = readFileSync(await download.path());
    await page.locator('[type=file]').setInputFiles([
      { name: 'cut.json', mimeType: 'application/json', buffer: buffer.subarray(0, 99) },
      { name: 'whole.json', mimeType: 'application/json', buffer },
    ]);
    await expect(page.getByRole('alert')).toContainText('cut.json was not imported. The file is not valid JSON');
    await expect.poll(() => keysOf(gantry, 'kick 2')).toEqual(await keysOf(gantry, 'kick 1'));

    await page.keyboard.press('?');
    await expect(page.getByRole('dialog')).toContainText('Constant speed');
    await page.keyboard.press('Escape');

    await test.step('a corner is named, moved past another and deleted by keyboard, and brought back by undo', async () => {
      const names = () => latest.corners?.corners.map(({ name }) => name).join();
      await editor.button('Corners').click();
      await page.getByRole('button', { name: /^Turn 1 / }).click();
      await expect(editor.field('At')).toBeVisible();
      await page.keyboard.press('F2');
      await page.keyboard.type('Hook\n');
      await expect.poll(names).toBe('Hook,,,,,,,,');
      await editor.type('At', 600);
      await page.keyboard.press('Shift+Period');
      await expect
        .poll(() => latest.corners.corners[1])
        .toMatchObject({ name: 'Hook', alongM: expect.closeTo(605, 0) });
      await page.keyboard.press('BracketRight');
      await page.keyboard.press('Delete');
      await expect.poll(names).toBe(',Hook,,,,,,');
      await editor.button('Find them afresh').click();
      await expect.poll(names).toBe(',,,,,,,,');
      await page.keyboard.press('Control+z');
      await expect.poll(names).toBe(',Hook,,,,,,');
    });

    await test.step('a trackside camera is moved, saved and brought back by undo', async () => {
      await editor.button('Trackside').click();
      await page.getByRole('button', { name: /^Camera 2 / }).click();
      const height = () => latest.trackside.cameras.find(({ id }) => id === '2').position.z;
      const before = height();
      await editor.type('Z', 77);
      await expect.poll(height).toBe(77);
      await editor.button('Place them afresh').click();
      await expect.poll(height).toBe(before);
      await page.keyboard.press('Control+z');
      await expect.poll(height).toBe(77);
      await page.keyboard.press('Control+z');
      await expect.poll(() => [height(), latest.trackside.edited]).toEqual([before, false]);
    });
  });

  test('edits made while the server is down are saved when it is back, even after the page was closed', async ({
    page,
    onDemo,
    serve,
  }) => {
    const dataFolder = makeFolder();
    const editor = editorOf(page);
    const lastKeyMs = async (gantry, name) => (await keysOf(gantry, name)).at(-1)?.timeMs;
    const first = await onDemo({}, { dataFolder });
    const restart = () => serve(first.flags, { dataFolder, port: first.port });
    await editor.open(first.url);
    await editor.button('Chase').click();
    await editor.saved();

    await first.stop();
    await expect(page.locator('.saving')).toContainText('kept in this browser');
    await editor.type('Length', 20);
    const second = await restart();
    await expect.poll(() => lastKeyMs(second, 'Chase')).toBe(20_000);

    await second.stop();
    await editor.field('Name').fill('Half typed');
    await page.goto('about:blank');
    const third = await restart();
    await editor.open(third.url);
    await expect.poll(() => lastKeyMs(third, 'Half typed')).toBe(20_000);
    await expect(page.getByRole('list', { name: 'Paths' }).getByRole('button')).toHaveText([/Half typed/]);
    await third.stop();
    removeFolder(dataFolder);
  });
});
