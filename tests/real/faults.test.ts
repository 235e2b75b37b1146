import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PacketType } from 'node-insim/packets';
import { expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../shared/maths';
import { clientOf } from '../support/client';
import { scratchFolder } from '../support/scratchFolder';
import { launchGantry } from '../support/launch';
import { RACES, startHost } from './reference';

const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });
const KEYS = [0, 2000].map((timeMs) => ({
  timeMs,
  position: { x: timeMs / 100, y: 0, z: 20 },
  heading: 0,
  pitch: -10,
  roll: 0,
  fov: 60,
}));
const CAMERA_PACKETS = [PacketType.ISP_SCC, PacketType.ISP_CPP];
const SETTINGS = [
  ['director.mode', 'director', { mode: 'auto' }],
  ['timing.configure', 'timingSettings', { classesBy: 'car' }],
  ['look.set', 'look', { title: 'Sunday Cup' }],
];

/** After the addresses, a line is either good news or says what to do. */
const GOOD_NEWS = /^(Connected to LFS|The data folder can be read again)/;
const ADVICE = /\. (Check|Gantry will reconnect by itself)/;

/**
 * A socket.io client that is sent `session` only when it asks, by the returned function. A WebSocket that stops reading
 * would not do: the system takes megabytes for it, and Gantry would see no stall.
 */
async function pollingClient(url) {
  const door = `${url}/socket.io/?EIO=4&transport=polling`;
  const { sid } = JSON.parse((await (await fetch(door)).text()).slice(1));
  const talk = async (body) => (await fetch(`${door}&sid=${sid}`, body && { method: 'POST', body })).text();
  await talk('40');
  await talk();
  await talk('42["subscribe",["session"]]');
  return async () =>
    (await talk())
      .split('\x1e')
      .filter((packet) => packet.startsWith('42["session"'))
      .map((packet) => JSON.parse(packet.slice(2))[1]);
}

