import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDemoGame } from '../../support/built';
import { expect, expectVisible, openDesk, test } from '../../support/desk';
import { makeFolder, removeFolder } from '../../support/scratch';

test('the desk says what is wrong with the link, takes the remedy, and outlives the server', async ({
  page,
  serve,
}) => {
  const absent = await startDemoGame({ clock: 'manual' });
  const { port } = absent;
  await absent.close();
  const dataFolder = makeFolder();
  writeFileSync(join(dataFolder, 'mixer.json'), '{ broken');
  const gantry = await serve(['--lfs', `127.0.0.1:${port}`], { dataFolder });
  const { rows, press } = await openDesk(page, gantry.url);
  const header = page.getByRole('banner').first();
  await expect(header).toContainText(`type /insim ${port}`);
  await press('Space');
  await expect(page.getByRole('alert')).toContainText('The game is not connected');

  const game = await startDemoGame({ clock: 'manual', port, password: 'sesame' });
  try {
    await expect(header).toContainText('wrong password');
    await page.getByRole('button', { name: 'Choose the source' }).click();
    await page.getByLabel('Host').fill('not a host');
    await press('Enter');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('must be a host name');
    await page.getByLabel('Host').fill('127.0.0.1');
    await page.getByLabel('Admin password').fill('sesame');
    await press('Enter');
    await expect(page.getByRole('dialog')).toContainText('Connected to LFS');
    await page.getByRole('button', { name: 'Use the demo race' }).click();
    await expectVisible(page.getByRole('button', { name: 'Leave the game for the demo?' }));
    await press('Escape');
    await expectVisible(rows.first());

    await expect(header).toContainText('mixer.json could not be read');
    await press('Shift+Backquote', 'Enter');
    await expect(header).not.toContainText('mixer.json');

    await gantry.stop();
    await expect(header).toContainText('Gantry is not answering');
    const again = await serve([], { dataFolder, port: gantry.port });
    await expect(header).toContainText('LFS connected');
    await again.stop();
  } finally {
    await game.close();
    removeFolder(dataFolder);
  }
});

test("a newcomer is asked for the token, then led to the overlay's address", async ({ page, context, serve }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const { url } = await serve(['--demo', '--interval', '1000'], { env: { GANTRY_TOKEN: 'crew+token&more' } });
  await openDesk(page, url, { welcome: true });
  const offer = async (token) => {
    await page.getByLabel('Control token').fill(token);
    await page.getByRole('button', { name: 'Open the desk' }).click();
  };
  await offer('a guess');
  await expectVisible(page.getByText('is not the right one'));
  await offer('crew+token&more');

  await page.getByRole('button', { name: 'Add the overlay to OBS' }).click();
  await page.getByRole('button', { name: "Copy: The overlay's address" }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(`${url}/overlay`);
  expect(page.url()).toBe(`${url}/`);
  await expectVisible(page.locator('.demo-mark').first());
});
