import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { Game } from '../../../server/lfs/game';
import { GameFeed } from '../../../server/lfs/gameFeed';
import { REQUEST } from '../../../server/lfs/requestIds';
import { WholeSets } from '../../../server/lfs/readPositions';
import { packet, versionPacket } from '../../support/fakeGame';
import { watchTimers } from '../../support/timers';

const SOON = { timeout: 10_000 };
/** The link's time-outs and repeats count these. */
const TICK_MS = 250;
const car = (plid, info) => packet(38, 32, { 3: [1], 8: [plid], 10: [info] });
const first = car(1, 64);
const middle = car(2, 0);
const last = car(3, 128);

test('a set of positions that lost a datagram is dropped whole', () => {
  const sets = new WholeSets();
  const through = (...packets) => packets.flatMap((one) => sets.add(one));
  expect(through(first, middle, last)).toEqual([first, middle, last]);
  expect(through(middle, last)).toEqual([]);
  expect(through(first, middle, middle, last)).toEqual([]);
  expect(through(first, last)).toEqual([]);
  expect(through(first, middle, first, middle, last)).toEqual([first, middle, last]);
});

async function linkOverUdp(answer) {
  const socket = createSocket('udp4', (bytes, { port }) =>
    answer(bytes)?.forEach((reply) => socket.send(reply, port, '127.0.0.1')),
  );
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  const game = new Game();
  const options = { host: '127.0.0.1', port: socket.address().port, transport: 'udp', password: '', intervalMs: 50 };
  await game.use((sink) => new GameFeed(options, sink));
  onTestFinished(() => game.close().then(() => socket.close()));
  return game;
}

test('a broken datagram is skipped, and a resync whose end is lost is asked for again', async () => {
  const skipWait = watchTimers();
  let ends = 0;
  const game = await linkOverUdp((bytes) => {
    if (bytes[1] === 1) return [Buffer.from([0, 0, 0, 0]), Buffer.from([9, 5, 0]), versionPacket(10)];
    const lost = bytes[2] === REQUEST.synced && ends++ === 0;
    return bytes[3] === 3 && !lost ? [Buffer.from([1, 3, bytes[2], 4])] : [];
  });
  const synced = game.next('synced', 10_000);
  await expect.poll(() => (ends === 1 && skipWait(TICK_MS), ends), SOON).toBeGreaterThan(1);
  expect(await synced).toBeDefined();
  expect(ends).toBe(2);
});

test('silence is explained, and the game is told to free its place before the next try', async () => {
  const skipWait = watchTimers();
  const heard = [];
  const game = await linkOverUdp((bytes) => void heard.push(bytes[1] === 1 ? 'greeting' : `tiny ${bytes[3]}`));
  await expect.poll(() => heard.length, SOON).toBeGreaterThan(0);
  await expect.poll(() => (skipWait(TICK_MS), heard.slice(0, 3)), SOON).toEqual(['greeting', 'tiny 2', 'greeting']);
  expect(game.status.reason).toMatch(/Nothing answers on UDP port.*wrong password/);
});
