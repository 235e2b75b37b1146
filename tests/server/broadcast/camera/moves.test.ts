import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crossesWrap } from '../../../../server/broadcast/camera/poseStream';
import { signedDegrees } from '../../../../shared/maths';
import { compilePath } from '../../../../shared/path/evaluate';
import { pathSchema } from '../../../../shared/protocol/paths';
import { Course } from '../../../../shared/track/course';
import { distance } from '../../../../shared/vector';
import { carOn, inPicture, offlineCamera } from '../../../support/offlineCamera';
import { kidney } from '../../../support/trackFiles';

const line = kidney();
const course = new Course(line);
const carsAt = (ms) => [carOn(course, 1, ms * 0.03, 30)];
const pose = (x, rest = {}) => ({ position: { x, y: 5, z: 20 }, heading: 30, pitch: -10, roll: 0, fov: 60, ...rest });
const still = (x, rest) => ({ kind: 'pose', pose: pose(x, rest) });
const key = (timeMs, x, rest) => ({ timeMs, ...pose(x, rest) });
const WINDOWS = 15.625;

test('a cut is one packet with no time, sent before take returns', () => {
  const set = offlineCamera();
  set.take(still(7));
  expect(set.packets()).toMatchObject([{ pose: pose(7), moveMs: 0 }]);
  set.run(500);
  expect(set.packets()).toHaveLength(1);
  expect(set.ticking()).toBe(false);
});

test.each([15, WINDOWS])(
  'with timers every %d ms a move is even, on time, exact at its end, and then over',
  (tickMs) => {
    const set = offlineCamera({ tickMs });
    set.take(still(0));
    const startMs = set.clock.wallMs;
    set.take(still(100), 2000);
    set.run(3000);
    const packets = set.packets().slice(1);
    expect(packets.length).toBeGreaterThan(120);
    for (const [index, { pose, wallMs, moveMs }] of packets.slice(0, -1).entries()) {
      const passed = (wallMs + moveMs - startMs) / 2000;
      expect(pose.position.x).toBeCloseTo(100 * (3 * passed ** 2 - 2 * passed ** 3), 6);
      expect(packets[index + 1].wallMs - wallMs).toBeCloseTo(tickMs);
    }
    const last = packets.at(-1);
    expect(last.pose).toEqual(pose(100));
    expect(last.wallMs + last.moveMs - startMs).toBeCloseTo(2000, 0);
    expect(set.ticking()).toBe(false);
  },
);

test('only the packet that crosses a wrap has no time, and any move turns the short way and ends on its target', () => {
  const angle = (most) => fc.integer({ min: -most, max: most });
  const aim = fc.record({ heading: angle(360), pitch: angle(30), roll: angle(10) });
  fc.assert(
    fc.property(aim, aim, fc.integer({ min: 200, max: 1500 }), fc.constantFrom(15, WINDOWS), (from, to, ms, tickMs) => {
      const set = offlineCamera({ tickMs });
      set.take(still(0, from));
      set.take(still(50, to), ms);
      set.run(ms + 100);
      const packets = set.packets();
      let turned = 0;
      for (let index = 1; index < packets.length; index++) {
        const before = packets[index - 1];
        const packet = packets[index];
        expect(packet.moveMs === 0).toBe(crossesWrap(before.pose, packet.pose));
        expect(packet.pose.position.x).toBeGreaterThanOrEqual(before.pose.position.x);
        turned += Math.abs(signedDegrees(packet.pose.heading - before.pose.heading));
      }
      expect(turned).toBeCloseTo(Math.abs(signedDegrees(to.heading - from.heading)), 4);
      expect(packets.at(-1).pose).toEqual(pose(50, to));
    }),
    { numRuns: 60 },
  );
});

test('the wraps are where the words have them: looking along -Y, at the horizon, and level', () => {
  const crosses = (field, from, to) => crossesWrap(pose(0, { [field]: from }), pose(0, { [field]: to }));
  expect([crosses('heading', 179, 181), crosses('pitch', -1, 1), crosses('roll', 1, -1)]).toEqual([true, true, true]);
  expect([crosses('heading', 359, 1), crosses('pitch', -2, 0), crosses('roll', 0, 1)]).toEqual([false, false, false]);
});

test('a move starts from where the operator has flown the camera', () => {
  const set = offlineCamera();
  set.take(still(0));
  set.run(1000);
  set.fly(pose(500));
  set.take(still(600), 1000);
  set.run(50);
  expect(set.packets()[1].pose.position.x).toBeCloseTo(500, -1);
});

