import { ask, bendOf, fixed, median, MOST_BEND, SIZES } from './rig';

const ROUNDS = 9;

const rosterOf = (drivers) =>
  [
    'username,name,number,team,country',
    ...Array.from({ length: drivers }, (_, i) => `driver${i},Driver ${i},${i},Team ${i % 40},FI`),
  ].join('\n');

const pathOf = (name, keys) => ({
  name,
  keys: Array.from({ length: keys }, (_, i) => ({
    timeMs: i * 500,
    position: { x: i * 5, y: 50 * Math.sin(i / 5), z: 20 },
    heading: (i * 7) % 360,
    pitch: -10,
    roll: 0,
    fov: 60,
  })),
});

const JOBS = {
  'A roster of 1,000 drivers, against 100': async (gantry, size) => {
    const response = await fetch(`${gantry.url}/api/roster`, { method: 'PUT', body: rosterOf(size) });
    return [response.status];
  },
  'A path of 1,000 keys saved and started, against 100': async (gantry, size, round) => [
    (await gantry.command('path.save', pathOf(`Path ${round}`, size))).status,
    (await gantry.command('path.play', { name: `Path ${round}` })).status,
    (await gantry.command('camera.release')).status,
  ],
};

/** Each size has a Gantry of its own, so that their memory can be told apart. */
export async function scale(rig) {
  const host = await rig.host();
  const rows = [];
  for (const [title, job] of Object.entries(JOBS)) {
    const sides = [];
    for (const size of SIZES) sides.push({ size, gantry: await rig.gantry(host, 50), times: [] });
    for (let round = 0; round < ROUNDS; round++) {
      for (const { size, gantry, times } of sides) {
        const startedAt = performance.now();
        if ((await job(gantry, size, round)).some((status) => status !== 200)) throw new Error(`Refused: ${title}`);
        times.push(performance.now() - startedAt);
      }
    }
    const [usualMs, , largeMs] = sides.map(({ times }) => median(times));
    const heldMb = await Promise.all(sides.map(async ({ gantry }) => (await ask(gantry.child, 'heap')).heldKb / 1000));
    const time = largeMs / usualMs;
    const memory = heldMb[2] / heldMb[0];
    rows.push([
      title,
      `${fixed(time, 1)}× the time (${fixed(largeMs, 0)} ms); ${fixed(memory)}× the heap ` +
        `(${fixed(heldMb[2] - heldMb[0], 1)} MB more, bend ${fixed(bendOf(heldMb))})`,
      `at most 10×; bend under ${MOST_BEND}`,
      Math.max(time, memory) <= 10 && bendOf(heldMb) < MOST_BEND,
    ]);
  }
  return rows;
}
