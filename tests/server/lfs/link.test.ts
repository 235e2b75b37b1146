import { createSocket } from 'node:dgram';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Connection } from '../../../server/lfs/connection';
import { seededRandom } from '../../../shared/maths';
import { freePort, packet, startFakeGame } from '../../support/fakeGame';
import { gameAt, startGantry } from '../../support/gantry';
import { watchTimers } from '../../support/timers';

const soon = (read) => expect.poll(read, { timeout: 15_000 });
const linkOf = (gantry) => soon(async () => (await gantry.state()).link);
const down = (reason) => ({ status: 'down', reason: expect.stringMatching(reason) });
/** The link's time-outs count these. */
const TICK_MS = 250;
const CONNECTED = { status: 'connected' };

async function connected(options = {}) {
  const game = await startFakeGame(options);
  const gantry = await startGantry({ source: gameAt(game.port) });
  const events = [];
  gantry.app.game.events.on((event) => events.push(event));
  await linkOf(gantry).toEqual(CONNECTED);
  return { game, gantry, events };
}

test('a game that is absent, then silent, then healthy is explained, and the link recovers unaided', async () => {
  const skipWait = watchTimers();
  const port = await freePort();
  const gantry = await startGantry({ source: gameAt(port) });
  await linkOf(gantry).toEqual(down(`not listening.*/insim ${port}`));
  const game = await startFakeGame({ port, silent: true });
  await soon(async () => (skipWait(TICK_MS), (await gantry.state()).link)).toEqual(down('open, but silent'));
  game.silent = false;
  await linkOf(gantry).toEqual(CONNECTED);
});

test('a wrong password is named, and the right one gets in without being published', async () => {
  const game = await startFakeGame({ password: 'hunter2' });
  const gantry = await startGantry({ source: gameAt(game.port), gamePassword: 'guess' });
  const { all } = gantry.subscribe('source', 'link');
  await linkOf(gantry).toEqual(down('wrong password'));
  await gantry.command('source.set', { source: gameAt(game.port), password: 'hunter2' });
  await soon(() => all.source.at(-1)).toMatchObject({ hasPassword: true, gameVersion: '0.8B' });
  expect(JSON.stringify([all, await gantry.state(), gantry.log])).not.toMatch(/hunter2|guess/);
});

test.each([
  ['another program', 'SSH-2.0-Server\r\n', 'in use by another program. Give'],
  ['an old game', Buffer.from([20, 2, 1, 0, ...Array(16).fill(0)]), 'too old'],
])('%s on the port is named', async (_what, banner, reason) => {
  const skipWait = watchTimers();
  const { port } = await startFakeGame({ banner });
  const gantry = await startGantry({ source: gameAt(port) });
  await soon(async () => (skipWait(TICK_MS), (await gantry.state()).link)).toEqual(down(reason));
});

test('the greeting asks for InSim 10, and every connect asks for everything again', async () => {
  const { game } = await connected({ version: 9 });
  const asked = () =>
    game
      .main()
      .packets.filter((p) => p[1] === 3 && p[2] !== 0)
      .map((p) => p[3]);
  const everything = expect.arrayContaining([7, 13, 14, 15, 19]);
  const first = game.main();
  expect([first.packets[0][8], first.packets[0].readUInt16LE(10)]).toEqual([10, 50]);
  await soon(asked).toEqual(everything);
  first.socket.destroy();
  await soon(() => game.main() !== first).toBe(true);
  await soon(asked).toEqual(everything);
});

test('a keep-alive is answered', async () => {
  const { game } = await connected();
  game.main().socket.write(packet(3, 4));
  await soon(() => game.main().packets).toContainEqual(packet(3, 4));
});

/** The link's time-outs then pass only when the test says so. */
function holdTimers() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
}

