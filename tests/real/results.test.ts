// Results through the whole app, against the reference host.
import { expect, test } from 'vitest';
import { gameAt, startGantry } from '../support/gantry';
import { chartRace, sharedTrack, startHost } from './reference';

const SOON = { timeout: 20_000 };
const json = async ({ url }, path) => (await fetch(`${url}/api/${path}`)).json();

const script = () =>
  chartRace({
    code: 'AS2R',
    track: sharedTrack('AS2R'),
    laps: 4,
    cars: [1, 2, 3, 4].map((plid) => ({
      plid,
      car: 'XRT',
      lapMs: [0, 1, 2, 3].map((lap) => 50_000 + plid * 500 + lap * 37),
    })),
  });

async function follow(host, dataFolder = undefined) {
  const gantry = await startGantry({ source: gameAt(host.port), intervalMs: 200, dataFolder });
  await expect.poll(async () => (await gantry.state()).standings.length, SOON).toBe(4);
  const runTo = async (ms) => {
    await host.runTo(ms, Infinity);
    await expect.poll(async () => (await gantry.state()).session.timeMs, SOON).toBeGreaterThan(ms - 1000);
  };
  return { ...gantry, runTo, order: async () => (await gantry.state()).standings.map(({ plid }) => plid) };
}

test('a penalty outlasts a restart, and the result outlasts its replay', { timeout: 90_000 }, async (context) => {
  const race = script();
  const live = await startHost(race);
  const replay = await startHost(race, { replay: true });
  context.onTestFinished(() => Promise.all([live.close(), replay.close()]));

  const first = await follow(live);
  await first.runTo(120_000);
  const [leader] = (await first.state()).standings;
  const { session } = (await first.command('results.amend', { car: leader.id, reason: 'Contact', addMs: 5000 })).body;
  await first.close();

  const second = await follow(live, first.dataFolder);
  await second.runTo(race.lengthMs);
  expect(await second.order()).toEqual([2, 3, 1, 4]);
  const finishes = (await json(second, 'events.json')).events.filter(({ kind }) => kind === 'finish');
  expect(finishes.map(({ position }) => position)).toEqual([3, 1, 2, 4]);
  await second.close();

  const third = await follow(replay, first.dataFolder);
  const kept = () =>
    Promise.all(['results', 'laps', 'events'].map((name) => json(third, `${name}.json?session=${session}`)));
  const before = await kept();
  expect(before[1].laps.filter(({ lapMs }) => lapMs)).toHaveLength(16);
  await third.runTo(70_000);
  await third.command('replay.seek', { timeMs: race.lengthMs - 1000 });
  await expect.poll(third.order, SOON).toEqual([2, 3, 1, 4]);
  await third.command('source.set', { source: gameAt(live.port) });
  expect(await kept()).toEqual(before);
  expect(third.app.channels.read('keptResults')).toMatchObject([{ id: session, results: 'confirmed' }]);
});
