// The built command, killed without warning, against the reference host.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Journal } from '../../server/lfs/recording/journal';
import { launchGantry } from '../support/launch';
import { folderWithTrack } from './knownTrack';
import { chartRace, RACES, sharedTrack, startHost } from './reference';

vi.setConfig({ testTimeout: 240_000 });
const PATIENTLY = { timeout: 60_000, interval: 50 };

async function hostOf(race, options = {}) {
  const host = await startHost(race, options);
  onTestFinished(() => host.close());
  return host;
}

async function follow(host, dataFolder, { intervalMs = 500 } = {}) {
  const gantry = await launchGantry(['--lfs', `127.0.0.1:${host.port}`, '--interval', String(intervalMs)], {
    dataFolder,
  });
  onTestFinished(() => gantry.stop('SIGKILL'));
  await expect.poll(async () => (await gantry.state()).standings.length, PATIENTLY).toBeGreaterThan(0);
  return gantry;
}

async function runTo(host, gantry, ms) {
  await host.runTo(ms, Infinity);
  await expect.poll(async () => (await gantry.state()).session.timeMs, PATIENTLY).toBeGreaterThanOrEqual(ms - 10);
}

/** Kills once the last fraction of a second, which a kill may lose, is on disk. */
async function kill(host, gantry) {
  const written = () =>
    Journal.fromFile(readFileSync(join(gantry.dataFolder, 'recordings/session.journal')), 0).events();
  const due = host.race.events.findLast(({ at, type }) => at <= host.timeMs && type === 'lap');
  await expect
    .poll(() => written().findLast(({ type }) => type === 'lap')?.totalMs, { ...PATIENTLY, interval: 100 })
    .toBe(due.totalMs);
  await gantry.stop('SIGKILL');
}

/** By PLID, since rows get their ids anew. */
async function historyOf(gantry) {
  const { standings } = await gantry.state();
  const cars = await (await fetch(`${gantry.url}/api/history`)).json();
  return Object.fromEntries(
    standings.map(({ id, plid, laps, stops, bestLapMs }) => {
      const car = cars.find((other) => other.id === id);
      const lapList = car.laps.map(({ lap, lapMs, sectorsMs, driver, pitted, position, gapMs }) =>
        [lap, lapMs, sectorsMs, driver, pitted, position, gapMs].join(),
      );
      return [
        plid,
        {
          laps,
          stops,
          bestLapMs,
          lapList,
          stopList: car.stops.map(({ lap, stopMs }) => [lap, stopMs]),
          stints: car.stints,
        },
      ];
    }),
  );
}

test.each([9, 10])(
  'killed three times in `league` on InSim %i, Gantry ends with every lap and stop',
  async (version) => {
    const race = RACES.league();
    const host = await hostOf(race, { version });
    const dataFolder = folderWithTrack();
    let gantry = await follow(host, dataFolder);
    for (const share of [0.3, 0.55, 0.8]) {
      await runTo(host, gantry, Math.round((race.lengthMs * share) / 1000) * 1000);
      const before = await historyOf(gantry);
      await kill(host, gantry);
      gantry = await follow(host, dataFolder);
      await expect.poll(() => historyOf(gantry), PATIENTLY).toEqual(before);
    }
    await runTo(host, gantry, race.lengthMs);

    const history = await historyOf(gantry);
    for (const { plid } of race.cars) {
      const truth = (type) => race.events.filter((event) => event.type === type && event.plid === plid);
      expect(history[plid].lapList.map((lap) => Number(lap.split(',')[1]))).toEqual(
        truth('lap').map(({ lapMs }) => lapMs),
      );
      expect(history[plid].stopList.map(([, ms]) => ms)).toEqual(truth('stopEnd').map(({ stopMs }) => stopMs));
    }
  },
);

const field = (cars, laps, paceMs) =>
  chartRace({
    code: 'AS2R',
    track: sharedTrack('AS2R'),
    laps,
    cars: Array.from({ length: cars }, (_, at) => ({
      plid: at + 1,
      car: 'FBM',
      stops: [{ lap: 2, ms: 9000 }],
      lapMs: Array.from({ length: laps }, (_, lap) => paceMs + at * 20 + lap + (lap === 1 ? 9000 : 0)),
    })),
  });

test('laps driven while Gantry was dead stay blank, between the laps that it saw', async () => {
  const host = await hostOf(field(4, 10, 60_000));
  const dataFolder = folderWithTrack();
  const first = await follow(host, dataFolder);
  await runTo(host, first, 210_000);
  await kill(host, first);
  await host.runTo(330_000, Infinity);
  const second = await follow(host, dataFolder);
  await runTo(host, second, 450_000);
  const { lapList, laps, stopList } = (await historyOf(second))[1];
  expect([laps, lapList.map((lap) => parseInt(lap)), stopList]).toEqual([7, [1, 2, 3, 6, 7], [[2, 9000]]]);
});

test.each([
  ['restarted', field(4, 10, 61_000), 100_000],
  ['replaced by a longer one that is further on', field(4, 12, 61_000), 400_000],
])('a race that was %s while Gantry was dead gets none of the old laps', async (_how, next, atMs) => {
  const host = await hostOf(field(4, 10, 60_000));
  const dataFolder = folderWithTrack();
  const first = await follow(host, dataFolder);
  await runTo(host, first, 210_000);
  await kill(host, first);
  const other = await hostOf(next);
  await other.runTo(atMs, Infinity);
  const second = await follow(other, dataFolder);
  await runTo(other, second, atMs + 61_000);
  const { lapList, stopList } = (await historyOf(second))[1];
  expect(lapList.filter((lap) => Number(lap.split(',')[1]) < 61_000)).toEqual([]);
  expect(stopList.length).toBe(atMs < 140_000 ? 1 : 0);
});

test('five hours of 48 cars come back after a kill', async () => {
  const host = await hostOf(field(48, 230, 80_000));
  const dataFolder = folderWithTrack();
  const first = await follow(host, dataFolder, { intervalMs: 1000 });
  await runTo(host, first, 5 * 3_600_000);
  const before = await historyOf(first);
  await kill(host, first);
  const startedAt = performance.now();
  const second = await follow(host, dataFolder, { intervalMs: 1000 });
  await expect.poll(async () => (await second.state()).standings[0].bestLapMs, PATIENTLY).toBe(80_000);
  console.log(`From starting the command to 5 hours of laps restored: ${Math.round(performance.now() - startedAt)} ms`);
  expect(await historyOf(second)).toEqual(before);
});
