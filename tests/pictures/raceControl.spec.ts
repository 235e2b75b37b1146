import { expect, openDesk, test } from '../support/desk';
import { onLeagueNight } from '../support/leagueNight';
import { graphic, settled } from '../support/overlay';

test('the desk and the overlay under race control', async ({ page, context, onDemo }) => {
  const { url, demo, playTo } = await onLeagueNight(onDemo, 50);
  await playTo('Pit EXIT Open', 18_000);
  const desk = await openDesk(page, url, { monitors: true });
  await desk
    .panel('Running order')
    .getByRole('button', { name: /Safety Car/ })
    .click({ position: { x: 80, y: 10 } });
  await page.mouse.move(700, 20);
  await desk.press('Shift+Digit1', 'Shift+KeyQ', 'KeyQ');
  await expect(page.getByRole('group', { name: 'Offer' })).toBeVisible();
  // The monitors follow the game's clock, which has to run at its real speed for a while.
  for (let step = 0; step < 100; step++) await Promise.all([demo.step(50), page.waitForTimeout(50)]);
  await expect(page.locator('[data-picture=live]')).toHaveCount(2);
  await page.screenshot({ path: 'docs/images/race-control-desk.png' });
  await desk.press('Alt+Enter');
  await page.close();

  await playTo('Stop-Go');
  const overlay = await context.newPage();
  await overlay.setViewportSize({ width: 1280, height: 720 });
  await overlay.goto(`${url}/overlay`);
  await overlay.addStyleTag({ content: 'body { background: #8794a3 }' });
  await expect(graphic(overlay, 'banner')).toContainText('Stop-Go');
  await settled(overlay);
  await overlay.screenshot({
    path: 'docs/images/race-control-overlay.png',
    clip: { x: 30, y: 20, width: 870, height: 330 },
  });
});
