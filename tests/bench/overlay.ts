import { setTimeout as sleep } from 'node:timers/promises';
import { BOXES } from '../../shared/graphics/layout';
import { dayLongRace } from './endurance';
import { fixed, median } from './rig';

const FULL_HD = { width: 1920, height: 1080 };
const ROUNDS = 7;
const TURN_MS = 4000;
/** Before a turn, for the page to get going again. */
const RUN_UP_MS = 1000;
const WARM_UP_MS = 15_000;

async function openOverlay(rig, race) {
  const host = await rig.host(race);
  const gantry = await rig.gantry(host, 50);
  await gantry.command('graphics.set', { graphic: 'map', mode: 'on' });
  await host.play(200_000, 32);
  await gantry.command('director.mode', { mode: 'auto' });
  const page = await rig.page(FULL_HD);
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

/** Runs in an empty page: `moveDots(ms)` takes dots round a canvas, in every frame. No socket, road or text. */
function setUpDots({ width, height, count }) {
  const pen = document.body
    .appendChild(Object.assign(document.createElement('canvas'), { width, height }))
    .getContext('2d');
  const colours = Array.from({ length: count }, (_, index) => `hsl(${(index * 360) / count} 80% 55%)`);
  window.moveDots = async (spanMs) => {
    for (const untilMs = performance.now() + spanMs; performance.now() < untilMs;) {
      const nowMs = await new Promise(requestAnimationFrame);
      pen.clearRect(0, 0, width, height);
      colours.forEach((colour, index) => {
        const angle = nowMs / 10_000 + index / 8;
        pen.fillStyle = colour;
        pen.beginPath();
        pen.arc(width * (0.5 + 0.4 * Math.cos(angle)), height * (0.5 + 0.4 * Math.sin(angle)), 7, 0, 2 * Math.PI);
        pen.fill();
      });
    }
  };
}

/** Gives a function that plays one turn, and returns the shares of a core that the page's main thread and its whole browser took. */
async function cpuMeter(page) {
  const tab = await page.context().newCDPSession(page);
  const browser = await page.context().browser().newBrowserCDPSession();
  await tab.send('Performance.enable');
  async function read() {
    const { metrics } = await tab.send('Performance.getMetrics');
    const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
    const metric = (wanted) => metrics.find(({ name }) => name === wanted).value;
    const all = processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    return { at: metric('Timestamp'), thread: metric('ThreadTime'), all };
  }
  return async (play) => {
    const playing = play(RUN_UP_MS + TURN_MS + 200);
    await sleep(RUN_UP_MS);
    const from = await read();
    await sleep(TURN_MS);
    const to = await read();
    await playing;
    const share = (key) => (to[key] - from[key]) / (to.at - from.at);
    return { thread: share('thread'), all: share('all') };
  };
}

/** The overlay, without name tags and with them, takes turns with a page of dots. Each page has a browser to itself. */
export async function overlayCost(rig) {
  const { host, gantry, page } = await openOverlay(rig);
  const bare = await rig.page(FULL_HD);
  await bare.evaluate(setUpDots, { ...BOXES.map, count: (await gantry.state()).standings.length });
  const [overlayTurn, bareTurn] = [await cpuMeter(page), await cpuMeter(bare)];
  const race = (ms) => host.play(ms).then(() => host.pause());
  const moveDots = (ms) => bare.evaluate((spanMs) => window.moveDots(spanMs), ms);
  const showTags = (mode) => gantry.command('graphics.set', { graphic: 'tags', mode });

  await showTags('on');
  await Promise.all([race(WARM_UP_MS), moveDots(WARM_UP_MS)]);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    await showTags('off');
    const plain = await overlayTurn(race);
    const dots = await bareTurn(moveDots);
    // Tags show only in a shot that Gantry films.
    await gantry.command('camera.track', { plid: (await gantry.state()).standings[2 * round].plid });
    await showTags('on');
    const [tagged] = await Promise.all([overlayTurn(race), page.locator('.tag[data-plid]').first().waitFor()]);
    rounds.push({ plain, dots, tagged });
  }

  const ratio = (side, key) => median(rounds.map((round) => round[side][key] / round.dots[key]));
  const share = (side, key) => `${fixed(100 * median(rounds.map((round) => round[side][key])), 1)}%`;
  const result = (side, key) => `${fixed(ratio(side, key))}× (${share(side, key)} and ${share('dots', key)} of a core)`;
  return [
    [
      "Overlay's main thread, against a page of dots",
      result('plain', 'thread'),
      'at most 2×',
      ratio('plain', 'thread') <= 2,
    ],
    ['The same, with name tags', result('tagged', 'thread')],
    ["Overlay's whole browser, against that of a page of dots", result('plain', 'all')],
    ['The same, with name tags', result('tagged', 'all')],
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
