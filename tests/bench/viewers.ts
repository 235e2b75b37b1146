import { setTimeout as sleep } from 'node:timers/promises';
import { ask, bendOf, cpuDuring, fixed, median, MOST_BEND, reference, SIZES, Skipped } from './rig';

const ROUNDS = 4;
const TURN_MS = 6000;
const RUN_UP_MS = 2000;

/** Plays for a while, and gives what `server` spent and how the worst-off viewer of `crowd` fared. */
export async function watchFor(spanMs, { host, server, crowd }) {
  const playing = host.play(RUN_UP_MS + spanMs + 500);
  await sleep(RUN_UP_MS);
  // The game's own lag behind the wall clock, at its least, so that no viewer is flattered.
  let gameLagMs = Infinity;
  const note = () => (gameLagMs = Math.min(gameLagMs, performance.timeOrigin + performance.now() - host.timeMs));
  host.on('cars', note);
  await ask(crowd, 'report');
  const cpu = await cpuDuring(server, () => sleep(spanMs));
  const { mostBytes, mostLagMs } = await ask(crowd, 'report');
  host.off('cars', note);
  await playing;
  host.pause();
  return { cpu, kbPerSecond: mostBytes / spanMs, behindMs: mostLagMs - gameLagMs };
}

async function withViewers(rig, count, fromMs, race) {
  const host = await rig.host(race);
  const gantry = await rig.gantry(host, 50);
  await host.play(fromMs, 32);
  return { host, server: gantry.child, crowd: (await rig.peer('viewers', gantry.url, count)).child };
}

/** Real cars' gaps change far more often than those of the made-up field. */
export async function realTraffic(rig) {
  if (!reference) throw new Skipped('it needs a real race from ../shared.');
  const { kbPerSecond } = await watchFor(15_000, await withViewers(rig, 1, 130_000, reference.RACES.aston()));
  const result = `${fixed(kbPerSecond, 1)} kB/s`;
  return [['Traffic for a viewer on lap 2 of a real 27-car race', result, 'under 10 kB/s', kbPerSecond < 10]];
}

/** Three servers, each with a crowd of its own, take turns. */
export async function viewers(rig) {
  const sides = [];
  for (const count of SIZES) {
    sides.push({ turns: [], ...(await withViewers(rig, count, 200_000)) });
  }
  for (let round = 0; round <= ROUNDS; round++) {
    for (const side of sides) side.turns.push(await watchFor(TURN_MS, side));
  }

  // The first round is slower, while the code is compiled.
  const cpus = sides.map(({ turns }) => median(turns.slice(1).map(({ cpu }) => cpu)));
  const worst = (key) => Math.max(...sides[2].turns.map((turn) => turn[key]));
  const growth = cpus[2] / cpus[0];
  return [
    [
      '1,000 viewers: the furthest that any was behind the game',
      `${fixed(worst('behindMs'), 0)} ms`,
      'all stay current (under 1 s)',
      worst('behindMs') < 1000,
    ],
    [
      '1,000 viewers: traffic for each',
      `${fixed(worst('kbPerSecond'), 1)} kB/s`,
      'under 10 kB/s',
      worst('kbPerSecond') < 10,
    ],
    [
      '1,000 viewers: CPU, against 100',
      `${fixed(growth, 1)}×; bend ${fixed(bendOf(cpus))} (${cpus.map((cpu) => fixed(cpu * 100, 1)).join('%, ')}% of a core)`,
      `at most 10×; bend under ${MOST_BEND}`,
      growth <= 10 && bendOf(cpus) < MOST_BEND,
    ],
  ];
}
