import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { endsSet, packetReader } from './demoHost';
import { cpuDuring, fixed, median } from './rig';

const ROUNDS = 7;
const TURN_MS = 4000;
const WARM_UP_MS = 100_000;
const TIMING = ['cars', 'standings', 'timing', 'session'];
const OVERLAY = ['cars', 'link', 'timing', 'session', 'graphics', 'look', 'telemetry', 'track'];
const DESK = [
  ...OVERLAY,
  'standings',
  'events',
  'battles',
  'director',
  'programme',
  'mixer',
  'presets',
  'replay',
  'lens',
  'previewLens',
];

/** Times each set from the host's write to the client. `setsIn` counts the sets that a frame completes. */
function timeSets(host, url, channels, setsIn) {
  const sentAt = [];
  const delays = [];
  const socket = io(url, { transports: ['websocket'], forceNew: true, reconnection: false });
  socket.emit('subscribe', channels, { patches: true });
  host.on('cars', () => sentAt.push(performance.now()));
  socket.on('cars', (frame) => {
    const now = performance.now();
    for (const at of sentAt.splice(0, setsIn(frame))) delays.push(now - at);
  });
  return { delays, reset: () => (sentAt.length = delays.length = 0) };
}

/** A second Gantry that does all of a broadcast, where the forwarder has no equal. */
async function onAir(rig) {
  const host = await rig.host();
  const gantry = await rig.gantry(host, 10);
  for (const channels of [OVERLAY, DESK]) {
    const socket = io(gantry.url, { transports: ['websocket'], forceNew: true, reconnection: false });
    socket.emit('subscribe', channels, { patches: true });
  }
  await gantry.command('director.mode', { mode: 'auto' });
  return { host, child: gantry.child };
}

/** Delay and CPU at 48 cars every 10 ms, taking turns with the two baselines. */
export async function overhead(rig) {
  const hosts = [await rig.host(), await rig.host(), await rig.host()];
  const gantry = await rig.gantry(hosts[0], 10);
  const forwarder = await rig.peer('forwarder', hosts[1].port);
  const decoder = await rig.peer('nodeInsim', hosts[2].port);
  const read = packetReader();
  const setsIn = (bytes) => read(bytes).filter(endsSet).length;
  const sides = [
    { host: hosts[0], child: gantry.child, ...timeSets(hosts[0], gantry.url, TIMING, () => 1) },
    { host: hosts[1], child: forwarder.child, ...timeSets(hosts[1], forwarder.greeting, [], setsIn) },
    { host: hosts[2], child: decoder.child },
    await onAir(rig),
  ].map((side) => ({ ...side, cpu: [], delay: [] }));
  const [ours, bare, library, broadcast] = sides;

  await sleep(500);
  // Past the first lap, so that every gap is being worked out. The forwarder's code gets the same time to be compiled.
  for (const { host } of [ours, bare, broadcast]) await host.play(WARM_UP_MS, 16);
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

  const ratio = (key, other, side = ours) => median(side[key].map((value, round) => value / other[key][round]));
  const share = (side) => `${fixed(median(side.cpu) * 100, 1)}%`;
  return [
    [
      'Median delay, against the forwarder',
      `${fixed(ratio('delay', bare))}× (${fixed(median(ours.delay))} ms and ${fixed(median(bare.delay))} ms)`,
      'at most 1.3×',
      ratio('delay', bare) <= 1.3,
    ],
    [
      'Server CPU, against the forwarder',
      `${fixed(ratio('cpu', bare))}× (${share(ours)} and ${share(bare)} of a core)`,
      'at most 2×',
      ratio('cpu', bare) <= 2,
    ],
    ["Server CPU, against node-insim's decoding", `${fixed(ratio('cpu', library))}× (${share(library)} of a core)`],
    [
      'Server CPU with an overlay, a desk and the director on auto',
      `${fixed(ratio('cpu', bare, broadcast))}× the forwarder (${share(broadcast)} of a core)`,
    ],
  ];
}
