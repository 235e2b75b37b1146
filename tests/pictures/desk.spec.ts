import { expect, openDesk, test } from '../support/desk';

test('the desk during the demo race', async ({ page, launch }) => {
  test.slow();
  const { url, command, state } = await launch(['--demo']);
  const { rows, preview, programme, panel, press } = await openDesk(page, url);
  await expect(rows.first()).toBeVisible();
  await command('director.mode', { mode: 'assisted' });
  await command('replay.speed', { speed: 16 });
  await expect(page.getByRole('banner')).toContainText('Race');
  const reach = (timeMs) =>
    expect
      .poll(async () => (await state()).session.timeMs, { timeout: 120_000, intervals: [50] })
      .toBeGreaterThan(timeMs);
  await reach(180_000);
  await command('replay.speed', { speed: 1 });

  await expect(panel('Battles').getByRole('listitem').first()).toBeVisible();
  await press('KeyB', 'KeyY', 'Space', 'Digit9', 'KeyQ', 'Shift+KeyC');
  for (const monitor of [preview, programme]) {
    await expect(monitor.locator('[data-picture=live]')).toBeVisible({ timeout: 60_000 });
  }
  await reach(209_000);
  await page.screenshot({ path: 'docs/images/desk.png' });
});
