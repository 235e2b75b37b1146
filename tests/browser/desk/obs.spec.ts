import { expect, expectVisible, test } from '../../support/browser';
import { openDesk, openSetup } from '../../support/desk';
import { startFakeObs } from '../../support/fakeObs';
import { openQuickOverlay } from '../../support/overlay';

test('OBS is connected on the desk, gets the overlay in one click, and is worked by keys', async ({ page, onDemo }) => {
  const obs = await startFakeObs();
  const gantry = await onDemo();
  // The monitors are on for OBS's picture. Drawing the preview in 3D beside it would only cost time.
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === '2d' ? getContext.call(this, kind, ...rest) : null;
    };
  });
  await openDesk(page, gantry.url, { monitors: true });
  await openSetup(page, 'OBS');
  await page.getByRole('dialog').getByLabel('Port').fill(String(obs.port));
  await page.getByLabel('OBS password').fill('secret');
  await page.keyboard.press('Enter');
  await page.locator('dialog').getByRole('button', { name: 'Add the overlay to OBS' }).click();
  await expect.poll(() => obs.scenes.Race).toEqual(['Gantry overlay']);
  await expect(page.getByRole('link', { name: 'The whole overlay' })).toHaveAttribute(
    'href',
    /layer-name=Gantry%20overlay&layer-width=1920/,
  );
  await page.keyboard.press('Escape');

  await expectVisible(page.getByText('LIVE', { exact: true }));
  await expectVisible(page.getByAltText('The programme in OBS'));
  await expect(page.getByAltText('The programme in OBS')).toHaveJSProperty('naturalWidth', 16);
  // The monitors have done their part.
  await page.keyboard.press('Shift+KeyC');
  const overlay = await openQuickOverlay(await page.context().newPage(), gantry.url);
  const badge = overlay.getByText(/^replay$/i);
  await page.keyboard.press('KeyZ');
  await expect.poll(() => obs.programme).toBe('Gantry replay');
  await expectVisible(badge);
  await page.keyboard.press('Alt+Digit2');
  await expect.poll(() => obs.programme).toBe('Studio');
  await expect(badge).toBeHidden();
  await overlay.close();

  const { latest } = gantry.subscribe('obs');
  await expect.poll(() => latest.obs?.hasPassword).toBe(true);
  await page.reload();
  const setup = await openSetup(page, 'OBS');
  await setup.getByRole('button', { name: 'Use no password' }).click();
  await setup.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect.poll(() => latest.obs.hasPassword).toBe(false);
  await obs.close();
});

test("the crew's link carries the token, and every listed request is ready to send", async ({ page, onDemo }) => {
  const gantry = await onDemo({}, { env: { GANTRY_TOKEN: 'crew-token' }, ownProcess: true });
  await openDesk(page, `${gantry.url}/#token=crew-token`);
  await openSetup(page, 'Crew');
  expect(page.url()).not.toContain('crew-token');
  await page.getByRole('button', { name: "Show the desk's link" }).click();
  await expect(page.getByRole('textbox', { name: 'The desk' })).toHaveValue(`${gantry.url}/#token=crew-token`);
  await expectVisible(page.getByRole('img', { name: 'The desk, as a QR code' }));

  await openSetup(page, 'Stream Deck');
  await page.getByRole('button', { name: 'Show the header' }).click();
  const commands = await (await fetch(`${gantry.url}/api/commands`)).json();
  await expect(page.locator('.requests > li')).toHaveCount(commands.length);
  const field = (within, name) => within.getByRole('textbox', { name }).inputValue();
  const listed = page.locator('.requests > li[aria-label="director.mode"]');
  const headers = [(await field(page, 'Header')).split(': ')];
  const response = await fetch(await field(listed, 'URL'), {
    method: 'POST',
    headers,
    body: await field(listed, 'Body'),
  });
  expect(response.status).toBe(200);
  expect(gantry.output()).not.toContain('crew-token');
});
