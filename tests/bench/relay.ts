import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { RACES } from '../real/reference';
import { cpuDuring, fixed, median } from './rig';

const ROUNDS = 7;
const TURN_MS = 3000;
const WARM_UP_MS = 100_000;
const BYTES_PER_SET = 3 * 4 + 48 * 28;

/** Times each set from the host's write to the client. `isSet` tells the frames that end a set. */
function timeSets(host, url, channels, isSet) {
  const sentAt = [];
  const delays = [];
  const socket = io(url, { transports: ['websocket'], forceNew: true, reconnection: false });
  socket.emit('subscribe', channels, { patches: true });
  host.on('cars', () => sentAt.push(performance.now()));
  socket.on('cars', (frame) => {
    const now = performance.now();
    for (const at of sentAt.splice(0, isSet(frame))) delays.push(now - at);
  });
  return { delays, reset: () => (sentAt.length = delays.length = 0) };
}

/** Delay and CPU at 48 cars every 10 ms, taking turns with the two baselines. */
export async function relay(rig) {
  const hosts = [await rig.host(RACES.full()), await rig.host(RACES.full()), await rig.host(RACES.full())];
  const gantry = await rig.gantry(hosts[0], 10);
  const forwarder = await rig.peer('forwarder', hosts[1].port);
  const decoder = await rig.peer('nodeInsim', hosts[2].port);
  const sides = [
    { child: gantry.child, ...timeSets(hosts[0], gantry.url, ['cars', 'timing', 'session'], () => 1) },
    {
      child: forwarder.child,
      ...timeSets(hosts[1], forwarder.greeting, [], (bytes) => Math.floor(bytes.length / BYTES_PER_SET)),
    },
    { child: decoder.child },
  ].map((side, index) => ({ ...side, host: hosts[index], cpu: [], delay: [] }));

  await sleep(500);
  // Past the first lap, so that every gap is being worked out.
  for (const { host } of sides.slice(0, 2)) await host.play(WARM_UP_MS, 16);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const side of sides) {
      await sleep(200);
      side.reset?.();
      const cpu = await cpuDuring(side.child, () => side.host.play(TURN_MS));
      side.host.pause();
      if (round === 0) continue;
      side.cpu.push(cpu);
      if (side.delays) side.delay.push(median(side.delays));
    }
  }

  const [ours, bare, library] = sides;
  const ratio = (key, other) => median(ours[key].map((value, round) => value / other[key][round]));
  const share = (side) => `${fixed(median(side.cpu) * 100, 1)}%`;
  return [
    [
      'Median delay, against the forwarder',
      `${fixed(ratio('delay', bare))}× (${fixed(median(ours.delay))} ms and ${fixed(median(bare.delay))} ms)`,
      'at most 1.3×',
      ratio('delay', bare) <= 1.3,
    ],
    [
      'Relay CPU, against the forwarder',
      `${fixed(ratio('cpu', bare))}× (${share(ours)} and ${share(bare)} of a core)`,
      'at most 1.6×',
      ratio('cpu', bare) <= 1.6,
    ],
    ["Relay CPU, against node-insim's decoding", `${fixed(ratio('cpu', library))}× (${share(library)} of a core)`],
  ];
}
