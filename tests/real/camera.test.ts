// Gantry's camera against the reference host, over real sockets and in real time.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { gameAt, scratchFolder, startGantry } from '../support/gantry';
import { measures, RACES, sharedPath, startHost } from './reference';

const race = RACES.aston();
const car = race.cars[3];
const { plid } = car;
const FREE_VIEW = 8;
const PATIENT = { timeout: 30_000 };
const POSE = { position: { x: -600, y: -70, z: 25 }, heading: 90, pitch: -22.5, roll: 0, fov: 50 };

async function onAir({ atMs = 200_000, files = true, ...options } = {}) {
  const host = await startHost(race, options);
  onTestFinished(() => host.close());
  host.seek(atMs);
  const sent = [];
  host.on('packet', (packet) => ['CPP', 'SCC'].includes(packet.type) && sent.push(packet));
  const lfsFolder = scratchFolder();
  if (files) cpSync(sharedPath('data/tracks'), join(lfsFolder, 'data/smx'), { recursive: true });
  const gantry = await startGantry({ source: gameAt(host.port), lfsFolder });
  const read = (name) => gantry.app.channels.read(name);
  await expect.poll(() => read('standings').length, PATIENT).toBeGreaterThan(20);
  if (files) await expect.poll(() => read('trackside').cameras.length, PATIENT).toBeGreaterThan(0);
  /** Resolves once the host has read all that was sent, and Gantry its answers. */
  const settle = async () => {
    gantry.app.game.send({ type: 'ask', about: 'replay' });
    await gantry.app.game.next('replay', 10_000);
  };
  const run = async (name, body) => {
    expect(await gantry.command(name, body)).toMatchObject({ status: 200 });
    await settle();
  };
  return { ...gantry, host, sent, read, run, settle };
}

test.each([9, 10])(
  'cuts arrive as the right bytes in InSim %i, and a cut to a car leaves free view',
  async (version) => {
    const { host, sent, run, read } = await onAir({ version, files: false });
    await run('camera.view', { plid, view: 'cockpit' });
    expect(sent.map(({ bytes }) => [...bytes])).toEqual([[2, 8, 0, 0, plid, 3, 0, 0]]);
    await run('camera.move', { ...POSE, durationMs: 0 });
    expect(sent.slice(1)).toMatchObject([
      { ...POSE.position, H: 49152, P: 4096, R: 0, fov: 50, moveMs: 0, flags: FREE_VIEW },
    ]);
    await run('camera.view', { plid: race.cars[4].plid, view: 'heli' });
    expect(sent.at(-1)).toMatchObject({ type: 'SCC', viewPlid: race.cars[4].plid, view: 1 });
    expect(host.view).toMatchObject({ freeView: false, view: 1 });
    expect(read('programme').by).toBe('operator');
  },
);

test('a timed move as the very first command glides to its target', async () => {
  const { sent, run } = await onAir({ files: false });
  await run('camera.move', { ...POSE, durationMs: 1000 });
  await expect.poll(() => sent.at(-1)?.z, PATIENT).toBe(25);
  expect(sent[0]).toMatchObject({ z: 28, moveMs: 0 });
  expect(sent.slice(1).every(({ moveMs }) => moveMs > 0)).toBe(true);
  expect(sent.at(-1)).toMatchObject({ ...POSE.position, H: 49152, P: 4096, R: 0, fov: 50 });
});

test("a timed move starts from the game's own camera, ends exactly on its target, and stops", async () => {
  const { host, sent, run, settle } = await onAir({ files: false });
  await run('camera.move', POSE);
  await new Promise((resolve) => setTimeout(resolve, 400));
  // The operator flies the camera 100 m east.
  host.camera.writeInt32LE(-500 * 65536, 4);
  sent.length = 0;
  await run('camera.move', { ...POSE, position: { x: -400, y: -70, z: 25 }, durationMs: 1500 });
  await expect.poll(() => sent.at(-1)?.x, PATIENT).toBe(-400);
  const count = sent.length;
  expect(sent[0].x).toBeCloseTo(-500, -1);
  expect(sent.map(({ x }) => x)).toEqual(sent.map(({ x }) => x).sort((a, b) => a - b));
  expect(sent.every(({ moveMs }) => moveMs > 0 && moveMs < 50)).toBe(true);
  await settle();
  expect(sent.length).toBeLessThanOrEqual(count + 1);
});

// How well a moving car is framed depends here on how busy the machine is, so tracking.test.ts measures that.
test.each([1, 4])('the trackside cameras follow a car at %i times life, and come to rest on it', async (speed) => {
  const { host, sent, run } = await onAir();
  await run('camera.track', { plid });
  await host.runTo(200_000 + 2000 * speed, speed);
  // The host now stands still without saying so, and the camera comes back to where the car is.
  await expect.poll(() => measures.offCentre(sent.at(-1), car.sample(host.timeMs)), PATIENT).toBeLessThan(0.3);
  expect(measures.offCentre(sent[0], car.sample(host.timeMs))).toBeGreaterThan(0.4);
  expect(sent.every(({ viewPlid, flags }) => viewPlid === plid && flags === FREE_VIEW)).toBe(true);
});

test('without a track file the game films until the line is learned, and then the trackside cameras do', async () => {
  const { host, sent, run, read } = await onAir({ files: false });
  await run('camera.track', { plid });
  expect(sent).toMatchObject([{ type: 'SCC', viewPlid: plid, view: 2 }]);
  await host.runTo(330_000, Infinity);
  await expect.poll(() => host.view.freeView, PATIENT).toBe(true);
  expect(read('track')).toMatchObject({ code: 'AS2R', origin: 'learned' });
  expect(read('programme')).toMatchObject({ shot: { kind: 'track', plid }, by: 'operator' });
});

test('after a reconnection the shot is put back, and on exit the camera is let go', async () => {
  const { host, sent, run, close } = await onAir({ files: false });
  await run('camera.move', POSE);
  host.view.freeView = false;
  host.dropClients();
  await expect.poll(() => sent.length, PATIENT).toBe(2);
  expect(sent[1].bytes).toEqual(sent[0].bytes);
  await close();
  await expect.poll(() => host.view.freeView, PATIENT).toBe(false);
});

test('no camera swings to the origin when its car goes to the garage', async () => {
  const { at, plid } = race.events.find(({ type, at }) => type === 'garage' && at > 60_000);
  const { host, sent, run, command } = await onAir({ atMs: at - 2000 });
  await run('camera.track', { plid });
  await host.runTo(at + 240, 1);
  await expect.poll(() => host.view.freeView, PATIENT).toBe(false);
  const lastSeen = race.cars.find((one) => one.plid === plid).sample(at - 10);
  const afterwards = sent.filter(({ type, timeMs }) => type === 'CPP' && timeMs >= at);
  expect(Math.max(...afterwards.map((cpp) => measures.offCentre(cpp, lastSeen)))).toBeLessThan(1);
  expect(await command('camera.track', { plid })).toMatchObject({
    status: 409,
    body: { error: expect.stringMatching(/garage/) },
  });
});
