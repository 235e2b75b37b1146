import { RACES } from '../real/reference';
import { ask, cpuDuring, fixed } from './rig';

const SPAN_MS = 15_000;

/** Real cars' gaps change far more often than those of the made-up field. */
export async function realTraffic(rig) {
  const host = await rig.host(RACES.aston());
  const gantry = await rig.gantry(host, 50);
  await host.play(130_000, 32);
  const { child } = await rig.peer('viewers', gantry.url, 1);
  await ask(child, 'report');
  await host.play(SPAN_MS);
  const kbPerSecond = (await ask(child, 'report')).mostBytes / SPAN_MS;
  return [
    [
      'Traffic for a viewer on lap 2 of a real 27-car race',
      `${fixed(kbPerSecond, 1)} kB/s`,
      'under 10 kB/s',
      kbPerSecond < 10,
    ],
  ];
}

export async function viewers(rig) {
  const host = await rig.host(RACES.full());
  const gantry = await rig.gantry(host, 50);
  await host.play(200_000, 32);
  const crowds = [];

  async function grownBy(count) {
    crowds.push((await rig.peer('viewers', gantry.url, count)).child);
    await host.play(3000);
    await Promise.all(crowds.map((crowd) => ask(crowd, 'report')));
    const cpu = await cpuDuring(gantry.child, () => host.play(SPAN_MS));
    const reports = await Promise.all(crowds.map((crowd) => ask(crowd, 'report')));
    const worst = (key) => Math.max(...reports.map((report) => report[key]));
    return { cpu, kbPerSecond: worst('mostBytes') / SPAN_MS, waitMs: worst('longestWaitMs') };
  }

  const hundred = await grownBy(100);
  const { cpu, kbPerSecond, waitMs } = await grownBy(900);
  return [
    [
      '1,000 viewers: longest wait for an update',
      `${fixed(waitMs, 0)} ms`,
      'all stay current (under 1 s)',
      waitMs < 1000,
    ],
    ['1,000 viewers: traffic for each', `${fixed(kbPerSecond, 1)} kB/s`, 'under 10 kB/s', kbPerSecond < 10],
    [
      '1,000 viewers: CPU, against 100',
      `${fixed(cpu / hundred.cpu, 1)}× (${fixed(cpu * 100, 1)}% of a core)`,
      'at most 10×',
      cpu <= 10 * hundred.cpu,
    ],
  ];
}
