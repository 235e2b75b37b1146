import { expect, test } from '../support/browser';
import { graphic } from '../support/overlay';
import { chartRace, sharedTrack, startHost } from './reference';

const LAPS = 130;
const LAP_MS = 84_000;

test('through three hours of 48 cars, the heap and the page stay the same size', async ({ page, launch }) => {
  test.setTimeout(900_000);
  const cars = Array.from({ length: 48 }, (_, index) => ({
    plid: index + 1,
    car: 'FBM',
    lapMs: Array.from(
      { length: LAPS },
      (_, lap) => LAP_MS + index * 10 + Math.round(900 * Math.sin(index * 7 + lap * 3)),
    ),
  }));
  const host = await startHost(chartRace({ code: 'AS2R', track: sharedTrack('AS2R'), laps: LAPS, cars }), {
    version: 10,
  });
  try {
    const gantry = await launch(['--lfs', `127.0.0.1:${host.port}`, '--interval', '1000']);
    for (const name of ['map', 'ticker', 'battle', 'comparison', 'qualifying', 'banner']) {
      await gantry.command('graphics.set', { graphic: name, mode: 'on' });
    }
    await page.goto(`${gantry.url}/overlay`);
    await expect(graphic(page, 'tower')).toBeVisible();
    const devtools = await page.context().newCDPSession(page);

    const sizes = [];
    for (let lap = 3; lap < LAPS; lap += 3) {
      await gantry.command('camera.view', { plid: (lap % 48) + 1, view: 'tv' });
      await host.runTo(lap * LAP_MS - 30_000, Infinity);
      // A locator would back off to half a second between looks, on each of these laps.
      await page.waitForFunction((text) => document.body.textContent.includes(text), `Lap ${lap} / ${LAPS}`);
      if (lap !== 30 && lap !== LAPS - 1) continue;
      await page.evaluate(() =>
        Promise.allSettled(document.getAnimations().map(({ finished }) => finished)).then(() => undefined),
      );
      await devtools.send('HeapProfiler.collectGarbage');
      const { usedSize } = await devtools.send('Runtime.getHeapUsage');
      sizes.push({ heap: usedSize, nodes: (await devtools.send('Memory.getDOMCounters')).nodes });
    }

    test.info().annotations.push({ type: 'sizes', description: JSON.stringify(sizes) });
    const [early, late] = sizes;
    expect(late.heap).toBeLessThan(early.heap + 1_500_000);
    expect(late.nodes).toBeLessThan(early.nodes * 1.5);
  } finally {
    await host.close();
  }
});
