import { IR_SEL } from 'node-insim-4/packets';
import {
  HInfo,
  IS_BFN,
  IS_BTN,
  IS_MSL,
  IS_MST,
  IS_MSX,
  IS_MTC,
  IS_SCH,
  PacketType,
  TinyType,
} from 'node-insim-5/packets';
import { expect, test } from 'vitest';
import { MAX_CLIENTS_PER_ADDRESS } from '../../../../server/lfs/insimRelay/server';
import { startGantryOnDemo } from '../../../support/demo';
import { packet, startFakeGame } from '../../../support/fakeGame';
import { gameAt, startGantry } from '../../../support/gantry';
import { connectToRelay, relayPortOf } from '../../../support/relayClient';

const SOON = { timeout: 10_000 };
const PASSWORDS = { gamePassword: 'admin-secret', spectatorPassword: 'watch-secret' };
const AS = { spectator: { Spec: 'watch-secret' }, admin: { Admin: 'admin-secret' } };
const ERROR = 255;

function withJoin(gantry) {
  const port = relayPortOf(gantry);
  const name = gantry.app.channels.read('relay').hosts[0].name;
  async function join(role) {
    const client = await connectToRelay(port);
    if (role) expect((await client.select({ HName: name, ...AS[role] })).Type).toBe(PacketType.ISP_VER);
    return client;
  }
  return { ...gantry, name, join };
}

const onDemo = async () =>
  withJoin(await startGantryOnDemo({ password: 'admin-secret', atMs: 20_000 }, { relayPort: 0, ...PASSWORDS }));

async function onFakeGame(options = PASSWORDS) {
  const game = await startFakeGame({ password: options.gamePassword });
  const gantry = await startGantry({ source: gameAt(game.port), relayPort: 0, ...options });
  await expect.poll(() => gantry.app.game.connected, SOON).toBe(true);
  return { ...withJoin(gantry), game, say: (...packets) => game.main().socket.write(Buffer.concat(packets)) };
}

const button = (ClickID, Text, ReqI = 5) => new IS_BTN({ ReqI, ClickID, L: 1, T: 1, W: 9, H: 9, BStyle: 8, Text });

test('the relay is off unless a port is given', async () => {
  expect((await startGantry()).app.channels.read('relay')).toBeNull();
});

test('the host list names the game, its track and its people, and a selection is answered with the version', async () => {
  const { join, app, name } = await onDemo();
  const client = await join();
  const list = await client.hosts();
  const { track, connections } = app.game.state;
  expect(list).toMatchObject({ Size: 44, ReqI: 9, NumHosts: 1 });
  const info = new HInfo().unpack(new Uint8Array(list.bytes.subarray(4)));
  expect(info).toMatchObject({ HName: name, Track: track, NumConns: connections });
  expect(info.Flags & (1 | 64 | 128)).toBe(1 | 64 | 128);
  const coloured = `^1${name.toUpperCase()}`;
  expect(await client.select({ HName: coloured, ...AS.spectator })).toMatchObject({ Size: 20, ReqI: 7, InSimVer: 10 });
});

test('each of the six errors is given for its cause, and no password reaches the log', async () => {
  const { join, name, log } = await onFakeGame();
  const client = await join();
  const refused = (ErrNo, ReqI) => ({ Type: ERROR, ErrNo, ReqI });
  expect(await client.ask(Buffer.from([8, 252, 3, 0, 0, 0, 0, 0]), ERROR)).toMatchObject(refused(1, 0));
  expect(await client.ask(client.tiny(TinyType.TINY_SST), ERROR)).toMatchObject(refused(2, 0));
  expect(await client.select({ HName: 'Elsewhere', ...AS.spectator })).toMatchObject(refused(3, 7));
  expect(await client.select({ HName: name, Admin: 'guess', ...AS.spectator })).toMatchObject(refused(4, 7));
  expect(await client.select({ HName: name, Spec: 'guess' })).toMatchObject(refused(5, 7));
  expect(await client.select({ HName: name })).toMatchObject(refused(6, 7));
  expect(await client.ask(Buffer.from([0, 0, 0, 0]), ERROR)).toMatchObject(refused(1, 0));
  await expect.poll(() => client.socket.destroyed).toBe(true);
  expect(log.join()).not.toMatch(/secret|guess/);
});

test('the admin password is enough by itself, and a failed selection takes the role away', async () => {
  const { join, name } = await onFakeGame();
  const spectator = await join('spectator');
  const admin = await join('admin');
  expect([await spectator.isAdmin(), await admin.isAdmin()]).toEqual([false, true]);
  await admin.select({ HName: name });
  expect(await admin.isAdmin()).toBe(false);
});

