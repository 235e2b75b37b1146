import { expect, test } from '../../support/browser';
import { openDesk, openSetup } from '../../support/desk';
import { kidney, oldPth } from '../../support/trackFiles';

test('the Track page says what is loaded, and why a folder or a file will not do', async ({ page, serve }) => {
  const gantry = await serve(['--demo']);
  await openDesk(page, gantry.url);
  await openSetup(page, 'Track');
  await expect(page.getByText("The demo's own circuit.")).toBeVisible();
  await expect(page.getByText(/\d+ trackside, placed by Gantry/)).toBeVisible({ timeout: 60_000 });

  await page.getByLabel('LFS folder').fill('nowhere');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/There is no data\/smx folder in nowhere/).first()).toBeVisible();

  const file = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' });
  const whole = oldPth(kidney());
  await page
    .locator('.drop-zone input')
    .setInputFiles([file('BL1.pth', whole), file('BL2.pth', whole.subarray(0, 500))]);
  await expect(page.getByText('BL1.pth is kept for when its track is loaded.')).toBeVisible();
  await expect(page.getByText(/BL2.pth was not used. The file is cut short/)).toBeVisible();
});
