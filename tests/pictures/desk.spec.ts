import { expect, test } from '../support/desk';

test('the desk during the demo race', async ({ page, broadcast }) => {
  const { demo, gantry, preview, programme, panel, press } = await broadcast();
  await gantry.command('director.mode', { mode: 'assisted' });
  await demo.step(205_000);
  await expect(panel('Battles').getByRole('listitem').first()).toBeVisible();
  await press('KeyB', 'KeyY', 'Space', 'Digit9', 'KeyQ', 'Shift+KeyC');
  for (const monitor of [preview, programme]) {
    await expect(monitor.locator('[data-picture=live]')).toBeVisible({ timeout: 60_000 });
  }
  // The cameras settle on the wall clock, so the last seconds pass at the speed of life.
  for (let step = 0; step < 80; step++) await Promise.all([demo.step(50), page.waitForTimeout(50)]);
  await page.screenshot({ path: 'docs/images/desk.png' });
});
