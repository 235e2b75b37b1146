// The trackside cameras on real motion. The figures that these tests print are the ones in docs/measurements.md.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { LineLearner } from '../../server/track/lineLearner';
import { readPth } from '../../server/track/pth';
import { toWords } from '../../shared/camera/words';
import { modulo, seededRandom, toDegrees } from '../../shared/maths';
import { Course } from '../../shared/track/course';
import { distance } from '../../shared/vector';
import { pans, offlineCamera, widthAt } from '../support/offlineCamera';
import { playOffline } from './playOffline';
import { chartRace, measures, RACES, sharedPath, sharedTrack } from './reference';

const { offCentre, percentile } = measures;
const race = RACES.aston();
const lineOf = (code) => readPth(readFileSync(sharedPath(`data/tracks/${code}.pth`)));
const fileLine = lineOf('AS2R');

function carsAt(ms, cars = race.cars) {
  const found = [];
  for (const { plid, sample } of cars) {
    const car = sample(ms);
    if (!car) continue;
    const { x, y, z, speed, progress } = car;
    const heading = modulo(toDegrees(car.heading), 360);
    const lap = Math.max(1, Math.floor(progress) + 1);
    found.push({ plid, x, y, z, speed, heading, direction: heading, node: race.track.nodeAt(progress), lap });
  }
  return found;
}

/** Only the cars that could come into a shot of this one, since working out all the others takes most of the time. */
function carsAround(car) {
  let second = undefined;
  let near = [];
  return (ms) => {
    if (Math.floor(ms / 1000) !== second) {
      second = Math.floor(ms / 1000);
      const all = carsAt(ms);
      const here = all.find(({ plid }) => plid === car.plid);
      const plids = all.filter((other) => !here || distance(here, other) < 200).map(({ plid }) => plid);
      near = race.cars.filter((other) => other === car || plids.includes(other.plid));
    }
    return carsAt(ms, near);
  };
}

function cppOf(pose) {
  const { x, y, z } = pose.position;
  const { H, P } = toWords(pose);
  return { x, y, z, H, P, fov: pose.fov };
}

function learn({ nodes = race.track.count, intervalMs = 50, fromMs = 0, forMs = 240_000, cars = race.cars } = {}) {
  const learner = new LineLearner({ nodes, finishNode: race.track.finish });
  const versions = [];
  let ms = fromMs;
  learner.learned.on(({ line }) => versions.push({ ms, line }));
  for (; ms < fromMs + forMs; ms += intervalMs) learner.onFrame(carsAt(ms, cars), ms);
  return versions;
}

/** Each car for one stretch of aston, in turn. */
function* stretches({ everyMs = 120_000, forMs = everyMs, ...options } = {}) {
  for (let turn = 0, startMs = race.greenMs; startMs + forMs < race.flagMs; startMs += everyMs) {
    const running = race.cars.filter((car) => car.sample(startMs));
    const car = running[(turn++ * 7) % running.length];
    yield { car, carsAt: carsAround(car), startMs, forMs, ...options };
  }
}

function film(line, takes) {
  const result = { arriving: [], due: [], widths: [], jumps: [], cutPans: [], shotsS: [] };
  for (const [turn, { car, forMs, ...options }] of [...takes].entries()) {
    const random = seededRandom(turn + 1);
    const set = offlineCamera({ line, delayMs: () => random() * 8, ...options });
    const speed = set.state.speed;
    set.run(20);
    set.take({ kind: 'track', plid: car.plid });
    set.run(forMs / speed);

    const packets = set.packets();
    for (const [index, { pose, gameMs, moveMs }] of packets.entries()) {
      const now = car.sample(gameMs);
      const then = car.sample(gameMs + moveMs * speed);
      if (!now || !then) continue;
      const cpp = cppOf(pose);
      result.arriving.push(offCentre(cpp, now));
      result.due.push(offCentre(cpp, then));
      if (index % 5 === 0) result.widths.push(widthAt(pose, now));
    }
    const speeds = new Map();
    for (const { packet, jump, speed } of pans(packets)) {
      speeds.set(packet, speed);
      result.jumps.push(jump);
    }
    let cutMs;
    for (const [index, packet] of packets.entries()) {
      if (index < 5 || distance(packet.pose.position, packets[index - 1].pose.position) === 0) continue;
      result.cutPans.push(Math.max(...packets.slice(index - 5, index).map((one) => Math.abs(speeds.get(one) ?? 0))));
      if (cutMs) result.shotsS.push((packet.gameMs - cutMs) / 1000);
      cutMs = packet.gameMs;
    }
  }
  const share = (values, limit) => values.filter((value) => value < limit).length / values.length;

  return {
    packets: result.due.length,
    centredOnArrival: share(result.arriving, 0.4),
    centredWhenDue: share(result.due, 0.4),
    offCentre99: percentile(result.due, 0.99),
    under40m: share(result.widths, 40),
    medianWidthM: percentile(result.widths, 0.5),
    largestPanJump: percentile(result.jumps, 1),
    panJump999: percentile(result.jumps, 0.999),
    panAtCut95: percentile(result.cutPans, 0.95),
    medianShotS: percentile(result.shotsS, 0.5),
  };
}

