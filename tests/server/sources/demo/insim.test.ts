import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';
import { InSimFlags, IS_CON, IS_ISI, IS_MCI, PacketType, SmallType, TinyType } from 'node-insim/packets';
import { expect, onTestFinished, test } from 'vitest';
import { ask } from '../../../../shared/game/confirm';
import { small, tiny } from '../../../../server/lfs/encoder';
import { Framer } from '../../../../server/lfs/framer';
import { Game } from '../../../../server/lfs/game';
import { GameFeed } from '../../../../server/lfs/gameFeed';
import { readDatagram } from '../../../../server/lfs/readDatagram';
import { startDemo } from '../../../support/demo';

const greeting = (fields = {}) => Buffer.from(new IS_ISI({ ReqI: 1, InSimVer: 10, ...fields }).pack());
const PATIENT = { timeout: 10_000 };

async function udpListener() {
  const heard = [];
  const socket = createSocket('udp4', (bytes) => heard.push(bytes));
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  return { socket, heard, port: socket.address().port };
}

/** `barrier` resolves once the demo has read all that was sent, and all that it sent has come. */
async function tcpClient(demo, fields) {
  const socket = connect(demo.port, '127.0.0.1');
  const framer = new Framer();
  const heard = [];
  onTestFinished(() => void socket.destroy());
  socket.on('error', () => {}).on('data', (chunk) => framer.push(chunk, (bytes) => heard.push(bytes)));
  socket.write(greeting(fields));
  const replies = () => heard.filter((bytes) => bytes.equals(tiny(TinyType.TINY_REPLY, 99))).length;
  const barrier = async () => {
    const before = replies();
    socket.write(tiny(TinyType.TINY_PING, 99));
    await expect.poll(replies, PATIENT).toBeGreaterThan(before);
  };
  await barrier();
  return { socket, barrier, of: (type) => heard.filter((bytes) => bytes[1] === type) };
}

/** The demo with nothing but the link to it. `heard` lists the events of one type since the first resync. */
async function linkTo(options) {
  const demo = await startDemo(options);
  const game = new Game();
  const events = [];
  onTestFinished(() => game.close());
  await game.use((sink) => new GameFeed({ host: '127.0.0.1', port: demo.port, password: '', intervalMs: 1000 }, sink));
  await game.next('synced', 20_000);
  game.events.on((event) => events.push(event));
  const play = async (ms) => {
    await demo.step(ms);
    await ask(game, 'camera');
  };
  return { demo, game, play, heard: (type) => events.filter((event) => event.type === type) };
}

test.each([9, 10])('in InSim %i a whole race decodes to what was simulated', async (version) => {
  const { demo, play, heard } = await linkTo({ version });
  const { race } = demo.scenario;
  await play(race.lengthMs);
  const simulated = (type) => race.events.filter((event) => event.type === type);

  expect(heard('lap').map(({ plid, lapMs }) => [plid, lapMs])).toEqual(
    simulated('lap').map(({ driver, lapMs }) => [driver.plid, lapMs]),
  );
  expect(heard('contact').map(({ timeMs }) => timeMs)).toEqual(simulated('contact').map(({ atMs }) => atMs));
  expect(heard('result').map(({ userName, position, car, totalMs }) => [userName, position, car, totalMs])).toEqual(
    simulated('result').map(({ driver, place, totalMs }) => [driver.userName, place, driver.model.code, totalMs]),
  );
  expect(heard('penalty').map(({ penalty }) => penalty)).toEqual(['driveThrough', null]);
  expect(heard('pitStop').map(({ fuelAdded, tyres }) => [fuelAdded, tyres[3]])).toEqual(
    simulated('pitStop').map(({ fuelAdded }) => [fuelAdded, 'R2']),
  );
  expect(heard('objectHit')).toMatchObject([{ plid: heard('garage')[0].plid }]);
  expect(heard('trackLimits').map(({ cause }) => cause)).toContain('wall');
});

test('a resync lists the session, the drivers in their code pages, the grid and the results so far', async () => {
  const { game, heard } = await linkTo({ session: 'qualifying', atMs: 200_000 });
  game.send({ type: 'resync' });
  await game.next('synced', 20_000);
  expect(heard('sessionStart')).toMatchObject([{ kind: 'qualifying', track: 'KR1', nodes: 360, checkpoints: 2 }]);
  expect(heard('player').map(({ nickname }) => nickname)).toEqual(
    expect.arrayContaining(['21 M.Quiroga', '3 高森 蓮', '9 J.Dvořáček', '52 Б.Стоилов', '77 Ν.Αλεξίου']),
  );
  expect(heard('connection')).toHaveLength(25);
  expect(heard('grid')[0].plids).toHaveLength(24);
  expect(heard('host')[0].name).toBe('Gantry Demo Cup');
  const bests = heard('result').map(({ bestLapMs }) => bestLapMs);
  expect(bests).toHaveLength(24);
  expect(bests).toEqual(bests.toSorted((a, b) => a - b));
});

