// Many viewers of /timing in one process, subscribed as that page is.
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { io } from 'socket.io-client';

const [url, count] = process.argv.slice(2);
const viewers = [];

for (let index = 0; index < Number(count); index++) {
  const socket = io(url, { transports: ['websocket'], forceNew: true, reconnection: false });
  const viewer = { bytes: 0, heardAt: 0, longestWaitMs: 0 };
  viewers.push(viewer);
  socket.io.engine.on('data', (data) => (viewer.bytes += data.length));
  socket.on('patch', (name) => {
    // The clock changes in every update, whereas steady gaps may not.
    if (name !== 'session') return;
    viewer.longestWaitMs = Math.max(viewer.longestWaitMs, performance.now() - viewer.heardAt);
    viewer.heardAt = performance.now();
  });
  socket.emit('subscribe', ['link', 'session', 'timing', 'events'], { patches: true });
  await new Promise((resolve) => socket.once('timing', resolve));
}

// Each report covers the time since the one before.
process.on('message', (message) => {
  if (message !== 'report') return;
  const now = performance.now();
  process.send({
    mostBytes: Math.max(...viewers.map(({ bytes }) => bytes)),
    longestWaitMs: Math.max(...viewers.map(({ longestWaitMs, heardAt }) => Math.max(longestWaitMs, now - heardAt))),
  });
  for (const viewer of viewers) Object.assign(viewer, { bytes: 0, heardAt: now, longestWaitMs: 0 });
});
process.send('ready');
