import { expect, test } from 'vitest';
import { seededRandom, signedDegrees } from '../../../../shared/maths';
import { Course } from '../../../../shared/track/course';
import { distance } from '../../../../shared/vector';
import { carOn, inPicture, pans, offlineCamera, widthAt } from '../../../support/offlineCamera';
import { kidney, straight } from '../../../support/trackFiles';

const line = kidney();
const course = new Course(line);
const SPEED = 40;
const LAP_MS = (course.lengthM / SPEED) * 1000;
const carAt = (ms, plid = 1, behindM = 0) => carOn(course, plid, (ms * SPEED) / 1000 - behindM, SPEED);
const TRACK = { kind: 'track', plid: 1 };

function filmed(options, shot = TRACK, ms = LAP_MS) {
  const set = offlineCamera({ line, carsAt: (ms) => [carAt(ms)], ...options });
  set.run(20);
  set.take(shot);
  set.run(ms);
  return set;
}

const worst = (values) => values.reduce((most, value) => Math.max(most, value), 0);
const offCentre = (set, truth = carAt) =>
  set.packets().map(({ pose, gameMs, moveMs }) => inPicture(pose, truth(gameMs + moveMs * set.state.speed)));
const largestJump = (set) => worst(pans(set.packets()).map(({ jump }) => jump));
const cutsOf = (set) =>
  set
    .packets()
    .filter(({ pose }, index, all) => index > 0 && distance(pose.position, all[index - 1].pose.position) > 0);

test.each([
  { intervalMs: 10 },
  { intervalMs: 50, tickMs: 15.625 },
  { intervalMs: 1000 },
  { speed: 0.125 },
  { speed: 8 },
])('a car is kept in the middle of a tight picture with %j', (options) => {
  const set = filmed(options, TRACK, Math.min(30_000, LAP_MS / (options.speed ?? 1)));
  expect(worst(offCentre(set))).toBeLessThan(0.4);
  expect(worst(set.packets().map(({ pose, gameMs }) => widthAt(pose, carAt(gameMs))))).toBeLessThan(45);
  expect(set.packets().every(({ plid }) => plid === 1)).toBe(true);
});

test('positions that arrive unevenly do not shake the picture', () => {
  const random = seededRandom(1);
  const even = filmed({});
  const uneven = filmed({ delayMs: () => random() * 45 });
  expect(largestJump(uneven)).toBeLessThan(largestJump(even) + 2);
});

test('every camera has its turn, and hands over by a cut when its pan has slowed', () => {
  const set = filmed({});
  const cuts = cutsOf(set);
  const speeds = pans(set.packets());
  expect(new Set(cuts.map(({ pose }) => pose.position.x)).size).toBe(set.camera.world.track.coverage.cameras.length);
  expect(worst(speeds.map(({ speed }) => Math.abs(speed)))).toBeGreaterThan(60);
  for (const [index, cut] of cuts.entries()) {
    expect(cut.moveMs).toBe(0);
    expect(Math.abs(speeds.findLast(({ packet }) => packet.wallMs < cut.wallMs).speed)).toBeLessThan(20);
    if (index > 0) expect(cut.gameMs - cuts[index - 1].gameMs).toBeGreaterThan(2400);
  }
});

test.each([4000, 11_000, 19_000, 26_000, 33_000])(
  'a car that freezes for 1.5 s at %i ms and then jumps does not jerk the camera',
  (freezesAtMs) => {
    const frozen = (ms) => ms > freezesAtMs && ms < freezesAtMs + 1500;
    const options = { startMs: freezesAtMs - 3000 };
    const lagging = filmed({ ...options, carsAt: (ms) => [carAt(frozen(ms) ? freezesAtMs : ms)] }, TRACK, 8000);
    const smooth = filmed(options, TRACK, 8000);
    expect(largestJump(lagging)).toBeLessThan(largestJump(smooth) + 3);
    expect(worst(offCentre(lagging))).toBeLessThan(0.4);
    expect(cutsOf(lagging)).toHaveLength(cutsOf(smooth).length);
  },
);

test('when its car goes to the garage the camera holds, gives way to the TV view, and returns with the car', () => {
  const set = filmed({ carsAt: (ms) => (ms > 3000 && ms < 8000 ? [] : [carAt(ms)]) }, TRACK, 4000);
  expect(set.packets().at(-1).gameMs).toBeLessThan(3100);
  expect(set.camera.refusal(TRACK)).toMatchObject({ status: 409 });
  set.run(2000);
  expect(set.state).toMatchObject({ freeView: false, view: 'tv' });
  set.run(3000);
  expect(set.state.freeView).toBe(true);
  expect(worst(offCentre(set))).toBeLessThan(0.4);
  expect(set.programme.state.by).toBe('operator');
});

test('a car that is put back somewhere else is cut to, not panned to', () => {
  const truth = (ms) => carAt(ms > 3000 ? ms + 20_000 : ms);
  const set = filmed({ carsAt: (ms) => [truth(ms)] }, TRACK, 5000);
  expect(largestJump(set)).toBeLessThan(10);
  expect(offCentre(set, truth).at(-1)).toBeLessThan(0.2);
});

