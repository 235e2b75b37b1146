// Many viewers of /timing in one process, subscribed as that page is.
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { io } from 'socket.io-client';

const [url, count] = process.argv.slice(2);
const viewers = [];

/** The wall clock less the race's clock on the page. It is at its largest just before an update. */
const lagOf = (viewer) => performance.timeOrigin + performance.now() - viewer.shownMs;

for (let index = 0; index < Number(count); index++) {
  const socket = io(url, { transports: ['websocket'], forceNew: true, reconnection: false });
  const viewer = { bytes: 0, shownMs: 0, mostLagMs: 0 };
  viewers.push(viewer);
  socket.io.engine.on('data', (data) => (viewer.bytes += data.length));
  socket.on('patch', (name, patch) => {
    if (name !== 'session' || patch.timeMs === undefined) return;
    viewer.mostLagMs = Math.max(viewer.mostLagMs, lagOf(viewer));
    viewer.shownMs = patch.timeMs;
  });
  socket.emit('subscribe', ['link', 'session', 'timing', 'events'], { patches: true });
  await new Promise((resolve) => socket.once('timing', resolve));
}

// Each report covers the time since the one before.
process.on('message', (message) => {
  if (message !== 'report') return;
  process.send({
    mostBytes: Math.max(...viewers.map(({ bytes }) => bytes)),
    mostLagMs: Math.max(...viewers.map((viewer) => Math.max(viewer.mostLagMs, lagOf(viewer)))),
  });
  for (const viewer of viewers) Object.assign(viewer, { bytes: 0, mostLagMs: 0 });
});
process.send('ready');
