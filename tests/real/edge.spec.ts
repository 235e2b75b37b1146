import { startEdge } from '../../server/integrations/edge/edge';
import { expect, test } from '../support/browser';
import { play, quietGameFlags, raceEvents } from '../support/season';
import { startRedis } from './redis';

test("an edge's pages show the race, and the timing page says when it is not live", async ({ page, launch }) => {
  let redis = await startRedis();
  const edge = await startEdge({ redisUrl: redis.url, host: '127.0.0.1', port: 0, publicNames: [], log() {} });
  const refused = [];
  page.on('response', (response) => response.status() >= 400 && refused.push(response.url()));
  try {
    await page.goto(`http://127.0.0.1:${edge.port}/`);
    await expect(page.getByRole('alert')).toContainText('has not started');
    const gantry = await launch(['--demo', '--redis', redis.url]);
    await expect.poll(async () => (await gantry.state()).standings.length).toBeGreaterThan(0);
    const driver = page.getByText(/Quiroga/i).first();
    await expect(driver).toBeVisible();
    // An edge has no exports or other downloads to link to.
    await expect(page.locator('a[href*="/api/"]')).toHaveCount(0);

    await redis.kill();
    await expect(page.getByRole('alert')).toContainText('not live');
    await expect(driver).toBeVisible();
    redis = await startRedis(redis.port);
    await expect(page.getByRole('alert')).toHaveCount(0);

    await page.goto(`http://127.0.0.1:${edge.port}/overlay`);
    await expect(driver).toBeVisible();
    expect(refused).toEqual([]);
    expect(gantry.output()).not.toContain('secret');
  } finally {
    await Promise.all([edge.close(), redis.kill()]);
  }
});

test("an edge's timing page has past results and the season, and follows the stewards and the language", async ({
  page,
  serve,
}) => {
  const redis = await startRedis();
  const edge = await startEdge({ redisUrl: redis.url, host: '127.0.0.1', port: 0, publicNames: [], log() {} });
  try {
    const { app, command } = await serve([...(await quietGameFlags()), '--redis', redis.url]);
    play(app, raceEvents(1, ['ann', 'bob']));
    await page.goto(`http://127.0.0.1:${edge.port}/timing`);
    await page.getByRole('button', { name: 'Results' }).click();
    const names = page.locator('td.sheet-name');
    await expect(names).toHaveText(['ANN', 'BOB']);

    await command('championship.addRound', {});
    await page.getByRole('button', { name: 'Season' }).click();
    await expect(page.locator('td.sheet-total')).toHaveText(['25', '18']);
    await command('results.amend', { car: app.channels.read('standings')[0].id, reason: 'Contact', addMs: 5000 });
    await expect(names).toHaveText(['BOB', 'ANN']);
    await page.getByRole('button', { name: 'Results' }).click();
    await expect(page.getByRole('main')).toContainText('Stewards: ANN, +5 s (Contact)');
    await command('language.set', { language: 'fi' });
    await expect(page.getByRole('main')).toContainText('Tuomaristo: ANN, +5 s (Contact)');
  } finally {
    await Promise.all([edge.close(), redis.kill()]);
  }
});