test('with no camera to start from, a move still takes its time, and is no flight from the origin', () => {
  const set = offlineCamera();
  const startMs = set.clock.wallMs;
  set.take(still(600), 1000);
  set.run(1200);
  const packets = set.packets();
  expect(packets.length).toBeGreaterThan(50);
  expect(packets.map(({ moveMs }) => moveMs > 0)).toEqual(packets.map((_, index) => index > 0));
  expect(distance(packets[0].pose.position, pose(600).position)).toBeCloseTo(3);
  expect(packets.at(-1).pose).toEqual(pose(600));
  expect(packets.at(-1).wallMs + packets.at(-1).moveMs - startMs).toBeCloseTo(1000, 0);
});

test("a scrubber's sixty short moves a second make one steady motion", () => {
  const set = offlineCamera({ tickMs: 1000 / 120 });
  set.take(still(0));
  for (let step = 1; step <= 60; step++) {
    set.take(still(step), 50);
    set.run(16);
  }
  set.run(100);
  const places = set.packets().map(({ pose }) => pose.position.x);
  expect(Math.max(...places.slice(1).map((x, index) => Math.abs(x - places[index])))).toBeLessThan(1.5);
  expect(places.slice(1).every((x, index) => x >= places[index])).toBe(true);
  expect(places.at(-1)).toBe(60);
});

test('a move from an in-game view to the helicopter keeps the car in the picture, and then follows it', () => {
  const set = offlineCamera({ line, carsAt });
  set.take({ kind: 'view', plid: 1, view: 'follow' });
  set.run(200);
  set.take({ kind: 'helicopter', plid: 1 }, 3000);
  set.run(6000);
  const packets = set.packets();
  expect(distance(packets[0].pose.position, carsAt(packets[0].gameMs)[0])).toBeLessThan(10);
  for (const [index, { pose, gameMs, moveMs, plid }] of packets.slice(1).entries()) {
    expect(inPicture(pose, carsAt(gameMs + moveMs)[0])).toBeLessThan(0.8);
    expect(distance(pose.position, packets[index].pose.position)).toBeLessThan(3);
    expect(plid).toBe(1);
  }
});

test("a move into one of the game's views ends by handing over to it", () => {
  const set = offlineCamera({ line, carsAt });
  set.take(still(900));
  set.take({ kind: 'view', plid: 1, view: 'cockpit' }, 1000);
  set.run(1200);
  const last = set.packets().at(-1);
  expect(distance(last.pose.position, carsAt(last.gameMs)[0])).toBeLessThan(5);
  expect(set.state).toMatchObject({ freeView: false, view: 'cockpit', viewPlid: 1 });
});

const SWEEP = {
  name: 'Sweep',
  keys: [
    key(0, 0, { heading: 150 }),
    key(1000, 40, { heading: 200, pitch: 5, easing: 'cut' }),
    key(1500, 300),
    key(2500, 320),
  ],
};
const evaluator = compilePath(pathSchema.parse(SWEEP));

test.each([15, WINDOWS])('every packet of a path is its pose for when its time is up (%d ms timers)', (tickMs) => {
  const set = offlineCamera({ tickMs, paths: [SWEEP] });
  const startMs = set.clock.wallMs;
  set.take({ kind: 'path', name: 'Sweep' });
  set.run(3000);
  const packets = set.packets();
  // Short of a wrap a pose is sent again, and the time that it has left need not be a whole millisecond.
  for (const { pose, wallMs, moveMs } of packets.filter(({ pose }, index) => pose !== packets[index - 1]?.pose)) {
    const wanted = evaluator.poseAt(wallMs + moveMs - startMs);
    expect(distance(pose.position, wanted.position)).toBeLessThan(0.01);
    expect(Math.abs(signedDegrees(pose.heading - wanted.heading))).toBeLessThan(0.05);
  }
  expect(packets.length / 2.5).toBeGreaterThan(50);
  expect(packets.find(({ pose }) => pose.position.x >= 300).moveMs).toBe(0);
  expect(packets.at(-1).pose).toEqual(evaluator.poseAt(2500));
  expect(set.ticking()).toBe(false);
});

