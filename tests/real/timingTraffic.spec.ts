import { expect, test } from '../support/browser';
import { RACES, startHost } from './reference';

const FROM_MS = 169_000;
const WATCHED_MS = 16_000;

test('a viewer of /timing with a chart and a driver open takes under 10 kB/s of a 48-car race', async ({
  page,
  launch,
}) => {
  test.setTimeout(240_000);
  const host = await startHost(RACES.full());
  try {
    const gantry = await launch(['--lfs', `127.0.0.1:${host.port}`]);
    await expect.poll(async () => (await gantry.state()).standings.length).toBe(48);
    // What is watched includes the whole field ending a lap.
    await host.runTo(FROM_MS, Infinity);
    await expect
      .poll(async () => (await gantry.state()).session.timeMs, { timeout: 60_000 })
      .toBeGreaterThan(FROM_MS - 1000);

    let bytes = 0;
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => (bytes += Buffer.byteLength(payload))),
    );
    page.on('response', async (response) => {
      const { length } = await response.body().catch(() => '');
      if (response.url().includes('/api/')) bytes += length;
    });
    await page.setViewportSize({ width: 1920, height: 1080 });
    await page.goto(`${gantry.url}/timing`);
    const lastRow = page.getByRole('table', { name: 'Timing' }).locator('tbody tr').nth(47);
    await expect(lastRow).toBeInViewport({ ratio: 0.99 });
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('2');
    await expect(page.getByRole('img', { name: /^Position/ })).toBeVisible();

    bytes = 0;
    await host.runTo(FROM_MS + WATCHED_MS, 1);
    console.log(`/timing, 48 cars: ${(bytes / WATCHED_MS).toFixed(1)} kB/s`);
    expect(bytes / WATCHED_MS).toBeLessThan(10);
    expect(bytes).toBeGreaterThan(0);
  } finally {
    await host.close();
  }
});
