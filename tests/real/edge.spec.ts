import { startEdge } from '../../server/integrations/edge/edge';
import { expect, test } from '../support/browser';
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
