// Records what Gantry sends in real time, and plays it to a page one step at a time. However long the machine takes
// over a step, the page sees an even broadcast.
import { CHANNELS } from '../../shared/protocol';
import { decodeCarsFrame } from '../../shared/carsFrame';
import { expect } from '../support/browser';

/** Every channel's messages from a fresh start of the demo, each with the game time at which it came. */
export async function recordDemo({ subscribe, command }, untilMs) {
  const { socket, latest } = subscribe(...Object.keys(CHANNELS));
  const messages = [];
  let atMs = 0;
  socket.onAny((name, value) => {
    if (name === 'cars') atMs = decodeCarsFrame(value).timeMs;
    if (name in CHANNELS) messages.push({ atMs, name, value });
  });
  await expect.poll(() => latest.link).toBeDefined();
  await command('source.set', { source: { kind: 'demo' } });
  await expect.poll(() => atMs, { timeout: 10 * untilMs, intervals: [500] }).toBeGreaterThan(untilMs);
  socket.close();
  // What came before the start only sets the scene.
  const start = messages.findLastIndex((message, index) => message.atMs < messages[index - 1]?.atMs);
  return messages.map((message, index) => (index < start ? { ...message, atMs: 0 } : message));
}

/** A socket.io event, as the WebSocket carries it. */
const wireForm = (name, value) =>
  name === 'cars' ? ['451-["cars",{"_placeholder":true,"num":0}]', value] : [`42${JSON.stringify([name, value])}`];

function advanceAnimations(ms) {
  for (const animation of document.getAnimations()) {
    const nextMs = Number(animation.currentTime) + ms;
    if (nextMs < Number(animation.effect.getComputedTiming().endTime)) animation.currentTime = nextMs;
    else animation.finish();
  }
}

/** Call it before the page is opened. It gives a function that moves the recording and the page's clocks on. */
export async function playBack(page, messages) {
  const latest = new Map();
  const subscribers = new Map();
  const send = (socket, name) => wireForm(name, latest.get(name)).forEach((part) => socket.send(part));
  await page.routeWebSocket(/socket\.io/, (socket) => {
    const server = socket.connectToServer();
    const names = new Set();
    subscribers.set(socket, names);
    socket.onMessage((text) => {
      if (!text.startsWith('42["subscribe"')) return server.send(text);
      for (const name of JSON.parse(text.slice(2))[1]) {
        names.add(name);
        if (latest.has(name)) send(socket, name);
      }
    });
  });
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  const browser = await page.context().newCDPSession(page);
  await browser.send('Animation.setPlaybackRate', { playbackRate: 0 });

  let timeMs = 0;
  let next = 0;
  return async (ms) => {
    timeMs += ms;
    for (; messages[next]?.atMs <= timeMs; next++) {
      const { name, value } = messages[next];
      latest.set(name, value);
      for (const [socket, names] of subscribers) if (names.has(name)) send(socket, name);
    }
    await page.clock.runFor(ms);
    await Promise.all(page.frames().map((frame) => frame.evaluate(advanceAnimations, ms)));
    return timeMs;
  };
}