test('a game that is silent for 20 s while it loads is waited for, on the same connection', async () => {
  holdTimers();
  const { game, gantry, events } = await connected();
  const first = game.main();
  game.silent = true;
  await sleep(100);
  vi.advanceTimersByTime(20_000);
  expect((await gantry.state()).link).toEqual({ ...CONNECTED, reason: expect.stringMatching('may be loading') });
  first.socket.write(packet(3, 4));
  await linkOf(gantry).toEqual(CONNECTED);
  expect(game.main()).toBe(first);
  expect(events.filter(({ type }) => type === 'disconnected')).toEqual([]);
});

test('a game that stays silent is dropped by the watchdog, and never replaced by the demo', async () => {
  holdTimers();
  const { game, gantry } = await connected();
  const { all } = gantry.subscribe('link');
  game.silent = true;
  await sleep(100);
  vi.advanceTimersByTime(31_000);
  await soon(() => all.link).toContainEqual(expect.objectContaining(down('stopped answering')));
  game.silent = false;
  await linkOf(gantry).toEqual(CONNECTED);
  expect(all.link.filter((link) => link.demo)).toEqual([]);
});

test('a game that is loading a replay may be silent for longer, until it has answered', async () => {
  holdTimers();
  const game = await startFakeGame();
  const listener = { opened: vi.fn(), packet: vi.fn(), failed: vi.fn() };
  const dialling = { name: 'Test', password: '', flags: 0x20, intervalMs: 50, sideChannel: false };
  const connection = new Connection(gameAt(game.port), dialling, listener);
  const heard = (type) =>
    new Promise((resolve) => listener.packet.mockImplementation((p) => p[1] === type && resolve()));
  await heard(2);
  game.silent = true;
  const replay = packet(48, 80, { 2: [7], 16: 'Round 1' });
  connection.send(replay);
  vi.advanceTimersByTime(50_000);
  expect(listener.failed).not.toHaveBeenCalled();
  game.main().socket.write(replay);
  await heard(48);
  vi.advanceTimersByTime(31_000);
  expect(listener.failed).toHaveBeenCalledWith('wentSilent');
});

test('OutGauge is asked for through InSim and heard in both sizes, while positions stay on TCP', async () => {
  const { game, events } = await connected();
  const asker = () => game.clients.find(({ packets }) => packets.some((p) => p[1] === 4 && p[3] === 2));
  await soon(asker).toBeDefined();
  expect(game.main().packets[0].readUInt16LE(4)).toBe(0);
  const udp = createSocket('udp4');
  onTestFinished(() => udp.close());
  for (const size of [0, 7, 92, 96])
    udp.send(Buffer.alloc(size, size), asker().packets[0].readUInt16LE(4), '127.0.0.1');
  await soon(() => events.filter((event) => event.type === 'gauges').map((event) => event.plid)).toEqual([92, 96]);
});

test('a flood of senseless packets and then a size of zero cost one reconnect, and nothing else', async () => {
  const { game, gantry, events } = await connected();
  const random = seededRandom(1);
  const below = (limit) => Math.floor(random() * limit);
  const noise = Array.from({ length: 30_000 }, () => {
    const size = 4 + 4 * below(random() < 0.01 ? 255 : 22);
    return packet(below(75), size, { 2: Array.from({ length: size - 2 }, () => below(random() < 0.5 ? 4 : 256)) });
  });
  game.main().socket.write(Buffer.concat([...noise, Buffer.alloc(4)]));
  await soon(() => events.filter((event) => event.type === 'connected').length).toBe(2);
  expect(events.length).toBeGreaterThan(3000);
  expect(gantry.log.join('\n')).toContain('makes no sense');
  expect(gantry.log.join('\n')).not.toContain('fault');
  await linkOf(gantry).toEqual(CONNECTED);
});

test('the first start is the demo, and a source chosen on the desk is remembered', async () => {
  const game = await startFakeGame({ password: 'pw' });
  const first = await startGantry();
  expect(first.app.channels.read('link').demo).toBe(true);
  expect((await first.command('source.set', { source: gameAt(game.port), password: 'pw' })).status).toBe(200);
  await first.close();
  const second = await startGantry({ dataFolder: first.dataFolder });
  await soon(() => second.app.channels.read('link')).toEqual({ ...CONNECTED, source: 'lfs', demo: false });
});
