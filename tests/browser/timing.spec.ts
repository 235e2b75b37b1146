import { expect, test } from '../support/browser';
import { startDemoGame } from '../support/built';

const rowsOf = (page) => page.getByRole('table', { name: 'Timing' }).locator('tbody tr');

test('a commentator follows a race by keyboard, on a laptop and on a phone', async ({ page, onDemo }) => {
  const gantry = await onDemo({}, { intervalMs: 1000 });
  await gantry.useDemoRoster();
  await gantry.play(200_000);
  const { standings } = await gantry.state();
  await gantry.command('roster.set', {
    userName: standings[0].userName,
    cells: { name: '<b>x</b>', notes: '<i>Likes rain</i>' },
  });
  await gantry.command('camera.view', { plid: standings[0].plid, view: 'tv' });
  const subscribed = new Set();
  const histories = [];
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => {
      if (payload.startsWith('42["subscribe"')) JSON.parse(payload.slice(2))[1].forEach((name) => subscribed.add(name));
    }),
  );
  page.on('request', (request) => request.url().includes('/api/') && histories.push(request.url()));

  await page.goto(`${gantry.url}/timing`);
  await expect(rowsOf(page).locator('.name')).toHaveText(['<b>x</b>', ...standings.slice(1).map(({ name }) => name)]);
  await expect(page.getByRole('region', { name: 'Events' })).toContainText('Start');
  await expect(page.getByRole('region', { name: 'Crew notes: <b>x</b>' })).toContainText('<i>Likes rain</i>');
  expect(histories).toEqual([]);

  await page.keyboard.press('ArrowDown');
  const driver = page.getByRole('region', { name: 'Driver' });
  await expect(driver.getByRole('heading')).toContainText('<b>x</b>');
  const laps = driver.getByRole('table', { name: 'Laps' }).locator('tbody tr');
  await expect(laps).toHaveCount(standings[0].laps);

  // The 2 of a French keyboard.
  await page.dispatchEvent('body', 'keydown', { code: 'Digit2', key: 'é' });
  const lines = page.getByRole('img', { name: /^Position/ }).locator('.line');
  await expect(lines).toHaveCount(standings.length);
  await gantry.play(90_000);
  const lapsNow = (await gantry.state()).standings.find(({ id }) => id === standings[0].id).laps;
  await expect(laps).toHaveCount(lapsNow);
  const drawnLaps = async () =>
    (await lines.filter({ hasText: '<b>x</b>' }).locator('path').getAttribute('d')).split('L').length - 1;
  await expect.poll(drawnLaps).toBe(lapsNow);

  await page.keyboard.press('Escape');
  await page.keyboard.press('1');
  // The C of a Russian keyboard.
  await page.dispatchEvent('body', 'keydown', { code: 'KeyC', key: 'с' });
  await page.keyboard.press('c');
  await expect(rowsOf(page)).toHaveCount(standings.length / 2);
  await expect(rowsOf(page).first().locator('.position')).toHaveText('1');
  await expect(rowsOf(page).first().locator('.gap')).toHaveText('');
  expect([...subscribed].sort()).toEqual([
    'driverNotes',
    'events',
    'language',
    'link',
    'session',
    'talkingPoints',
    'timing',
  ]);

  await page.setViewportSize({ width: 360, height: 740 });
  await expect(rowsOf(page).nth(1).locator('.last')).toBeInViewport({ ratio: 0.99 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await rowsOf(page).nth(1).click();
  await expect(laps.first()).toBeVisible();
  await driver.getByRole('button', { name: 'Close' }).click();
  await expect(driver).toBeHidden();

  // In OBS the page may be on air.
  await page.addInitScript(() => Object.defineProperty(navigator, 'userAgent', { value: 'Chrome/103.0 OBS/30.0.2' }));
  await page.setViewportSize({ width: 1280, height: 720 });
  subscribed.clear();
  await page.reload();
  await expect(page.getByRole('region', { name: 'Events' })).toContainText('Start');
  expect([subscribed.has('events'), subscribed.has('driverNotes')]).toEqual([true, false]);
});

test('the page marks the demo, says when it is not live, and recovers', async ({ page, serve, onDemo }) => {
  const first = await serve(['--demo', '--interval', '1000']);
  await page.goto(`${first.url}/timing`);
  await expect(page.getByText('DEMO', { exact: true })).toBeVisible();
  await expect(rowsOf(page).first()).toBeVisible();

  await first.stop();
  await expect(page.getByRole('alert')).toContainText('not live');
  await onDemo({}, { port: first.port });
  await expect(page.getByRole('alert')).toBeHidden();
});

test('with no game the page says why, and what will happen', async ({ page, serve }) => {
  const demo = await startDemoGame({ session: 'race', clock: 'manual', password: 'other' });
  const gantry = await serve(['--lfs', `127.0.0.1:${demo.port}`]);
  await page.goto(`${gantry.url}/timing`);
  await expect(page.getByRole('alert')).toContainText('password');
  await expect(page.getByText('No cars are on track')).toBeVisible();
  await demo.close();
});
