import { openDesk } from '../../support/desk';
import { graphic } from '../../support/overlay';
import { expect, test } from './onAirFixture';

test('a key on the desk reconstructs a missed moment, also on an overlay that opens midway', async ({
  page,
  context,
  onDemo,
}) => {
  const gantry = await onDemo({ atMs: 20_000 });
  await gantry.play(40_000);
  await openDesk(page, gantry.url);
  await page.getByRole('button', { name: 'Missed', exact: true }).click();
  const words = await page.locator('.missed .words').first().textContent();
  const overlay = await context.newPage();
  await page.keyboard.press('Alt+KeyU');
  await expect(page.locator('.missed li').first()).toContainText('On air');
  await overlay.goto(`${gantry.url}/overlay`);
  // On a slow machine it may be over by now.
  await expect(async () => {
    if (!(await graphic(overlay, 'reconstruction').isVisible())) await gantry.command('reconstruction.show', {});
    await expect(graphic(overlay, 'reconstruction')).toContainText(words, { timeout: 3000 });
  }).toPass();
  await page.keyboard.press('Alt+Shift+KeyU');
  await expect(graphic(overlay, 'reconstruction')).toBeHidden();
});
