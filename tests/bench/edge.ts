// What a public timing page costs: `npm run bench:edge -- [VIEWERS]`. The edge runs alone in this
// process, so that its processor time can be read; the race, Gantry and the viewers are in others.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { startEdge } from '../../server/wiring/edge';
import { startRedis } from '../real/redis';
import { RACES, startHost } from '../real/reference';
import { launchGantry } from '../support/launch';

const SECONDS = 30;
const [viewers = '2000', redisUrl, edgePort] = process.argv.slice(2);

/** Subscribes as /timing does. */
async function watch(count) {
  const socket = new WebSocket(`ws://127.0.0.1:${edgePort}/socket.io/?EIO=4&transport=websocket`);
  socket.on('message', (bytes) => {
    count(bytes.length);
    if (bytes[0] === 0x30) socket.send('40');
    else if (bytes[0] === 0x32) socket.send('3');
    else if (bytes[1] === 0x30) socket.send('42["subscribe",["link","session","timing","events"],{"patches":true}]');
  });
  await once(socket, 'open');
  return socket;
}

async function playAndWatch() {
  const host = await startHost(RACES.full());
  const gantry = await launchGantry(['--lfs', `127.0.0.1:${host.port}`], { env: { GANTRY_REDIS_URL: redisUrl } });
  while ((await gantry.state()).standings.length === 0) await sleep(100);
  await host.runTo(230_000, Infinity);
  while ((await gantry.state()).session.timeMs < 230_000) await sleep(100);
  let bytes = 0;
  const sockets = [];
  while (sockets.length < Number(viewers)) sockets.push(await watch((size) => (bytes += size)));
  await sleep(2000);
  process.send('ready');
  bytes = 0;
  await host.runTo(230_000 + SECONDS * 1000);
  process.send({ bytes, open: sockets.filter(({ readyState }) => readyState === WebSocket.OPEN).length });
  await gantry.stop();
  process.exit();
}

async function measure() {
  const redis = await startRedis();
  try {
    const edge = await startEdge({ redisUrl: redis.url, host: '127.0.0.1', port: 0, publicNames: [], log() {} });
    const received = async () => Number(/total_net_input_bytes:(\d+)/.exec(await redis.command('INFO', 'stats'))[1]);
    const child = fork(import.meta.filename, [viewers, redis.url, String(edge.port)]);
    await once(child, 'message');
    const before = await received();
    const cpu = process.cpuUsage();
    const [{ bytes, open }] = await once(child, 'message');
    const { user, system } = process.cpuUsage(cpu);
    console.table({
      'viewers still connected': open,
      'kB/s into Redis': Math.round(((await received()) - before) / SECONDS / 1000),
      'kB/s to each viewer': Math.round(bytes / open / SECONDS / 100) / 10,
      "% of a core, the edge's": Math.round((user + system) / SECONDS / 10_000),
      "MB of memory, the edge's": Math.round(process.memoryUsage().rss / 1e6),
    });
    await Promise.all([once(child, 'exit'), edge.close()]);
  } finally {
    await redis.kill();
  }
}

await (redisUrl ? playAndWatch() : measure());
