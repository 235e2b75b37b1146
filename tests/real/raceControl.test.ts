// Race control against the reference host's own bytes.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Journal } from '../../server/lfs/recording/journal';
import { DEFAULT_SETTINGS } from '../../server/race';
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
  expect(before.events).toEqual(expect.arrayContaining(['Lights out', 'Steward passes B.Other for P2 at Turn 3']));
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

async function playChart(cars, laps, change = undefined) {
  const chart = cars.map((car, index) => ({ plid: index + 1, car: 'XRT', ...car }));
  const truth = chartRace({ code: 'AS2R', track: sharedTrack('AS2R'), laps, cars: chart });
  change?.(truth);
  const played = await playOffline(truth);
  onTestFinished(() => played.host.close());
  const texts = (...kinds) => played.announced.filter(({ kind }) => kinds.includes(kind)).map(({ text }) => text);
  return { ...played, truth, texts };
}
const lapsOf = (count, lapMs) => Array(count).fill(lapMs);
const INCIDENTS = ['spin', 'off', 'stopped', 'slow', 'contact'];

test.each([
  ['spectates', 2000],
  ['parks', 900_000],
])(
  'a safety car that heads the grid and then %s has no place or event, and the result is confirmed',
  async (_, leavesAfterMs) => {
    const safetyCar = { name: 'Safety Car', lapMs: [59_000], leavesAfterMs };
    const { race, connect, runTo, truth, texts, announced } = await playChart(
      [safetyCar, ...[60_000, 60_500, 61_000].map((lapMs) => ({ lapMs: lapsOf(4, lapMs) }))],
      4,
    );
    connect();
    await runTo(30_000);
    expect(race.rows()[0]).toMatchObject({ plid: 2, position: 1, gridPosition: 1 });
    await runTo(truth.flagMs + 20_000);
    expect([race.rows().map(({ plid }) => plid), race.session().results]).toEqual([[2, 3, 4], 'confirmed']);
    expect([texts('leadChange', 'overtake', 'retirement'), JSON.stringify(announced).includes('Safety')]).toEqual([
      [],
      false,
    ]);
  },
);

test('a lap in single file at half speed has no battles or incidents, and the start is at its end', async () => {
  const cars = Array.from({ length: 10 }, (_, index) => ({
    lapMs: [120_000 + 600 * index, ...lapsOf(2, 60_000 + 1500 * index)],
  }));
  const { race, connect, runTo, texts, announced } = await playChart(cars, 3);
  race.configure({ ...DEFAULT_SETTINGS, formationLaps: 1 });
  connect();
  await runTo(128_000);
  expect([race.session().control, race.battles(), texts('start', 'battle', 'overtake', ...INCIDENTS)]).toEqual([
    'formation',
    [],
    [],
  ]);
  await runTo(200_000);
  expect(announced.filter(({ kind }) => kind === 'start')).toMatchObject([{ timeMs: expect.closeTo(130_000, -3) }]);
  expect([race.session().neutralised, texts(...INCIDENTS)]).toEqual([false, []]);
});

test('eight cars that park for three minutes and start again have no incidents, and never a wrong gap', async () => {
  const cars = Array.from({ length: 8 }, (_, index) => ({ lapMs: [60_000 + 300 * index, ...lapsOf(7, 60_000)] }));
  const [fromMs, forMs] = [150_000, 180_000];
  const { race, connect, runTo, texts } = await playChart(cars, 8, (truth) => {
    for (const car of truth.cars) {
      const { sample } = car;
      car.sample = (ms) =>
        ms < fromMs ? sample(ms) : ms < fromMs + forMs ? { ...sample(fromMs), speed: 0 } : sample(ms - forMs);
    }
    for (const event of truth.events.filter(({ at }) => at > fromMs)) {
      event.at += forMs;
      if (event.totalMs) event.totalMs += forMs;
    }
  });
  const intervals = () =>
    race
      .rows()
      .slice(1)
      .map(({ intervalMs }) => intervalMs);
  connect();
  for (let ms = fromMs; ms <= fromMs + forMs + 20_000; ms += 2000) {
    await runTo(ms);
    expect(Math.max(...intervals()), `at ${ms} ms`).toBeLessThan(1000);
  }
  intervals().forEach((ms) => expect(ms).toBeCloseTo(300, -2));
  expect(texts(...INCIDENTS)).toEqual([]);
});
