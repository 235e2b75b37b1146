// Race control against the reference host's own bytes.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Journal } from '../../server/lfs/recording/journal';
import { launchGantry } from '../support/launch';
import { scratchFolder } from '../support/scratchFolder';
import { playOffline } from './playOffline';
import { chartRace, RACES, sharedTrack, startHost } from './reference';

const SOON = { timeout: 60_000, interval: 100 };
const SECRET = 'a private remark';

/** Car 3 passes car 2 on the second lap. Car 3's driver is an admin, and car 2's is not. */
function raceWithChat() {
  const laps = (...first) => [...first, 60_000, 60_000, 60_000];
  const race = chartRace({
    code: 'AS2R',
    track: sharedTrack('AS2R'),
    laps: 5,
    cars: [
      { plid: 1, car: 'XRT', name: '12 A. Sample', lapMs: laps(58_000, 58_000) },
      { plid: 2, car: 'XRT', name: '305 B.Other', lapMs: laps(60_000, 62_000) },
      { plid: 3, car: 'XRT', name: 'Steward', lapMs: laps(61_000, 59_000) },
    ],
  });
  const [, driver, admin] = race.cars.map((car) => car.driver);
  admin.admin = true;
  const lines = [
    [140_000, 'Virtual Safety Car deployed'],
    [140_200, 'Virtual Safety Car deployed'],
    [145_000, 'RED FLAG', driver],
    [146_000, SECRET, driver],
    [147_000, '305 B.Other connected (user2)'],
    [150_000, '305 B.Other - 10s Stop-Go Penalty - Rejoined unsafely (L19 T3)'],
    [155_000, 'STAND BY FOR GREEN FLAG', admin],
    [200_000, 'GREEN FLAG', admin],
  ];
  race.events.push(...lines.map(([at, text, from]) => ({ type: 'message', at, text, from })));
  race.events.sort((a, b) => a.at - b.at);
  return race;
}

test.each([9, 10])("in InSim %i the host's and an admin's lines count, and a driver's do not", async (version) => {
  const { host, race, connect, runTo, announced } = await playOffline(raceWithChat(), { version });
  onTestFinished(() => host.close());
  connect();
  await runTo(160_000);
  expect([race.session().control, race.rows().map(({ penalty }) => penalty)]).toEqual([
    'virtualSafetyCar',
    [null, null, 'stopGo'],
  ]);
  expect(race.messages.waiting).toMatchObject([{ text: 'STAND BY FOR GREEN FLAG', from: 'Steward' }]);
  await runTo(210_000);
  expect(announced.filter(({ kind }) => kind === 'control' || kind === 'penalty').map(({ text }) => text)).toEqual([
    'Virtual safety car',
    '10s Stop-Go Penalty for B.Other: Rejoined unsafely (L19 T3)',
    'Green flag',
  ]);
});

test.each(['silent', 'restart'])('in a replay that seeks (%s), the state follows the time', async (replay) => {
  const { host, race, connect, runTo, seek, askTime, announced } = await playOffline(raceWithChat(), { replay });
  onTestFinished(() => host.close());
  connect();
  await runTo(210_000);
  const stateAt = async (timeMs) => {
    seek(timeMs);
    askTime();
    await runTo(timeMs + 3000);
    return [race.session().control, race.rows().filter(({ penalty }) => penalty).length];
  };
  expect(await stateAt(100_000)).toEqual(['green', 0]);
  expect(await stateAt(170_000)).toEqual(['virtualSafetyCar', 1]);
  expect(await stateAt(205_000)).toEqual(['green', 1]);
  expect(announced.filter(({ kind }) => kind === 'control' || kind === 'penalty')).toHaveLength(3);
});

test("the state, a penalty and an overtake survive a kill and a recording, and a driver's chat is in no file or log", async () => {
  const host = await startHost(raceWithChat());
  onTestFinished(() => host.close());
  const dataFolder = scratchFolder();
  async function launch() {
    const gantry = await launchGantry(['--lfs', `127.0.0.1:${host.port}`], { dataFolder });
    onTestFinished(() => gantry.stop('SIGKILL'));
    await expect.poll(async () => (await gantry.state()).standings.length, SOON).toBe(3);
    const { latest } = gantry.subscribe('events', 'timing', 'raceControl');
    const seen = async () => ({
      control: (await gantry.state()).session.control,
      penalties: latest.timing?.map(({ penalty }) => penalty),
      events: latest.events?.filter(({ kind }) => kind !== 'battle').map(({ text }) => text),
    });
    return { ...gantry, seen };
  }

  const first = await launch();
  await host.runTo(160_000, Infinity);
  await expect.poll(async () => (await first.state()).session.timeMs, SOON).toBeGreaterThan(159_900);
  await first.command('control.set', { state: 'safetyCar' });
  await expect.poll(async () => (await first.seen()).events?.at(-1), SOON).toBe('Safety car');
  await expect.poll(first.seen, SOON).toMatchObject({ control: 'safetyCar', penalties: [null, null, 'stopGo'] });
  const before = await first.seen();
  expect(before.events).toEqual(expect.arrayContaining(['Lights out', 'Steward passes B.Other for P2']));
  const journal = () => Journal.fromFile(readFileSync(join(dataFolder, 'recordings/session.journal')), 0).events();
  await expect.poll(() => journal().findLast(({ type }) => type === 'note')?.note.state, SOON).toBe('safetyCar');
  await first.stop('SIGKILL');

  const second = await launch();
  await expect.poll(second.seen, SOON).toEqual(before);
  const [{ name }] = await (await fetch(`${second.url}/api/recordings`)).json();
  await second.command('source.set', { source: { kind: 'recording', name, speed: 32 } });
  await expect.poll(async () => (await second.state()).link.reason, SOON).toContain('has ended');
  await expect.poll(second.seen, SOON).toEqual(before);

  const files = readdirSync(dataFolder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const written = files.map((file) => readFileSync(join(file.parentPath, file.name), 'latin1')).join();
  expect(written).toContain('Rejoined unsafely');
  expect(written + first.output() + second.output()).not.toContain(SECRET);
});

test.each(['aston', 'blackwood', 'league'])(
  '%s, which was green throughout, is never taken for neutralised',
  async (name) => {
    const truth = RACES[name]();
    const { host, race, connect, runTo } = await playOffline(truth, { intervalMs: 250 });
    onTestFinished(() => host.close());
    const suspected = [];
    race.frames.on(({ timeMs }) => race.session().suspected && suspected.push(timeMs));
    connect();
    await runTo(truth.lengthMs);
    expect([race.session().phase, suspected]).toEqual(['finished', []]);
  },
);
