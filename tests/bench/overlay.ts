import { setTimeout as sleep } from 'node:timers/promises';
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

export async function paintsDuring(page, task) {
  const browser = page.context().browser();
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline.frame'],
  });
  await task();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return traceEvents.filter(({ name }) => name === 'Paint' || name === 'DrawFrame').length;
}

export async function overlayFrames(rig) {
  const { host, page } = await openOverlay(rig);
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

/** By how much of their mean a straight line through the values rises from the first to the last. */
function fittedRise(values) {
  const middle = (values.length - 1) / 2;
  const sum = (of) => values.reduce((total, value, index) => total + of(value, index - middle), 0);
  const slope = sum((value, at) => value * at) / sum((_, at) => at * at);
  return (slope * (values.length - 1)) / (sum((value) => value) / values.length);
}

export async function overlayMemory(rig) {
  const { host, gantry, page } = await openOverlay(rig, dayLongRace());
  const devtools = await page.context().newCDPSession(page);
  // By then every graphic has been on air, and its code has been compiled.
  await host.play(1_200_000, 32);
  const megabytes = [];
  const nodes = [];
  for (let tenMinutes = 0; tenMinutes <= 6; tenMinutes++) {
    await host.play(600_000, 32);
    // Graphics come and go with the story. With all of them off, what is left over is a leak.
    await gantry.command('graphics.clear');
    await sleep(2000);
    await devtools.send('HeapProfiler.collectGarbage');
    megabytes.push((await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6);
    nodes.push((await devtools.send('Memory.getDOMCounters')).nodes);
    await gantry.command('graphics.restore');
    await page.locator('[data-graphic=tower]').waitFor();
  }
  return [
    ['Overlay heap', megabytes, 2, 'MB'],
    ['Overlay DOM', nodes, 0, 'nodes'],
  ].map(([what, values, digits, unit]) => [
    `${what}, every ten minutes of an hour's race`,
    `${values.map((value) => fixed(value, digits)).join(', ')} ${unit}: a rise of ${fixed(100 * fittedRise(values), 1)}%`,
    'flat (under 10%)',
    fittedRise(values) < 0.1,
  ]);
}
