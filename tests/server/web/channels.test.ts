import { io } from 'socket.io-client';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Channels } from '../../../server/web/channels';
import { WebServer } from '../../../server/web/webServer';
import { applyPatch } from '../../../shared/patch';
import { startGantryOnDemo } from '../../support/demo';
import { watchTimers } from '../../support/timers';

afterEach(() => vi.useRealTimers());

test('standings go out at most five times a second, and only when they changed', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  const channels = new Channels();
  let laps = 0;
  const changed = channels.serve('standings', () => [{ laps }]);
  const heard = [];
  channels.watch('standings', ([row]) => heard.push(row.laps));
  for (let ms = 0; ms < 2000; ms += 10) {
    if (ms < 1000) laps++;
    changed();
    vi.advanceTimersByTime(10);
  }
  expect(heard).toEqual([20, 40, 60, 80, 100]);
});

test('nothing is worked out for a channel that nobody watches', () => {
  vi.useFakeTimers();
  const channels = new Channels();
  const work = vi.fn();
  channels.serve('standings', work)();
  channels.stream('cars', work);
  vi.runAllTimers();
  expect(work).not.toHaveBeenCalled();
});

test('a polled channel is read while it is watched, and keeps no timer otherwise', () => {
  vi.useFakeTimers();
  const channels = new Channels();
  let clean = false;
  channels.poll('mixer', 250, () => ({ clean }));
  expect(vi.getTimerCount()).toBe(0);
  const heard = [];
  const stop = channels.watch('mixer', (mixer) => heard.push(mixer.clean));
  clean = true;
  vi.advanceTimersByTime(1100);
  stop();
  expect([heard, vi.getTimerCount()]).toEqual([[true], 0]);
});

async function serveNotices() {
  const web = new WebServer({ host: '127.0.0.1', publicNames: [], pagesFolder: '.', report: expect.unreachable });
  const url = `http://127.0.0.1:${await web.listen(0)}`;
  onTestFinished(() => web.close());
  let value = [{ key: 'a', text: 'first' }];
  const changed = web.channels.serve('notices', () => value);
  function follow(options) {
    const follower = { updates: 0, socket: io(url, { transports: ['websocket'], forceNew: true }) };
    follower.socket.emit('subscribe', ['notices'], options).onAny((event, payload, patch) => {
      if (event === 'notices') follower.value = payload;
      if (event === 'patch') follower.value = applyPatch(follower.value, (follower.patch = patch));
      follower.updates++;
    });
    onTestFinished(() => void follower.socket.close());
    return follower;
  }
  return { follow, say: (text) => changed((value = [{ key: 'a', text }])) };
}

const textOf = (follower, meanwhile?) =>
  expect.poll(() => (meanwhile?.(), follower.value?.[0].text.slice(0, 10)), { timeout: 15_000, interval: 5 });

test('a subscriber gets a snapshot and then changes, whole or as patches', async () => {
  const { follow, say } = await serveNotices();
  const whole = follow();
  const patched = follow({ patches: true });
  for (const follower of [whole, patched]) await textOf(follower).toBe('first');
  say('second');
  for (const follower of [whole, patched]) await textOf(follower).toBe('second');
  expect([whole.patch, patched.patch]).toEqual([undefined, { 0: { text: 'second' } }]);
});

test('a client that stops reading delays nobody, and is skipped forward when it reads again', async () => {
  const CHECK_MS = 1000;
  const skipWait = watchTimers();
  const { follow, say } = await serveNotices();
  const quick = follow({ patches: true });
  const slow = follow({ patches: true });
  for (const follower of [quick, slow]) await textOf(follower).toBe('first');
  const { ws } = slow.socket.io.engine.transport;
  ws.pause();
  for (let update = 0; update < 16; update++) {
    const mark = String(update).padEnd(10);
    say(mark.padEnd(update < 12 ? 2_000_000 : 0));
    await textOf(quick).toBe(mark);
    if (update >= 11) skipWait(CHECK_MS);
  }
  ws.resume();
  await textOf(slow, () => skipWait(CHECK_MS)).toBe('15'.padEnd(10));
  expect(slow.updates).toBeLessThan(quick.updates);
});

test('a program gets one cars frame for each set from then on, and a page also starts from the latest', async () => {
  const gantry = await startGantryOnDemo();
  await gantry.play(1000);
  const program = gantry.subscribe('cars', 'link');
  const page = gantry.subscribe().socket;
  const pageFrames = [];
  page.on('cars', (frame) => pageFrames.push(frame)).emit('subscribe', ['cars'], { patches: true });
  await expect.poll(() => [program.all.link.length, pageFrames.length], { timeout: 15_000 }).toEqual([1, 1]);
  await gantry.play(1000);
  await Promise.all([program.socket, page].map((socket) => socket.emitWithAck('command', 'notices.dismiss')));
  expect(program.all.cars.length).toBe(20);
  expect(pageFrames.slice(1)).toEqual(program.all.cars);
});
