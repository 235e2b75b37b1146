// The trackside cameras on real motion. The figures that these tests print are the ones in docs/cameras.md.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Learner } from '../../server/track/learner';
import { readPth } from '../../server/track/pth';
import { toWords } from '../../shared/camera/words';
import { modulo, seededRandom, toDegrees } from '../../shared/maths';
import { Course } from '../../shared/track/course';
import { distance } from '../../shared/vector';
import { pans, studio, widthAt } from '../support/studio';
import { measures, RACES, sharedPath } from './reference';

const { offCentre, percentile } = measures;
const race = RACES.aston();
const fileLine = readPth(readFileSync(sharedPath('data/tracks/AS2R.pth')));

function carsAt(ms, cars = race.cars) {
  return cars.flatMap(({ plid, sample }) => {
    const car = sample(ms);
    if (!car) return [];
    car.plid = plid;
    car.heading = car.direction = modulo(toDegrees(car.heading), 360);
    car.node = race.track.nodeAt(car.progress);
    car.lap = Math.max(1, Math.floor(car.progress) + 1);
    return [car];
  });
}

function learn({ nodes = race.track.count, intervalMs = 50, fromMs = 0, forMs = 240_000, cars = race.cars } = {}) {
  const learner = new Learner({ nodes, finishNode: race.track.finish });
  const versions = [];
  let ms = fromMs;
  learner.learned.on(({ line }) => versions.push({ ms, line }));
  for (; ms < fromMs + forMs; ms += intervalMs) learner.see(carsAt(ms, cars));
  return versions;
}

/** Films each car for one stretch of the race, in turn. */
function film(line, { everyMs = 120_000, forMs = everyMs, ...options } = {}) {
  const result = { arriving: [], due: [], widths: [], jumps: [], cutPans: [], shotsS: [] };
  for (let turn = 0, startMs = race.greenMs; startMs + forMs < race.flagMs; startMs += everyMs) {
    const running = race.cars.filter((car) => car.sample(startMs));
    const car = running[(turn++ * 7) % running.length];
    const random = seededRandom(turn);
    const set = studio({ line, carsAt, startMs, delayMs: () => random() * 8, ...options });
    const speed = set.state.speed;
    set.run(20);
    set.take({ kind: 'track', plid: car.plid });
    set.run(forMs / speed);

    const packets = set.packets();
    for (const [index, { pose, gameMs, moveMs }] of packets.entries()) {
      const [now, then] = [car.sample(gameMs), car.sample(gameMs + moveMs * speed)];
      if (!now || !then) continue;
      const cpp = { ...pose.position, ...toWords(pose), fov: pose.fov };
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
  const rounded = Object.entries(figures).map(([key, value]) => `${key} ${Number(value.toFixed(4))}`);
  console.log(`${name}: ${rounded.join(', ')}`);
  expect(figures.packets).toBeGreaterThan(5000);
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
    const figures = film(line());
    expectFramed(name, figures);
    expect(figures.largestPanJump).toBeLessThan(15);
    expect(figures.panAtCut95).toBeLessThan(20);
  },
  400_000,
);

test('case 18: every real spell of lag is ridden out without a jerk, and the car is in the picture after it', () => {
  const jumps = [];
  for (const car of race.cars) {
    for (let ms = race.greenMs; ms < race.flagMs; ms += 250) {
      if (!car.sample(ms)?.lagging) continue;
      const set = studio({ line: fileLine, carsAt, startMs: ms - 3000 });
      set.take({ kind: 'track', plid: car.plid });
      while (car.sample(ms)?.lagging) ms += 250;
      set.run(ms + 2000 - set.clock.gameMs);
      const { pose, gameMs } = set.packets().at(-1);
      expect(offCentre({ ...pose.position, ...toWords(pose), fov: pose.fov }, car.sample(gameMs))).toBeLessThan(0.5);
      jumps.push(Math.max(...pans(set.packets()).map(({ jump }) => jump)));
    }
  }
  console.log(`${jumps.length} spells of lag: largestPanJump ${Math.max(...jumps).toFixed(1)}`);
  expect(jumps.length).toBeGreaterThan(3);
  expect(Math.max(...jumps)).toBeLessThan(15);
});

test.each([
  ['positions every 10 ms', { intervalMs: 10, forMs: 15_000 }],
  ['positions every 250 ms', { intervalMs: 250 }],
  ['positions every 1000 ms', { intervalMs: 1000 }],
  ["Windows' timer ticks", { tickMs: 15.625 }],
  ['a replay at a quarter speed', { speed: 0.25, forMs: 15_000 }],
  ['a replay at 4 times', { speed: 4 }],
  ['a replay at 8 times', { speed: 8, forMs: 80_000 }],
])('cars stay framed with %s', (name, options) => {
  expectFramed(name, film(fileLine, { everyMs: 300_000, forMs: 60_000, ...options }));
});

test.each([
  ['from the start', {}],
  ['from the middle of the race', { fromMs: 900_000 }],
  ['from positions a second apart', { intervalMs: 1000 }],
  ['from the one car that lags most', { fromMs: 880_000, cars: race.cars.filter(({ plid }) => plid === 166) }],
  ['with no nodes (case 22)', { nodes: 0 }],
])('the line is learned within two laps %s', (name, options) => {
  const versions = learn(options);
  const [{ ms }, { line }] = [versions[0], versions.at(-1)];
  const lapsDriven = (car) => car.progress(ms) - car.progress(options.fromMs ?? 0) || 0;
  const laps = Math.max(...(options.cars ?? race.cars).map(lapsDriven));
  const [truth, learned] = [new Course(fileLine), new Course(line)];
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
