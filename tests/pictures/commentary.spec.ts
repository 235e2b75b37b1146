import { expect, test } from '../support/browser';

const NOTES = 'Won here last season, from 14th on the grid.\nFirst race with a new wheel.';

test('the talking points and the notes', async ({ page, onDemo }) => {
  test.setTimeout(240_000);
  const gantry = await onDemo({}, { intervalMs: 500 });
  await gantry.useDemoRoster();
  const { standings } = await gantry.state();
  const table = standings.map(({ userName, name }, index) => `${userName},${name},${80 - 3 * index}`);
  await fetch(`${gantry.url}/api/championship`, { method: 'PUT', body: ['username,name,points', ...table].join('\n') });
  await gantry.play(gantry.demo.playback.session.lengthMs * 0.5);
  const [{ plid, userName }] = (await gantry.state()).standings;
  await gantry.command('roster.set', { userName, cells: { notes: NOTES } });
  await gantry.command('camera.view', { plid, view: 'tv' });

  await page.setViewportSize({ width: 1640, height: 860 });
  await page.goto(`${gantry.url}/timing`);
  await expect(page.getByRole('region', { name: /^Crew notes/ })).toContainText('new wheel');
  await expect(page.getByRole('region', { name: 'Talking points' })).toBeVisible();
  await page.waitForLoadState('networkidle');
  await page.locator('aside').screenshot({ path: 'docs/images/commentary.png' });
});
