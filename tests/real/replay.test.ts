import { describe, expect, onTestFinished, test } from 'vitest';
import { ask } from '../../shared/game/confirm';
import { gameAt, startGantry } from '../support/gantry';
import { chartRace, RACES, sharedTrack, startHost } from './reference';

const PATIENT = { timeout: 20_000 };
const RIP = 48;

/** Laps get quicker, so a best lap from the future would show. The second car stops on lap 3. */
const shortRace = () =>
  chartRace({
    code: 'AS2R',
    track: sharedTrack('AS2R'),
    laps: 6,
    cars: [0, 1, 2].map((car) => ({
      plid: 10 + car,
      car: 'XFG',
      lapMs: [0, 1, 2, 3, 4, 5].map((lap) => 70_000 - lap * 1000 + car * 700 + (car === 1 && lap === 2 ? 8000 : 0)),
      stops: car === 1 ? [{ lap: 3, ms: 8000 }] : [],
    })),
  });

async function follow(race, options) {
  const host = await startHost(race, options);
  onTestFinished(() => host.close());
  const gantry = await startGantry({ source: gameAt(host.port), intervalMs: 500 });
  const { game, channels } = gantry.app;
  await expect.poll(() => channels.read('standings').length, PATIENT).toBeGreaterThan(0);
  const playTo = async (ms) => {
    await host.runTo(ms, Infinity);
    await expect.poll(async () => (await ask(game, 'time'))?.timeMs, PATIENT).toBe(ms);
  };
  const table = () =>
    channels
      .read('standings')
      .map(({ plid, laps, lastLapMs, bestLapMs, stops }) => ({ plid, laps, lastLapMs, bestLapMs, stops }));
  return { ...gantry, host, playTo, table, read: (name) => channels.read(name) };
}

describe.each([9, 10].flatMap((version) => ['silent', 'restart'].map((replay) => ({ version, replay }))))(
  'InSim $version, with a $replay rewind',
  (options) => {
    test("after a seek, ours or the game's, the standings are those of that moment and no event repeats", async () => {
      const { host, command, playTo, table, read } = await follow(shortRace(), options);
      await playTo(100_000);
      const onLap2 = table();
      await playTo(310_000);
      const onLap5 = table();
      const events = read('events');
      expect(onLap5.map(({ plid, laps, stops }) => [plid, laps, stops])).toEqual([
        [10, 4, 0],
        [12, 4, 0],
        [11, 4, 1],
      ]);
      expect(events.filter(({ kind }) => kind === 'pitStop')).toHaveLength(1);

      expect((await command('replay.seek', { timeMs: 100_000 })).status).toBe(200);
      await expect.poll(table, PATIENT).toEqual(onLap2);
      expect(read('replay')).toMatchObject({ reviewing: true, timeMs: 100_000, furthestMs: 310_000 });
      await playTo(310_000);
      expect(table()).toEqual(onLap5);
      expect(read('events').map(({ id }) => id)).toEqual(events.map(({ id }) => id));

      host.seek(100_000);
      await expect.poll(table, PATIENT).toEqual(onLap2);
      expect((await command('replay.return')).status).toBe(200);
      await expect.poll(table, PATIENT).toEqual(onLap5);
      expect(read('replay').reviewing).toBe(false);
      const ids = read('replayTimeline').events.map(({ kind, text }) => kind + text);
      expect(ids.filter((words) => words.startsWith('pitStop'))).toHaveLength(1);
    });

    test('an event is shown from 5 s before, with its car on camera', async () => {
      const { host, command, playTo, read } = await follow(shortRace(), options);
      await playTo(250_000);
      const stop = read('events').find(({ kind }) => kind === 'pitStop');
      expect((await command('replay.event', { id: stop.id })).status).toBe(200);
      expect(Math.abs(host.timeMs - (stop.timeMs - 5000))).toBeLessThan(10);
      await expect.poll(() => host.view.viewPlid, PATIENT).toBe(11);
    });
  },
);

test.each([
  [9, 70_125],
  [10, 701_250],
])('in InSim %i a seek to 701.25 s is sent as %i, and 48 rows remain', async (version, onWire) => {
  const { host, command, read } = await follow(RACES.full(), { version, replay: 'silent' });
  const sent = [];
  host.on('packet', ({ bytes }) => bytes[1] === RIP && sent.push(bytes.readUInt32LE(8)));
  expect((await command('replay.seek', { timeMs: 701_250 })).status).toBe(200);
  expect([sent, host.timeMs, read('replay').timeMs]).toEqual([[onWire], 701_250, 701_250]);
  await expect.poll(() => read('standings').map(({ laps }) => laps >= 7), PATIENT).toEqual(Array(48).fill(true));
});

test('a burst of seeks reaches the host as one packet, the last', async () => {
  const { app, host } = await follow(shortRace(), { replay: 'silent' });
  let sent = 0;
  host.on('packet', ({ bytes }) => bytes[1] === RIP && sent++);
  const burst = Array.from({ length: 20 }, (_, step) => app.commands.run('replay.seek', { timeMs: 1000 * step }));
  await Promise.all(burst);
  expect([host.timeMs, sent]).toEqual([19_000, 1]);
});

test('a host that takes no key presses is paused by a seek, and a change of speed says that nothing happened', async () => {
  const { host, command } = await follow(shortRace(), { replay: 'silent' });
  expect((await command('replay.faster')).body.error).toMatch(/did not react to F3/);
  expect((await command('replay.pause')).status).toBe(200);
  expect(host.view.paused).toBe(true);
  expect((await command('replay.pause')).status).toBe(200);
  expect(host.view.paused).toBe(false);
});

test.each([9, 10])('in a live race in InSim %i a seek is refused with 409 and the reason', async (version) => {
  const { command } = await follow(shortRace(), { version });
  const { status, body } = await command('replay.seek', { timeMs: 1000 });
  expect([status, body.error]).toEqual([409, expect.stringMatching(/live race cannot be paused or rewound/)]);
});

test('the doctor reports a host that neither smooths nor takes keys as such, and restores its camera', async () => {
  const { host, command, read } = await follow(shortRace(), { version: 9, replay: 'restart' });
  await command('camera.move', { position: { x: 5, y: 6, z: 70 }, heading: 10, pitch: -5, fov: 40 });
  await expect.poll(() => host.view.freeView, PATIENT).toBe(true);
  const before = Buffer.from(host.camera.subarray(4, 22));
  expect((await command('doctor.run')).status).toBe(200);
  const { report } = read('doctor');
  expect(report).toMatch(/InSim 9/);
  expect(report).toMatch(/Smoothing +The game reports the end of a move at once/);
  expect(report).toMatch(/skipped +Heading wrap/);
  expect(report).toMatch(/DIFFERS +Speed keys/);
  expect(host.camera.subarray(4, 22)).toEqual(before);
});
