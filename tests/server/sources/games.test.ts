import { expect, test } from 'vitest';
import { startDemo, startGantryOnDemo } from '../../support/demo';
import { freePort, packet, startFakeGame } from '../../support/fakeGame';
import { gameAt, startGantry } from '../../support/gantry';
import { connectToRelay, relayPortOf } from '../../support/relayClient';
import { watchTimers } from '../../support/timers';

const SOON = { timeout: 15_000 };
const RUNNING = { atMs: 20_000, clock: 'wall' };
const at = (name, { port }, rest = {}) => ({ name, host: '127.0.0.1', port, ...rest });
const jobs = ({ app }) =>
  app.channels
    .read('games')
    .map(({ name, link, timing, mainCamera, angle }) => [name, link.status, timing, mainCamera, angle !== null]);

async function startTwo(options) {
  const gantry = await startGantryOnDemo(RUNNING, options);
  const second = await startDemo({ ...RUNNING, password: 'second-secret' });
  await gantry.command('games.save', at('Host', gantry.demo));
  await gantry.command('games.save', at('Second', second, { password: 'second-secret' }));
  await expect.poll(() => jobs(gantry).map((job) => job[1]), SOON).toEqual(['connected', 'connected']);
  const plids = (await gantry.state()).standings.map(({ plid }) => plid);
  /** A game that has only just connected does not know its cars yet. */
  const run = (name, body) =>
    expect.poll(async () => (await gantry.command(name, body)).body.error, SOON).toBeUndefined();
  return { ...gantry, second, plids, run };
}

test('a second angle takes its own shots, and the main camera keeps its own', async () => {
  const { demo, second, plids, run, app } = await startTwo();
  await run('camera.view', { plid: plids[2], view: 'tv' });
  await run('angle.take', { name: 'second', shot: { kind: 'helicopter', plid: plids[5] } });
  const poses = new Set();
  await expect.poll(() => poses.add(JSON.stringify(second.camera.pose)).size, SOON).toBeGreaterThan(3);
  expect([demo.camera.viewPlid, second.camera.viewPlid]).toEqual([plids[2], plids[5]]);
  expect(app.channels.read('programme').shot).toEqual({ kind: 'view', plid: plids[2], view: 'tv' });

  await run('mixer.preview', { plid: plids[7], camera: { kind: 'view', view: 'cockpit' } });
  await run('angle.take', { name: 'Second' });
  await expect.poll(() => second.camera.viewPlid, SOON).toBe(plids[7]);
  await run('angle.release', { name: 'Second' });
  expect(app.channels.read('games')[1].angle.by).toBe('game');
});

test('the main camera can be another link than the timing, and moving it leaves the timing alone', async () => {
  const gantry = await startTwo();
  const { demo, second, plids, run, app } = gantry;
  const sessionId = app.channels.read('session').id;
  const before = demo.camera.viewPlid;
  await run('games.mainCamera', { name: 'Second' });
  expect(jobs(gantry)).toEqual([
    ['Host', 'connected', true, false, false],
    ['Second', 'connected', false, true, false],
  ]);
  await run('camera.helicopter', { plid: plids[4] });
  await expect
    .poll(() => [second.camera.viewPlid, app.channels.read('viewed').plid], SOON)
    .toEqual([plids[4], plids[4]]);
  expect(demo.camera.viewPlid).toBe(before);
  expect((await gantry.command('angle.take', { name: 'Second' })).body.error).toMatch(/has the main camera/);

  await run('games.remove', { name: 'Second' });
  await run('camera.view', { plid: plids[6], view: 'tv' });
  await expect.poll(() => demo.camera.viewPlid, SOON).toBe(plids[6]);
  expect(app.channels.read('session').id).toBe(sessionId);
});

test('the timing moves to another link, the first becomes an angle, and all is remembered', async () => {
  const gantry = await startTwo();
  await gantry.run('games.timing', { name: 'Second' });
  const swapped = [
    ['Host', 'connected', false, false, true],
    ['Second', 'connected', true, true, false],
  ];
  await expect.poll(() => jobs(gantry), SOON).toEqual(swapped);
  await gantry.close();
  const again = await startGantry({ dataFolder: gantry.dataFolder });
  await expect.poll(() => jobs(again), SOON).toEqual(swapped);
  expect(JSON.stringify([again.app.channels.read('games'), again.log])).not.toContain('secret');
});

