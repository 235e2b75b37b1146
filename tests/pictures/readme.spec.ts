import { expect, openDesk, test } from '../support/desk';
import { graphic, settled } from '../support/overlay';

const SIZE = { width: 1920, height: 1080 };

test("the overlay during the demo race, over the desk's 3D view of the shot", async ({ page, launch }) => {
  test.slow();
  const { url, command, state } = await launch(['--demo']);
  const reach = (timeMs) =>
    expect
      .poll(async () => (await state()).session.timeMs, { timeout: 120_000, intervals: [20] })
      .toBeGreaterThan(timeMs);
  await expect.poll(async () => (await command('replay.load', { name: 'race' })).status).toBe(200);
  await command('director.mode', { mode: 'manual' });
  await command('graphics.set', { graphic: 'map', mode: 'on' });
  await command('replay.speed', { speed: 16 });
  await expect.poll(async () => (await state()).session.kind).toBe('race');
  await reach(180_000);
  await command('replay.speed', { speed: 1 });
  await command('mixer.cut', { find: 'P5', camera: { kind: 'view', view: 'follow' } });
  await reach(207_000);
  await command('replay.pause', { paused: true });

  const { programme } = await openDesk(page, url, { monitors: true });
  await page.setViewportSize(SIZE);
  await programme.locator('[data-picture=live]').evaluate((view) => {
    view.style.cssText = 'position: fixed; inset: 0; z-index: 99; width: 100vw; height: 100vh';
    document.body.append(view);
  });
  await expect(page.locator('body > [data-picture] canvas')).toHaveJSProperty('width', SIZE.width);
  await page.waitForTimeout(3000);
  const picture = (await page.screenshot()).toString('base64');

  await page.goto(`${url}/overlay`);
  await graphic(page, 'tower').waitFor();
  await page.addStyleTag({ content: `html { background: url(data:image/png;base64,${picture}) !important; }` });
  await page.waitForTimeout(1000);
  await settled(page);
  await page.screenshot({ path: 'docs/images/overlay.jpg', quality: 85 });
});