test('qualifying opens just before its first time, leads to the race, and the race leads to qualifying', async () => {
  const { demo, play, heard } = await linkTo({ session: 'qualifying' });
  await play(10_000);
  expect(heard('result').length).toBeGreaterThan(0);
  for (const next of ['race', 'qualifying']) {
    demo.seek(demo.playback.session.lengthMs - 100);
    await play(2000);
    expect(heard('sessionStart').at(-1).kind).toBe(next);
  }
});

test("node-insim reads the demo's IS_CON and IS_MCI, and a client that asks for InSim 9 gets its layouts", async () => {
  const demo = await startDemo();
  const contact = demo.scenario.race.events.find(({ type }) => type === 'contact');
  demo.seek(contact.atMs - 100);
  const fields = { Flags: InSimFlags.ISF_CON | InSimFlags.ISF_MCI, Interval: 100 };
  const modern = await tcpClient(demo, fields);
  const old = await tcpClient(demo, { ...fields, InSimVer: 9 });
  await demo.step(100);
  await Promise.all([modern.barrier(), old.barrier()]);
  const read = (Packet, type) => new Packet().unpack(new Uint8Array(modern.of(type)[0]));
  const { A, B, Time } = read(IS_CON, PacketType.ISP_CON);
  expect([A.PLID, B.PLID]).toEqual([contact.driver.plid, contact.other.plid].sort((a, b) => a - b));
  expect(Time).toBe(contact.atMs);
  const { x, lap, position } = demo.playback.cars[0].car;
  expect(read(IS_MCI, PacketType.ISP_MCI).Info[0]).toMatchObject({
    X: Math.round(x * 65536),
    Lap: lap,
    Position: position,
  });
  expect(old.of(PacketType.ISP_CON)[0]).toHaveLength(40);
});

test('with a UDP port in the greeting, positions, OutGauge and OutSim go there', async () => {
  const demo = await startDemo({ atMs: 7000 });
  const udp = await udpListener();
  const tcp = await tcpClient(demo, { UDPPort: udp.port, Flags: InSimFlags.ISF_MCI, Interval: 100 });
  tcp.socket.write(Buffer.concat([small(SmallType.SMALL_SSG, 100), small(SmallType.SMALL_SSP, 100)]));
  await tcp.barrier();
  await demo.step(100);
  await expect.poll(() => udp.heard.map(({ length }) => length), PATIENT).toEqual([452, 228, 92, 64]);
  const [gauges, motion] = udp.heard.slice(2).map(readDatagram);
  expect(gauges).toMatchObject({ plid: demo.camera.viewPlid, throttle: 1, brake: 0 });
  expect(motion.longitudinalG).toBeGreaterThan(0.5);
  expect(tcp.of(PacketType.ISP_MCI)).toEqual([]);
});

test('a client may speak InSim over UDP alone', async () => {
  const demo = await startDemo();
  const { socket, heard } = await udpListener();
  socket.send(greeting(), demo.port, '127.0.0.1');
  await expect.poll(() => heard.length, PATIENT).toBe(1);
  socket.send(tiny(TinyType.TINY_SST, 7), demo.port, '127.0.0.1');
  await expect.poll(() => heard.map((bytes) => bytes[1]), PATIENT).toEqual([PacketType.ISP_VER, PacketType.ISP_STA]);
});

test('a wrong password closes the connection', async () => {
  const demo = await startDemo({ password: 'secret' });
  const socket = connect(demo.port, '127.0.0.1').resume();
  socket.write(greeting({ Admin: 'other' }));
  await once(socket, 'close');
  expect(socket.bytesRead).toBe(0);
  await tcpClient(demo, { Admin: 'secret' });
});

test('packets of any type and size leave it answering', async () => {
  const client = await tcpClient(await startDemo());
  const words = fc.array(fc.uint8Array({ minLength: 4, maxLength: 4 }), { minLength: 1, maxLength: 34, size: 'max' });
  for (const [type, parts] of fc.sample(fc.tuple(fc.integer({ min: 4, max: 50 }), words), 3000)) {
    const bytes = Buffer.concat(parts);
    bytes.set([parts.length, type]);
    client.socket.write(bytes);
  }
  await client.barrier();
  expect(client.socket.destroyed).toBe(false);
});