test.each([15, WINDOWS])('no tick goes without a packet, round a wrap or a cut either (%d ms timers)', (tickMs) => {
  const set = offlineCamera({ tickMs, paths: [SWEEP] });
  set.take({ kind: 'path', name: 'Sweep' });
  set.run(3000);
  const packets = set.packets();
  for (const [index, { pose, wallMs, moveMs }] of packets.slice(1).entries()) {
    const before = packets[index];
    expect(wallMs - before.wallMs).toBeLessThanOrEqual(tickMs);
    expect(moveMs === 0).toBe(crossesWrap(before.pose, pose) || distance(before.pose.position, pose.position) > 200);
  }
});

test('a path opens exactly on its first key, however long it takes to get going', () => {
  const set = offlineCamera({ paths: [SWEEP] });
  let wallMs = set.clock.wallMs;
  Object.defineProperty(set.clock, 'wallMs', { get: () => wallMs++ });
  set.take({ kind: 'path', name: 'Sweep' });
  expect(set.packets()).toMatchObject([{ pose: evaluator.poseAt(0), moveMs: 0 }]);
});

test('when timers are very late, the packets round a wrap still lie on the path', () => {
  const keys = [key(0, 0, { roll: 9 }), key(1000, 150, { roll: -9 }), key(2000, 0, { roll: 9 })];
  const bend = { name: 'Bend', keys };
  const set = offlineCamera({ tickMs: 125, paths: [bend] });
  const startMs = set.clock.wallMs;
  const path = compilePath(pathSchema.parse(bend));
  set.take({ kind: 'path', name: 'Bend' });
  set.run(2500);
  expect(set.packets().filter(({ moveMs }) => moveMs === 0)).toHaveLength(3);
  for (const { pose, wallMs, moveMs } of set.packets().slice(0, -1)) {
    expect(distance(pose.position, path.poseAt(wallMs + moveMs - startMs).position)).toBeLessThan(0.001);
  }
});

test('a path can start part of the way through, a loop goes on, and any cut stops it at once', () => {
  const set = offlineCamera({ carsAt, paths: [{ ...SWEEP, loop: true }] });
  set.take({ kind: 'path', name: 'Sweep', fromMs: 1500 });
  expect(set.packets()[0].pose.position.x).toBeCloseTo(300);
  set.run(20_000);
  expect(set.packets().at(-1).wallMs).toBeGreaterThan(set.clock.wallMs - 50);
  set.take({ kind: 'view', plid: 1, view: 'tv' });
  const count = set.sent.length;
  set.run(500);
  expect(set.sent).toHaveLength(count);
});

test('a path that is anchored to a car takes the car on air, and rides with it', () => {
  const set = offlineCamera({
    line,
    carsAt,
    paths: [{ name: 'Chase', anchor: 'car', keys: [key(0, 3), key(3000, 3)] }],
  });
  expect(set.camera.refusal({ kind: 'path', name: 'Chase' })).toMatchObject({ status: 409 });
  set.take({ kind: 'view', plid: 1, view: 'tv' });
  set.take({ kind: 'path', name: 'Chase' });
  set.run(2000);
  const { pose, gameMs, moveMs, plid } = set.packets().at(-1);
  expect(distance(pose.position, carsAt(gameMs + moveMs)[0])).toBeCloseTo(Math.hypot(3, 5, 20), 0);
  expect([plid, set.programme.state.shot.plid]).toEqual([1, 1]);
});

test('a path with a replay time winds the replay there, runs on its clock, and repeats after a rewind', async () => {
  const tied = { name: 'Tied', replayAtMs: 60_000, keys: [key(0, 0, { easing: 'linear' }), key(2000, 100)] };
  const set = offlineCamera({ carsAt, paths: [tied], startMs: 90_000, speed: 0.5 });
  const loaded = { type: 'replay', name: 'race', timeMs: 90_000, lengthMs: 200_000 };
  set.camera.onEvent(loaded);
  [{ type: 'connected', intervalMs: 50 }, loaded].forEach(set.timing.emit);
  set.take({ kind: 'path', name: 'Tied' });
  set.run(300);
  await expect.poll(() => set.seeks).toEqual([60_000]);
  expect(set.packets().at(-1).pose.position.x).toBe(0);
  for (let pass = 0; pass < 2; pass++) {
    set.seek(60_000);
    set.run(2000);
    const { pose, gameMs, moveMs } = set.packets().at(-1);
    expect(pose.position.x).toBeCloseTo((gameMs + moveMs / 2 - 60_000) / 20, 0);
    set.run(2200);
    expect([set.packets().at(-1).pose.position.x, set.ticking()]).toEqual([100, false]);
  }
});
