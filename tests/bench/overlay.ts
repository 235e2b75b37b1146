import { setTimeout as sleep } from 'node:timers/promises';
import { RACES } from '../real/reference';
import { dayLongRace } from './endurance';
import { fixed } from './rig';

async function openOverlay(rig, race) {
  const host = await rig.host(race);
  const gantry = await rig.gantry(host, 50);
  await gantry.command('graphics.set', { graphic: 'map', mode: 'on' });
  await host.play(200_000, 32);
  await gantry.command('director.mode', { mode: 'auto' });
  const page = await rig.page({ width: 1920, height: 1080 });
  await page.goto(`${gantry.url}/overlay`);
  await page.locator('[data-graphic=map]').waitFor();
  await host.play(5000);
  return { host, gantry, page };
}

const frameTimes = (page, spanMs) =>
  page.evaluate(async (ms) => {
    const times = [];
    do times.push(await new Promise(requestAnimationFrame));
    while (times.at(-1) - times[0] < ms);
    return times.slice(1).map((at, index) => at - times[index]);
  }, spanMs);

async function paintsDuring(page, task) {
  const browser = page.context().browser();
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline.frame'],
  });
  await task();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return traceEvents.filter(({ name }) => name === 'Paint' || name === 'DrawFrame').length;
}

export async function overlayFrames(rig) {
  const { host, page } = await openOverlay(rig, RACES.full());
  const [frames] = await Promise.all([frameTimes(page, 60_000), host.play(61_000)]);
  // Frames come in steps of 16.7 ms, so three steps may read as a hair over 50.
  const slow = frames.filter((ms) => ms > 50.5).length / frames.length;
  const moving = await paintsDuring(page, () => host.play(5000));
  host.pause();
  await sleep(3000);
  const still = await paintsDuring(page, () => sleep(5000));
  return [
    ['Overlay frames over 50 ms', `${fixed(slow * 100)}% of ${frames.length}`, 'under 0.1%', slow < 0.001],
    ['Overlay paints in 5 s of pause', `${still} (${moving} while racing)`, 'none', still === 0 && moving > 0],
  ];
}

export async function overlayMemory(rig) {
  const { host, page } = await openOverlay(rig, dayLongRace());
  const devtools = await page.context().newCDPSession(page);
  const samples = [];
  for (let tenMinutes = 0; tenMinutes <= 6; tenMinutes++) {
    await host.play(600_000, 32);
    // At this speed the tower pages so fast that rows are always on their way out.
    await sleep(1000);
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devtools.send('Runtime.getHeapUsage');
    const { nodes } = await devtools.send('Memory.getDOMCounters');
    samples.push({ megabytes: usedSize / 1e6, nodes });
  }
  // Graphics come and go with the story, so single samples differ; a leak lifts the least of the later ones.
  const least = (key, part) => Math.min(...part.map((sample) => sample[key]));
  const flat = ['megabytes', 'nodes'].every(
    (key) => least(key, samples.slice(-3)) < 1.2 * least(key, samples.slice(0, 3)),
  );
  const series = (key, digits) => samples.map((sample) => fixed(sample[key], digits)).join(', ');
  const result = `${series('megabytes', 1)} MB; ${series('nodes', 0)} nodes`;
  return [['Overlay heap and DOM, every ten minutes of race', result, 'flat (within 20%)', flat]];
}
