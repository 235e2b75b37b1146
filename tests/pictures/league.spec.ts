import { expect, openDesk, openSetup, test } from '../support/desk';

const shoot = async (page, name) => {
  await page.waitForLoadState('networkidle');
  await page.screenshot({ path: `docs/images/${name}.png` });
};

test('the timing page, the roster and the recordings', async ({ page, onDemo }) => {
  test.setTimeout(240_000);
  const gantry = await onDemo({ session: 'qualifying' });
  const { demo, url } = gantry;
  await gantry.useDemoRoster();
  await gantry.play(demo.playback.session.lengthMs - demo.timeMs + 1000);
  await gantry.play(demo.playback.session.lengthMs * 0.62);

  await page.setViewportSize({ width: 1640, height: 860 });
  await page.goto(`${url}/timing`);
  await page.getByRole('table', { name: 'Timing' }).getByRole('row').nth(3).click();
  await expect(page.getByRole('table', { name: 'Laps' })).toBeVisible();
  await shoot(page, 'timing');

  await page.setViewportSize({ width: 1366, height: 768 });
  await page.keyboard.press('3');
  await expect(page.getByRole('img', { name: /^Gap/ })).toBeVisible();
  await shoot(page, 'timing-gaps');

  await page.setViewportSize({ width: 390, height: 800 });
  await page.reload();
  await expect(page.getByRole('table', { name: 'Timing' })).toBeVisible();
  await shoot(page, 'timing-phone');

  await page.setViewportSize({ width: 1366, height: 768 });
  await openDesk(page, url);
  await openSetup(page, 'Roster');
  await expect(page.getByRole('table', { name: 'Roster' })).toBeVisible();
  await shoot(page, 'roster');
  await page.getByRole('button', { name: 'Results and recordings' }).click();
  await expect(page.getByRole('table', { name: 'Recordings' })).toBeVisible();
  await page.getByText(/^Recordings hold no/).evaluate((hint) => hint.remove());
  await shoot(page, 'recordings');
});