test('with no admin password nobody is admin', async () => {
  const { join, name } = await onFakeGame({});
  const client = await join();
  expect((await client.select({ HName: name, Admin: 'anything' })).ErrNo).toBe(4);
  expect((await client.select({ HName: name })).Type).toBe(PacketType.ISP_VER);
  expect(await client.isAdmin()).toBe(false);
});

test.each([
  ['spectator', [1, 3, 6, 7, 8, 10, 13, 14, 15, 18, 19, 20], []],
  ['admin', [1, 3, 5, 6, 7, 8, 10, 13, 14, 15, 18, 19, 20], [6, 13, 14, 39, 40, 42, 45]],
])('the %s may send exactly what the protocol lists', async (role, tinies, types) => {
  const { join } = await onFakeGame();
  // Two clients, since one would be held up by the rate limit.
  let client = await join(role);
  const SIZES = { 13: 68, 14: 12, 39: 100, 40: 132, 45: 16 };
  async function accepted(bytes) {
    const before = client.of(ERROR).length;
    client.send(bytes);
    await client.isAdmin();
    return client.of(ERROR).length === before;
  }
  const allowedTinies = [];
  const allowedTypes = [];
  for (let subType = 0; subType <= 31; subType++) if (await accepted(client.tiny(subType))) allowedTinies.push(subType);
  client = await join(role);
  for (const type of [...Array(72).keys(), 251, 253, 255].filter((one) => one !== PacketType.ISP_TINY)) {
    const size = SIZES[type] ?? 8;
    if (await accepted(packet(type, size).fill(size, 0, 1))) allowedTypes.push(type);
  }
  expect(allowedTinies).toEqual([0, ...tinies]);
  expect(allowedTypes).toEqual(types);
});

test("an admin's packets reach the game with InSim's size byte, and a spectator's do not", async () => {
  const { join, game } = await onFakeGame();
  const made = (Msg) => [
    new IS_MST({ Msg }),
    new IS_MSX({ Msg }),
    new IS_MSL({ Msg }),
    new IS_MTC({ UCID: 255, Text: Msg }),
    new IS_SCH({ CharB: 86 }),
    Buffer.from([4, 3, 0, TinyType.TINY_VTC]),
  ];
  for (const role of ['spectator', 'admin']) {
    const client = await join(role);
    made(role).forEach(client.send);
    await client.settle();
  }
  const got = game
    .main()
    .packets.filter((bytes) => bytes[1] !== 1 && (bytes[1] !== 3 || bytes[3] === TinyType.TINY_VTC));
  expect(got).toEqual(made('admin').map((one) => (one.pack ? Buffer.from(one.pack()) : one.fill(1, 0, 1))));
});

test("a reply goes to the one who asked, with its own ReqI, and neither side sees the other's", async () => {
  const { join, app, play } = await onDemo();
  const first = await join('spectator');
  const second = await join('spectator');
  const idle = await join('spectator');
  const events = [];
  app.game.events.on(({ type }) => events.push(type));
  // These are the ids of Gantry's own resync.
  first.send(first.tiny(TinyType.TINY_NPL, 254));
  second.send(second.tiny(TinyType.TINY_NCN, 254));
  for (const id of [252, 253]) first.send(first.tiny(TinyType.TINY_PING, id));
  await Promise.all([first.settle(), second.settle()]);
  expect(events.filter((type) => ['player', 'connection', 'syncing', 'synced'].includes(type))).toEqual([]);

  app.game.send({ type: 'resync' });
  await play(200);
  await idle.settle();
  const replies = ({ heard }) => heard.filter((bytes) => bytes[2] !== 0).map((bytes) => `${bytes[1]}:${bytes[2]}`);
  const { players, connections } = app.game.state;
  expect(replies(first)).toEqual(['2:7', ...Array(players).fill('21:254'), '3:252', '3:253', '3:99']);
  expect(replies(second)).toEqual(['2:7', ...Array(connections).fill('18:254'), '3:99']);
  expect(replies(idle)).toEqual(['2:7', '3:99']);
});

test('positions go 8 cars to a packet, with the first and the last of each set marked', async () => {
  const { join, app, play } = await onDemo();
  const client = await join('spectator');
  const set = app.game.next('positions', 10_000);
  await play(50);
  await client.settle();
  const plids = (await set).cars.map(({ plid }) => plid);
  const packets = client.of(PacketType.ISP_MCI);
  expect(plids.length).toBeGreaterThan(16);
  expect(packets.every(({ Size, NumC }) => NumC <= 8 && Size === 4 + 28 * NumC)).toBe(true);
  const cars = packets.flatMap(({ Info }) => Info);
  expect(cars.map(({ PLID }) => PLID)).toEqual(plids);
  expect(cars.map(({ Info }) => Info & 192)).toEqual([64, ...Array(plids.length - 2).fill(0), 128]);
});