test("losing an angle's game leaves the broadcast alone, and its shot is put back when it returns", async () => {
  const gantry = await startTwo();
  const { second, plids, run } = gantry;
  await run('angle.take', { name: 'Second', shot: { kind: 'view', plid: plids[5], view: 'tv' } });
  const { port } = second;
  await second.close();
  await expect.poll(() => jobs(gantry).map((job) => job[1]), SOON).toEqual(['connected', 'down']);
  expect((await gantry.command('angle.take', { name: 'Second' })).status).toBe(409);
  const back = await startDemo({ ...RUNNING, port, password: 'second-secret' });
  await expect.poll(() => back.camera.viewPlid, SOON).toBe(plids[5]);
});

test("the clean picture holds for every angle, and a removed link's display is put back", async () => {
  const { second, run } = await startTwo();
  await run('mixer.clean', { on: true });
  await expect.poll(() => second.screen.commands, SOON).toContain('/hidetext yes');
  await run('games.remove', { name: 'Second' });
  await expect.poll(() => second.screen.commands.slice(-2), SOON).toEqual(['/hidetext no', '/showmouse yes']);
});

test('the relay offers every linked game, each with its own admin password', async () => {
  const gantry = await startTwo({ relayPort: 0 });
  const client = await connectToRelay(relayPortOf(gantry));
  const [main, other] = (await client.hosts()).Info.map(({ HName }) => HName);
  expect(other).toBe('Second');
  expect((await client.select({ HName: main, Admin: 'second-secret' })).ErrNo).toBe(4);
  await client.select({ HName: other, Admin: 'second-secret' });
  expect(await client.isAdmin()).toBe(true);
});

test('a name or an address is used once, and a link that is renamed keeps its password and its job', async () => {
  const gantry = await startTwo();
  const { second, command, run } = gantry;
  expect((await command('games.save', at('SECOND', { port: await freePort() }))).body.error).toMatch(
    /already has that name/,
  );
  expect((await command('games.save', at('Third', second, { host: 'localhost' }))).body.error).toMatch(/that address/);
  expect((await command('games.remove', { name: 'Third' })).status).toBe(404);
  await run('games.mainCamera', { name: 'Second' });
  await run('games.save', at('Studio', second, { was: 'Second' }));
  expect(jobs(gantry)[1]).toEqual(['Studio', 'connected', false, true, false]);
});

test.each([{ transport: 'udp' }, { udpPositions: true }])('a race is timed and filmed with %j', async (way) => {
  const demo = await startDemo(RUNNING);
  const gantry = await startGantry({ source: gameAt(await freePort()) });
  await gantry.command('games.save', at('Game', demo, way));
  await gantry.command('games.timing', { name: 'Game' });
  const { cars } = await gantry.app.game.next('positions', 15_000, ({ requested }) => !requested);
  await expect.poll(async () => (await gantry.state()).standings.length, SOON).toBe(cars.length);
  await gantry.command('camera.view', { plid: cars[3].plid, view: 'cockpit' });
  await expect.poll(() => demo.camera.viewPlid, SOON).toBe(cars[3].plid);
  expect(await gantry.app.game.next('gauges', 15_000)).toBeDefined();
});

test('positions that never come over UDP are taken over TCP instead, and the operator is told', async () => {
  const UDP_TIMEOUT_MS = 4000;
  const skipWait = watchTimers();
  const game = await startFakeGame();
  const gantry = await startGantry({ source: gameAt(game.port) });
  await gantry.command('games.save', at('Game', game, { udpPositions: true }));
  const udpPort = () => game.main()?.packets[0].readUInt16LE(4);
  await expect.poll(udpPort, SOON).toBeGreaterThan(0);
  game.main().socket.write(packet(5, 28, { 8: [1], 12: [20] }));
  await expect.poll(() => (skipWait(UDP_TIMEOUT_MS), udpPort()), SOON).toBe(0);
  expect(gantry.log.join()).toMatch(/No car positions came from Game over UDP/);
});

test('OutSim gives the g-forces only when it is asked for', async () => {
  const gantry = await startGantryOnDemo(RUNNING);
  const { app, demo, command } = gantry;
  const telemetry = () => app.channels.read('telemetry');
  demo.look((await gantry.state()).standings[0].plid, 3);
  await expect.poll(() => telemetry()?.gauges, SOON).toBeTruthy();
  expect(telemetry().forces).toBeNull();
  const sessionId = app.channels.read('session').id;
  await command('games.save', at('Game', demo, { outSim: true }));
  await expect.poll(() => Math.hypot(...Object.values(telemetry()?.forces ?? {})), SOON).toBeGreaterThan(0.1);
  expect(app.channels.read('session').id).toBe(sessionId);
});