test('a pause holds the picture, a seek in it cuts to the car, and playing carries on', () => {
  const set = filmed({ intervalMs: 200 }, TRACK, 4100);
  const offNow = () => inPicture(set.packets().at(-1).pose, carAt(set.clock.gameMs));
  set.change({ paused: true });
  set.run(3000);
  expect(offNow()).toBeLessThan(0.3);
  expect(pans(set.packets()).at(-1).speed).toBe(0);
  set.seek(30_000);
  set.camera.world.onFrame({ timeMs: 30_000, cars: [carAt(30_000)] }, set.clock.wallMs);
  set.run(200);
  expect(offNow()).toBeLessThan(0.3);
  set.change({ paused: false });
  set.run(1000);
  expect(offNow()).toBeLessThan(0.3);
});

test('a game that runs faster than it says is kept up with', () => {
  const set = filmed({ speed: 4 }, TRACK, 100);
  set.camera.onEvent({ ...set.state, speed: 1 });
  set.run(6000);
  expect(worst(offCentre(set).slice(-300))).toBeLessThan(0.4);
});

test.each([
  ['a named pair', { ...TRACK, withPlid: 2 }, 30, 1],
  ['a car and whoever is on its tail', TRACK, 12, 0.4],
  ['a pair from the helicopter', { kind: 'helicopter', plid: 1, withPlid: 2 }, 50, 1],
])('both cars of a battle are in the picture: %s', (_, shot, behindM, mainLimit) => {
  const second = (ms) => carAt(ms, 2, behindM);
  const set = filmed({ carsAt: (ms) => [carAt(ms), second(ms)] }, shot);
  const seconds = offCentre(set, second);
  expect(worst(offCentre(set))).toBeLessThan(mainLimit);
  expect(seconds.filter((off) => off < 1).length / seconds.length).toBeGreaterThan(0.95);
});

test('naming another second car reframes the shot without a cut', () => {
  const carsAt = (ms) => [carAt(ms), carAt(ms, 2, 50)];
  const set = filmed({ carsAt }, TRACK, 1000);
  const left = filmed({ carsAt }, TRACK, 6000);
  const { sinceMs } = set.programme.state;
  set.programme.take({ ...TRACK, withPlid: 2 }, { by: 'director', reason: 'Closing' });
  set.run(5000);
  expect(set.programme.state).toEqual({ shot: { ...TRACK, withPlid: 2 }, by: 'director', reason: 'Closing', sinceMs });
  expect(cutsOf(set)).toHaveLength(cutsOf(left).length);
  expect(largestJump(set)).toBeLessThan(10);
  expect(set.packets().at(-1).pose.fov).toBeGreaterThan(left.packets().at(-1).pose.fov);
});

test('the helicopter needs no line, stays high, and turns gently', () => {
  const set = filmed({ line: undefined }, { kind: 'helicopter', plid: 1 });
  const packets = set.packets();
  expect(worst(offCentre(set))).toBeLessThan(0.2);
  expect(Math.min(...packets.map(({ pose, gameMs }) => pose.position.z - carAt(gameMs).z))).toBeGreaterThan(40);
  const turns = packets.slice(100).map(({ pose }, index) => signedDegrees(pose.heading - packets[index].pose.heading));
  expect(worst(turns.map(Math.abs))).toBeLessThan(25);
});

test("where the track is not known, or no camera is in range, the game's TV view films the car", () => {
  const unknown = filmed({ line: undefined }, TRACK, 1000);
  const lost = filmed({ carsAt: (ms) => [{ ...carAt(ms), x: carAt(ms).x + 5000 }] }, TRACK, 1000);
  for (const { sent } of [unknown, lost]) expect(sent).toMatchObject([{ type: 'view', plid: 1, view: 'tv' }]);
});

test('a drag strip is filmed from end to end', () => {
  const strip = new Course(straight());
  const truth = (ms) => carOn(strip, 1, ms * 0.04, 40);
  const set = filmed({ line: strip.line, carsAt: (ms) => [truth(ms)] }, TRACK, (strip.lengthM / 40) * 1000 - 100);
  expect(set.sent.every(({ type }) => type === 'freeCamera')).toBe(true);
  expect(worst(offCentre(set, truth))).toBeLessThan(0.4);
});

test('a viewfinder shows a shot without sending anything', () => {
  const set = offlineCamera({ line, carsAt: (ms) => [carAt(ms)] });
  const shots = [TRACK, { kind: 'helicopter', plid: 1 }, { kind: 'view', plid: 1, view: 'heli' }];
  const finders = shots.map((shot) => set.camera.viewfinder(shot));
  for (let step = 0; step < 100; step++) {
    set.run(30);
    for (const finder of finders) expect(inPicture(finder.read()?.pose, carAt(set.clock.gameMs))).toBeLessThan(0.3);
  }
  expect(set.camera.viewfinder({ kind: 'track', plid: 9 }).read()?.pose).toBeUndefined();
  expect(set.sent).toEqual([]);
});
