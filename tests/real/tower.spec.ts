import { expect, test } from '../support/browser';
import { graphic, towerOf } from '../support/overlay';
import { RACES, startHost } from './reference';

const race = RACES.aston();
const eventsOf = (type) => race.events.filter((event) => event.type === type);
const leadersLapsAt = (ms) => Math.max(0, ...eventsOf('lap').map((lap) => (lap.at <= ms ? lap.laps : 0)));
const results = eventsOf('result').sort((a, b) => a.place - b.place);

for (const version of [9, 10]) {
  test(`the overlay shows the laps and the finishing order of the Aston race in InSim ${version}`, async ({
    page,
    launch,
  }) => {
    test.setTimeout(300_000);
    const host = await startHost(race, { version });
    try {
      const gantry = await launch(['--lfs', `127.0.0.1:${host.port}`, '--interval', '250']);
      await page.goto(`${gantry.url}/overlay`);
      await expect(graphic(page, 'tower').locator('.line')).toHaveCount(20);

      // Just before and just after the leader crosses the line.
      for (const lap of [1, 2, 9, 17, 26, 34]) {
        const { at } = eventsOf('lap').find((event) => event.laps === lap);
        for (const ms of [at - 1500, at + 1500]) {
          await host.runTo(ms, Infinity);
          await expect(graphic(page, 'session')).toContainText(`Lap ${leadersLapsAt(ms) + 1} / 35`, {
            timeout: 60_000,
          });
        }
      }

      await host.runTo(race.lengthMs, Infinity);
      await expect(graphic(page, 'session')).toContainText('Finish');
      await gantry.command('graphics.tower', { mode: 'gap' });
      const expected = results.map(({ place, driver, laps }) => ({
        position: place,
        name: `Driver ${driver.ucid}`,
        value: place === 1 ? 'Winner' : expect.stringMatching(laps < 35 ? `^\\+${35 - laps} lap` : /^\+[\d:]+\.\d{3}$/),
      }));

      // The tower pages through the field as the game's clock runs on.
      const seen = [];
      await expect(async () => {
        await host.runTo(host.timeMs + 8000, Infinity);
        for (const line of await towerOf(page)) seen[line.position - 1] = line;
        expect(seen.slice(0, expected.length)).toEqual(expected);
      }).toPass({ timeout: 60_000 });
    } finally {
      await host.close();
    }
  });
}