function expectFramed(name, figures) {
  const rounded = Object.entries(figures).map(([key, value]) => `${key} ${Number(value?.toFixed(4))}`);
  console.log(`${name}: ${rounded.join(', ')}`);
  expect(figures.packets).toBeGreaterThan(650);
  expect(figures.centredOnArrival).toBeGreaterThan(0.99);
  expect(figures.centredWhenDue).toBeGreaterThan(0.99);
  expect(figures.under40m).toBeGreaterThan(0.95);
}

test.each([
  ['AS2R.pth', () => fileLine],
  ['the learned line', () => learn().at(-1).line],
])(
  'cars are framed tightly and smoothly through the whole of aston with %s',
  (name, line) => {
    const figures = film(line(), stretches());
    expectFramed(name, figures);
    expect(figures.largestPanJump).toBeLessThan(15);
    expect(figures.panAtCut95).toBeLessThan(20);
  },
  400_000,
);

test('every real spell of lag is ridden out without a jerk, and the car is in the picture after it', () => {
  const jumps = [];
  for (const car of race.cars) {
    for (let ms = race.greenMs; ms < race.flagMs; ms += 250) {
      if (!car.sample(ms)?.lagging) continue;
      const set = offlineCamera({ line: fileLine, carsAt: carsAround(car), startMs: ms - 3000 });
      set.take({ kind: 'track', plid: car.plid });
      while (car.sample(ms)?.lagging) ms += 250;
      set.run(ms + 2000 - set.clock.gameMs);
      const { pose, gameMs } = set.packets().at(-1);
      expect(offCentre(cppOf(pose), car.sample(gameMs))).toBeLessThan(0.5);
      jumps.push(Math.max(...pans(set.packets()).map(({ jump }) => jump)));
    }
  }
  console.log(`${jumps.length} spells of lag: largestPanJump ${Math.max(...jumps).toFixed(1)}`);
  expect(jumps.length).toBeGreaterThan(3);
  expect(Math.max(...jumps)).toBeLessThan(15);
});

test.each([
  ['positions every 10 ms', { intervalMs: 10, forMs: 5000 }],
  ['positions every 1000 ms', { intervalMs: 1000, forMs: 30_000 }],
  ["Windows' timer ticks", { tickMs: 15.625, forMs: 20_000 }],
  ['a replay at a quarter speed', { speed: 0.25, forMs: 3000 }],
  ['a replay at 4 times', { speed: 4, forMs: 60_000 }],
  ['a replay at 8 times', { speed: 8, forMs: 80_000 }],
])('cars stay framed with %s', (name, options) => {
  expectFramed(name, film(fileLine, stretches({ everyMs: 300_000, ...options })));
});

test.each([
  ['BL1', 70_000],
  ['SO1R', 50_000],
])("on %s a car is framed from the host's own bytes, with the file and with a learned line", async (code, lapMs) => {
  const track = sharedTrack(code);
  const script = chartRace({ code, track, laps: 2, cars: [{ plid: 1, car: 'XFG', lapMs: [lapMs, lapMs] }] });
  const played = await playOffline(script);
  onTestFinished(() => played.host.close());
  const sets = new Map();
  const learner = new LineLearner({ nodes: track.count, finishNode: track.finish });
  played.race.frames.on(({ timeMs, cars }) => {
    sets.set(timeMs, cars);
    learner.onFrame(cars, timeMs);
  });
  played.connect();
  await played.runTo(script.flagMs);

  const lap = { car: script.cars[0], carsAt: (ms) => sets.get(ms), startMs: 20_000, forMs: lapMs };
  for (const [name, line] of Object.entries({ file: lineOf(code), learned: learner.known.line })) {
    for (const speed of [1, 4]) expectFramed(`${code}, ${name}, ${speed}x`, film(line, [{ ...lap, speed }]));
  }
});

test.each([
  ['from the start', {}],
  ['from the middle of the race', { fromMs: 900_000 }],
  ['from positions a second apart', { intervalMs: 1000 }],
  ['from the one car that lags most', { fromMs: 880_000, cars: race.cars.filter(({ plid }) => plid === 166) }],
  ['with no nodes', { nodes: 0 }],
])('the line is learned within two laps %s', (name, options) => {
  const versions = learn(options);
  const { ms } = versions[0];
  const { line } = versions.at(-1);
  const lapsDriven = (car) => car.progress(ms) - car.progress(options.fromMs ?? 0) || 0;
  const laps = Math.max(...(options.cars ?? race.cars).map(lapsDriven));
  const truth = new Course(fileLine);
  const learned = new Course(line);
  const errors = line.nodes.map((node) => truth.locate(node).awayM);
  console.log(
    `Learned ${name}: after ${laps.toFixed(2)} laps, ${learned.lengthM.toFixed(0)} m, median ${percentile(errors, 0.5).toFixed(1)} m and at most ${Math.max(...errors).toFixed(1)} m from the file's line`,
  );
  expect(laps).toBeLessThan(2);
  expect(line.closed).toBe(true);
  expect(Math.abs(learned.lengthM / truth.lengthM - 1)).toBeLessThan(0.03);
  expect(percentile(errors, 0.95)).toBeLessThan(10);
  expect(distance(learned.at(0), truth.at(0))).toBeLessThan(options.intervalMs ? 50 : 15);
});
