import { RACES } from '../real/reference';
import { ask, fixed, median } from './rig';

const ROUNDS = 9;

const rosterOf = (drivers) =>
  [
    'username,name,number,team,country',
    ...Array.from({ length: drivers }, (_, i) => `driver${i},Driver ${i},${i},Team ${i % 40},FI`),
  ].join('\n');

const pathOf = (keys) => ({
  name: 'Bench',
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
  'A path of 1,000 keys saved and started, against 100': async (gantry, size) => [
    (await gantry.command('path.save', pathOf(size))).status,
    (await gantry.command('path.play', { name: 'Bench' })).status,
    (await gantry.command('camera.release')).status,
  ],
};

/** Each size has a Gantry of its own, so that their memory can be told apart. That of size 2 shows the fixed costs. */
export async function scale(rig) {
  const host = await rig.host(RACES.full());
  const rows = [];
  for (const [title, job] of Object.entries(JOBS)) {
    const sides = [];
    for (const size of [2, 100, 1000]) sides.push({ size, gantry: await rig.gantry(host, 50), times: [] });
    for (let round = 0; round < ROUNDS; round++) {
      for (const { size, gantry, times } of sides) {
        const startedAt = performance.now();
        if ((await job(gantry, size)).some((status) => status !== 200)) throw new Error(`Refused: ${title}`);
        times.push(performance.now() - startedAt);
      }
    }
    const [least, usual, large] = await Promise.all(
      sides.map(async ({ gantry, times }) => ({ ms: median(times), ...(await ask(gantry.child, 'heap')) })),
    );
    const time = large.ms / usual.ms;
    const [usualKb, largeKb] = [usual, large].map(({ heldKb }) => heldKb - least.heldKb);
    const memory = largeKb / usualKb;
    rows.push([
      title,
      `${fixed(time, 1)}× the time (${fixed(large.ms, 0)} ms), ${fixed(memory, 1)}× the memory (${fixed(largeKb, 0)} kB)`,
      'at most 10×',
      memory > 0 && Math.max(time, memory) <= 10,
    ]);
  }
  return rows;
}