test('chat, commands, addresses, setups and unknown packets never reach a spectator', async () => {
  const { join, say } = await onFakeGame();
  const spectator = await join('spectator');
  const admin = await join('admin');
  const outsider = await join();
  const chat = (userType) => packet(11, 16, { 6: [userType], 8: 'hello' });
  say(chat(0), chat(1), chat(3), packet(12, 16), packet(55, 16), packet(57, 16), packet(70, 8), packet(99, 8));
  say(packet(54, 488), packet(24, 20));
  await Promise.all([spectator.settle(), admin.settle()]);
  const types = ({ heard }) => heard.filter((bytes) => bytes[2] === 0).map((bytes) => bytes[1]);
  expect(types(spectator)).toEqual([24]);
  expect(types(admin)).toEqual([11, 11, 12, 55, 57, 70, 99, 24]);
  expect(outsider.heard).toEqual([]);
});

test("an admin's buttons leave Gantry's alone, report their clicks to it alone, and go when it goes", async () => {
  const { join, app, demo, settle } = await onDemo();
  const look = { left: 1, top: 20, width: 9, height: 9, background: 'dark', align: 'left', clickable: true };
  app.game.send({ type: 'button', button: { id: 0, text: 'Ours', ...look } });
  const admin = await join('admin');
  const other = await join('admin');
  const clicks = [];
  app.game.on('buttonClicked', (click) => clicks.push(click));
  const shown = () => Object.fromEntries(demo.screen.buttons.map(({ id, text }) => [id, text]));
  admin.send(button(0, 'Moved'));
  admin.send(button(7, 'Kept'));
  await admin.settle();
  other.send(new IS_BFN({ SubT: 1 }));
  await other.settle();
  expect(shown()).toEqual({ 0: 'Ours', 7: 'Kept', 239: 'Moved' });

  demo.screen.click(239);
  await Promise.all([admin.settle(), other.settle()]);
  expect(admin.of(PacketType.ISP_BTC)).toMatchObject([{ ReqI: 5, ClickID: 0 }]);
  expect([other.of(PacketType.ISP_BTC), clicks]).toEqual([[], []]);
  admin.send(new IS_BFN({ SubT: 0, ClickID: 0 }));
  await admin.settle();
  expect(shown()).toEqual({ 0: 'Ours', 7: 'Kept' });
  admin.socket.destroy();
  await expect.poll(() => settle().then(shown), SOON).toEqual({ 0: 'Ours' });
});

test('repeated wrong passwords are answered ever more slowly, also on new connections', async () => {
  const { join, name } = await onFakeGame();
  for (let tries = 0; tries < 7; tries++) await (await join()).select({ HName: name, Admin: 'guess' });
  await join('spectator');
  const startMs = performance.now();
  await (await join()).select({ HName: name, Admin: 'guess' });
  expect(performance.now() - startMs).toBeGreaterThan(350);
});

test('a flood of requests reaches the game no faster than the cap', async () => {
  const { join, game } = await onFakeGame();
  const greedy = await join('spectator');
  const polite = await join('spectator');
  const startMs = performance.now();
  greedy.send(Buffer.concat(Array(10_000).fill(greedy.tiny(TinyType.TINY_NPL))));
  for (let turn = 0; turn < 5; turn++) await polite.settle();
  const lists = game.main().packets.filter((bytes) => bytes[3] === TinyType.TINY_NPL && bytes[2] < 250).length;
  expect(lists).toBeGreaterThan(0);
  expect(lists).toBeLessThanOrEqual(11 + (performance.now() - startMs) / 200);
});

test('clients are capped, and one that has selected nothing gives way', async () => {
  const { join, name } = await onFakeGame();
  const idler = await join();
  for (let count = 0; count < MAX_CLIENTS_PER_ADDRESS; count++) await join('spectator');
  const extra = await join();
  extra.send(new IR_SEL({ ReqI: 1, HName: name, ...AS.spectator }));
  await expect.poll(() => [idler.socket.destroyed, extra.socket.destroyed], SOON).toEqual([true, true]);
  expect(extra.heard).toEqual([]);
});

test('when the game goes its clients are closed, and the host list is empty', async () => {
  const { join, game } = await onFakeGame();
  const client = await join('spectator');
  await game.close();
  await expect.poll(() => client.socket.destroyed, SOON).toBe(true);
  expect(await (await join()).hosts()).toMatchObject({ Size: 4, NumHosts: 0 });
});

test('a relay port that is taken is named', async () => {
  const { port } = await startFakeGame();
  await expect(startGantry({ relayPort: port })).rejects.toThrow(/in use.*--relay-port/);
});
