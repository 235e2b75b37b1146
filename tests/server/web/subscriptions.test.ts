import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { WebServer } from '../../../server/web/webServer';
import { watchTimers } from '../../support/timers';

const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 5 });

async function serveCars() {
  const web = new WebServer({ host: '127.0.0.1', publicNames: [], pagesFolder: '.', report: expect.unreachable });
  const url = `http://127.0.0.1:${await web.listen(0)}`;
  onTestFinished(() => web.close());
  async function follow(transports, options = {}) {
    const socket = io(url, { transports, forceNew: true, reconnection: false, ...options });
    onTestFinished(() => void socket.close());
    const frames = [];
    socket.on('cars', (frame) => frames.push(frame)).emit('subscribe', ['cars']);
    // Any answer shows that the subscription has been heard.
    await socket.emitWithAck('command', 'none');
    return { socket, frames };
  }
  return { web, follow, send: (frame) => web.channels.stream('cars', () => frame) };
}

test.each([[['websocket']], [['polling']], [['polling', 'websocket']]])(
  'frames of any length arrive whole and in order over %j',
  async (transports) => {
    const { follow, send } = await serveCars();
    const { socket, frames } = await follow(transports);
    await eventually(() => socket.io.engine.transport.name).toBe(transports.at(-1));
    const sent = [8, 125, 126, 872, 65_535, 65_536, 26].map((size) => Buffer.alloc(size, size));
    sent.forEach(send);
    await eventually(() => frames.length).toBe(sent.length);
    expect(frames.map((frame, index) => frame.equals(sent[index]))).toEqual(sent.map(() => true));
  },
);

test.each([[['websocket']], [['polling']]])(
  'a state of any length and script arrives as it is over %j',
  async (transports) => {
    const { web, follow } = await serveCars();
    let notices = [];
    const changed = web.channels.serve('notices', () => notices);
    const { socket } = await follow(transports);
    let heard;
    socket.on('notices', (value) => (heard = value)).emit('subscribe', ['notices']);
    await eventually(() => heard).toEqual([]);
    for (const text of ['a', 'ř"\\\u001e\ud800'.repeat(20), '車🏁'.repeat(20_000)]) {
      changed((notices = [{ key: 'a', text }]));
      await eventually(() => heard[0]?.text === text).toBe(true);
    }
  },
);

test('a WebSocket client that asks for base64 gets no binary frame', async () => {
  const { follow, send } = await serveCars();
  const { socket, frames } = await follow(['websocket'], { forceBase64: true });
  const binary = [];
  socket.io.engine.transport.ws.on('message', (_data, isBinary) => binary.push(isBinary));
  send(Buffer.from([1, 2, 3]));
  await eventually(() => frames).toEqual([Buffer.from([1, 2, 3])]);
  expect(binary).toEqual([false, false]);
});

test('frames do not pile up for a client that has stopped reading, and it goes on with whole ones', async () => {
  const CHECK_MS = 1000;
  const skipWait = watchTimers();
  const { follow, send } = await serveCars();
  const quick = await follow(['websocket']);
  const slow = await follow(['websocket']);
  const { ws } = slow.socket.io.engine.transport;
  ws.pause();
  let count = 0;
  const next = (size) => send(Buffer.alloc(size, ++count));
  while (count < 300) next(60_000);
  for (let turn = 0; turn < 30; turn++) {
    next(8);
    await eventually(() => quick.frames.length).toBe(count);
    if (turn % 10 === 5) skipWait(CHECK_MS);
  }
  ws.resume();
  await eventually(() => (skipWait(CHECK_MS), next(9), slow.frames.at(-1)?.length)).toBe(9);
  await eventually(() => quick.frames.length).toBe(count);
  expect(slow.frames.filter(({ length }) => length === 8).length).toBeLessThan(30);
  expect(slow.frames.every((frame) => frame.at(0) === frame.at(-1))).toBe(true);
});

test('messages that arrive together are acted on in order', async () => {
  const { follow, send } = await serveCars();
  const { socket, frames } = await follow(['polling']);
  for (const [last, expected] of [
    ['unsubscribe', 0],
    ['subscribe', 1],
  ]) {
    for (const event of ['subscribe', 'unsubscribe', 'subscribe', 'unsubscribe', last]) socket.emit(event, ['cars']);
    await socket.emitWithAck('command', 'none');
    send(Buffer.from([1]));
    await socket.emitWithAck('command', 'none');
    expect(frames).toHaveLength(expected);
  }
});

test('a socket gets a burst of 1,000 messages, and the others keep theirs', async () => {
  const { follow } = await serveCars();
  const [flooder, other] = [await follow(['websocket']), await follow(['websocket'])];
  const replies = await Promise.all(Array.from({ length: 2500 }, () => flooder.socket.emitWithAck('command', 'none')));
  expect(replies.findIndex(({ status }) => status === 429)).toBeGreaterThanOrEqual(998);
  expect((await other.socket.emitWithAck('command', 'none')).status).toBe(404);
  for (let again = 0; again < 2500; again++) flooder.socket.emit('subscribe', ['cars']);
  await eventually(() => flooder.socket.connected).toBe(false);
});