test('a real race with drops, kills, a stalled client and an unwritable folder ends right, and nothing saved is lost', async () => {
  const race = RACES.league();
  const host = await startHost(race);
  const dataFolder = join(scratchFolder(), 'data');
  const start = (port) => launchGantry(['--lfs', `127.0.0.1:${host.port}`, '--interval', '500'], { dataFolder, port });
  let gantry = await start(0);
  // As an overlay does, it stays open throughout and finds its own way back.
  const viewer = clientOf(gantry.url);
  const overlay = viewer.subscribe('session');
  overlay.socket.io.reconnectionDelay(100).reconnectionDelayMax(200);
  onTestFinished(async () => {
    viewer.disconnect();
    await gantry.stop();
    await host.close();
  });
  const get = async (path) => (await fetch(gantry.url + path)).json();
  const logs = [];
  let cameraAtMs = 0;
  host.on('packet', ({ bytes, timeMs }) => CAMERA_PACKETS.includes(bytes[1]) && (cameraAtMs = timeMs));

  const random = seededRandom(8);
  const play = (upToMs) => host.runTo(host.timeMs + 1000 + Math.floor(random() * upToMs), Infinity);
  const isCurrent = (session) => Math.abs(session?.timeMs - host.timeMs) < 100;
  const caughtUp = () =>
    soon(async () => {
      const { link, session, standings } = await gantry.state();
      return link.status === 'connected' && standings.length > 0 && isCurrent(session);
    }).toBe(true);
  async function onAirAgain() {
    await caughtUp();
    const fromMs = host.timeMs;
    await host.runTo(fromMs + 40_000, Infinity);
    await soon(() => [isCurrent(overlay.latest.session), cameraAtMs > fromMs]).toEqual([true, true]);
  }

  const names = [];
  /** Resolves to the status of each answer. */
  async function savePathAndDriver() {
    const name = `Saved ${names.length}`;
    names.push(name);
    const path = await gantry.command('path.save', { name, keys: KEYS });
    const driver = await gantry.command('roster.set', { userName: name });
    return [path.status, driver.status];
  }
  async function restart(whileDead = () => {}) {
    logs.push(gantry.output());
    await gantry.stop('SIGKILL');
    whileDead();
    await play(20_000);
    gantry = await start(gantry.port);
  }
  // Permissions do not stop root, but a file in the folder's place stops anyone.
  function block() {
    renameSync(dataFolder, `${dataFolder}-away`);
    writeFileSync(dataFolder, '');
  }
  async function saveAndUnblock() {
    const { latest } = gantry.subscribe('notices');
    expect(await savePathAndDriver()).toEqual([409, 409]);
    await soon(() => latest.notices?.map(({ text }) => text).join()).toMatch(/could not be saved.*writable/);
    await play(60_000);
    await caughtUp();
    rmSync(dataFolder);
    renameSync(`${dataFolder}-away`, dataFolder);
    await soon(() => latest.notices).toEqual([]);
  }

  const faults = {
    async dropLink() {
      host.dropClients();
      await play(20_000);
    },
    async kill() {
      expect(await savePathAndDriver()).toEqual([200, 200]);
      await restart();
    },
    async stallClient() {
      const poll = await pollingClient(gantry.url);
      // Gantry looks for stalled clients once a second, and must see this one twice.
      await soon(async () => {
        await host.runTo(host.timeMs + 1000, Infinity);
        await sleep(2200);
        await host.runTo(host.timeMs + 30_000, Infinity);
        await soon(() => isCurrent(overlay.latest.session)).toBe(true);
        const backlog = await poll();
        return backlog.length > 0 && !backlog.some(isCurrent);
      }).toBe(true);
      await soon(async () => (await poll()).some(isCurrent)).toBe(true);
    },
    async blockFolder() {
      block();
      await saveAndUnblock();
    },
  };

  await caughtUp();
  await fetch(`${gantry.url}/api/roster`, { method: 'PUT', body: 'username,name\ndriver1,Åsa Öberg' });
  for (const [command, , body] of SETTINGS) await gantry.command(command, body);
  const plan = Object.values(faults).flatMap((fault) => [1, 2, 3].map(() => ({ fault, turn: random() })));
  for (const { fault } of plan.sort((a, b) => a.turn - b.turn)) {
    await play(120_000);
    await fault();
    await onAirAgain();
  }

  // Two at once: Gantry starts with none of its files, and with no word of the laps and cars that are gone.
  const lapsKnown = async () => (await get('/api/history')).flatMap(({ laps }) => laps).length;
  const lapsBefore = await lapsKnown();
  await restart(block);
  await caughtUp();
  await saveAndUnblock();
  await onAirAgain();
  expect(await lapsKnown()).toBeGreaterThanOrEqual(lapsBefore);

  expect(host.timeMs).toBeLessThan(race.flagMs);
  await restart();
  await caughtUp();
  await host.runTo(race.lengthMs, Infinity);
  await caughtUp();

  const truth = race.events.filter(({ type }) => type === 'result');
  const { results } = await get('/api/results.json');
  expect(results.length).toBe(race.cars.length);
  expect(
    results
      .slice(0, truth.length)
      .map((row) => [row.userName, row.laps, row.totalMs, row.bestLapMs, row.stops, row.status]),
  ).toEqual(truth.map((row) => [row.driver.user, row.laps, row.totalMs, row.bestMs, row.stops, 'finished']));
  expect(results.find(({ userName }) => userName === 'driver1').name).toBe('Åsa Öberg');

  expect((await get('/api/roster.json')).map(({ userName }) => userName)).toEqual(['driver1', ...names]);
  for (const name of names) {
    expect(await get(`/api/path?name=${name}`)).toMatchObject({ name, keys: KEYS });
    expect((await gantry.command('path.play', { name })).status).toBe(200);
  }
  const { latest } = gantry.subscribe(...SETTINGS.map(([, channel]) => channel));
  for (const [, channel, body] of SETTINGS) await soon(() => latest[channel]).toMatchObject(body);

  for (const log of [...logs, gantry.output()]) {
    const lines = log.split('\n').filter((line) => !/^(Gantry is running| {2}[A-Z]|$)/.test(line));
    expect(lines.filter((line) => !GOOD_NEWS.test(line) && !ADVICE.test(line))).toEqual([]);
    expect(lines.length).toBeLessThan(25);
  }
});
