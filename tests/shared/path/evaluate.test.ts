import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forward } from '../../../shared/camera/pose';
import { signedDegrees } from '../../../shared/maths';
import { compilePath } from '../../../shared/path/evaluate';
import { distance } from '../../../shared/vector';
import { key, pathOf } from '../../support/cameraPaths';

const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
const anyPath = (easings) =>
  fc
    .record({
      steps: fc.array(
        fc.record({
          gapMs: fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 200, max: 20_000 })),
          position: fc.record({ x: between(-900, 900), y: between(-900, 900), z: between(0, 200) }),
          heading: between(-400, 400),
          pitch: between(-90, 90),
          roll: between(-200, 200),
          fov: between(5, 120),
          easing: fc.constantFrom(...easings),
        }),
        { minLength: 2, maxLength: 7 },
      ),
      constantSpeed: fc.boolean(),
    })
    .map(({ steps, constantSpeed }) => {
      let timeMs = 0;
      return pathOf(
        steps.map((step) => ({ ...step, timeMs: (timeMs += step.gapMs) })),
        { constantSpeed },
      );
    });

const FLOWING = ['smooth', 'easeIn', 'easeOut', 'easeInOut'];
const changes = (from, to) => [
  ...['x', 'y', 'z'].map((axis) => to.position[axis] - from.position[axis]),
  signedDegrees(to.heading - from.heading),
  to.pitch - from.pitch,
  signedDegrees(to.roll - from.roll),
  to.fov - from.fov,
];
const speedAt = ({ poseAt }, ms) => distance(poseAt(ms - 0.5).position, poseAt(ms + 0.5).position) * 1000;
const every = (stepMs, toMs) => Array.from({ length: Math.floor(toMs / stepMs) + 1 }, (_, index) => index * stepMs);

describe('motion', () => {
  test('headings of 350 then 10 are a turn of 20 degrees', () => {
    const { poseAt } = compilePath(pathOf([key(0, 0, { heading: 350 }), key(2000, 0, { heading: 10 })]));
    const turned = every(20, 1980).map((ms) => signedDegrees(poseAt(ms + 20).heading - poseAt(ms).heading));
    expect(Math.min(...turned)).toBeGreaterThan(0);
    expect(turned.reduce((sum, degrees) => sum + degrees)).toBeCloseTo(20);
  });

  test('keys at 0, 1, 1.1 and 8 s neither reverse nor overshoot', () => {
    const { poseAt } = compilePath(pathOf([key(0, 0), key(1000, 10), key(1100, 20), key(8000, 30)]));
    const xs = every(1, 8000).map((ms) => poseAt(ms).position.x);
    expect(xs.slice(1).every((x, index) => x > xs[index])).toBe(true);
    expect([0, 1000, 1100, 8000].map((ms) => xs[ms])).toEqual([0, 10, 20, 30].map((x) => expect.closeTo(x)));
  });

  test('any path passes through its keys, and between two of them every value goes one way, the short way', () => {
    fc.assert(
      fc.property(anyPath([...FLOWING, 'linear', 'cut']), (path) => {
        const { poseAt, keyTimesMs } = compilePath(path);
        return path.keys.slice(1).every((to, index) => {
          const [fromMs, toMs] = keyTimesMs.slice(index);
          const poses = [...every(1, 23).map((step) => poseAt(fromMs + ((toMs - fromMs) * step) / 24)), poseAt(toMs)];
          const steps = poses.slice(1).map((pose, at) => changes(poses[at], pose));
          const direct = changes(path.keys[index], to).every((whole, part) => {
            const travelled = steps.reduce((sum, step) => sum + Math.abs(step[part]), 0);
            return Math.abs(travelled - Math.abs(whole)) < 1e-4;
          });
          return direct && changes(poses.at(-1), to).every((miss) => Math.abs(miss) < 1e-4);
        });
      }),
    );
  });

  test('velocity has no step at a key, whatever the easing on either side', () => {
    fc.assert(
      fc.property(anyPath(FLOWING), (path) => {
        const { poseAt, keyTimesMs } = compilePath({ ...path, constantSpeed: false });
        return keyTimesMs.slice(1, -1).every((ms) => {
          const before = changes(poseAt(ms - 1e-5), poseAt(ms));
          const after = changes(poseAt(ms), poseAt(ms + 1e-5));
          return before.every((change, part) => Math.abs(change - after[part]) < 1e-6 + Math.abs(change) / 100);
        });
      }),
    );
  });

  test('a path holds its ends, and one key is a still', () => {
    const { poseAt } = compilePath(pathOf([key(1000, 5), key(2000, 9)]));
    expect([-5, 0, 99_000].map((ms) => poseAt(ms).position.x)).toEqual([5, 5, 9]);
    for (const extras of [{}, { loop: true, constantSpeed: true }]) {
      expect(compilePath(pathOf([key(0, 7)], extras)).poseAt(500).position).toEqual({ x: 7, y: 0, z: 10 });
    }
  });

  test('1,000 keys are all passed through, and 1,001 are refused', () => {
    const keys = every(1, 1000).map((index) => key(index * 100, Math.sin(index) * 50, { heading: index * 7 }));
    for (const constantSpeed of [false, true]) {
      const { poseAt, keyTimesMs } = compilePath(pathOf(keys.slice(0, 1000), { constantSpeed }));
      const misses = keyTimesMs.map((ms, index) => distance(poseAt(ms).position, keys[index].position));
      expect(misses).toHaveLength(1000);
      expect(Math.max(...misses)).toBeLessThan(1e-6);
    }
    expect(() => pathOf(keys)).toThrow('1,000 keys');
  });
});

describe('easing', () => {
  test.each([
    ['smooth', 10, 10],
    ['easeIn', 0, 10],
    ['easeOut', 10, 0],
    ['easeInOut', 0, 0],
  ])('%s leaves at %d m/s and arrives at %d', (easing, leaving, arriving) => {
    const path = compilePath(pathOf([key(0, 0, { easing }), key(10_000, 100)]));
    expect(speedAt(path, 1)).toBeCloseTo(leaving, 1);
    expect(speedAt(path, 9999)).toBeCloseTo(arriving, 1);
  });

  test('a straight segment keeps one speed, and its neighbour meets it at that speed', () => {
    const path = compilePath(pathOf([key(0, 0), key(1000, 8, { easing: 'linear' }), key(2000, 20), key(3000, 40)]));
    for (const ms of [999, 1200, 1900, 2001]) expect(speedAt(path, ms)).toBeCloseTo(12, 0);
  });

  test('a cut holds, jumps, and is announced once on every lap', () => {
    const keys = [key(0, 0, { easing: 'cut' }), key(1000, 50), key(2000, 60, { easing: 'cut' })];
    const { poseAt, cutsBetween } = compilePath(pathOf(keys, { loop: true }));
    expect([999, 1000, 2000].map((ms) => poseAt(ms).position.x)).toEqual([0, 50, 0]);
    expect(every(20, 4500).filter((ms) => cutsBetween(ms - 20, ms))).toEqual([1000, 2000, 3000, 4000]);
  });
});

describe('constant speed and loops', () => {
  const corners = [
    [0, 0, 0],
    [300, 40, 5],
    [5000, 90, 80],
    [5200, 20, 150],
    [12_000, -60, 140],
  ];
  const winding = corners.map(([ms, x, y]) => key(ms, 0, { position: { x, y, z: 10 } }));

  test('constant speed holds within 1% on a winding path, and takes as long', () => {
    const path = compilePath(pathOf(winding, { constantSpeed: true }));
    const speeds = every(7, 11_990).map((ms) => speedAt(path, ms + 1));
    expect(Math.max(...speeds) / Math.min(...speeds)).toBeLessThan(1.02);
    expect(path.keyTimesMs.at(-1)).toBe(12_000);
  });

  test('easing in at constant speed rises to that speed and no higher', () => {
    const keys = [key(0, 0, { easing: 'easeIn' }), key(1000, 20), key(2000, 50), key(9000, 80)];
    const path = compilePath(pathOf(keys, { constantSpeed: true }));
    expect(speedAt(path, 1)).toBeCloseTo(0, 1);
    expect(Math.max(...every(10, 8990).map((ms) => speedAt(path, ms)))).toBeCloseTo(10, 2);
    expect(speedAt(path, 3100)).toBeCloseTo(10, 2);
  });

  test('a pan on the spot keeps its time at constant speed', () => {
    const keys = [key(0, 0), key(1000, 10), key(4000, 10, { heading: 90 }), key(5000, 40)];
    const { keyTimesMs } = compilePath(pathOf(keys, { constantSpeed: true }));
    expect(keyTimesMs.map(Math.round)).toEqual([0, 500, 3500, 5000]);
  });

  test('a loop that ends elsewhere flies back, and crosses its seam without a jolt', () => {
    const path = compilePath(pathOf(winding, { loop: true }));
    const { durationMs, poseAt, cutsBetween } = path;
    expect(durationMs).toBeGreaterThan(12_000);
    const [arriving, leaving] = [-0.01, 0].map((ms) =>
      changes(poseAt(durationMs + ms), poseAt(durationMs + ms + 0.01)),
    );
    expect(arriving).toEqual(leaving.map((change) => expect.closeTo(change, 5)));
    expect(poseAt(durationMs * 3 + 700)).toEqual(poseAt(700));
    expect(cutsBetween(0, durationMs * 2)).toBe(false);
  });

  test('a loop that ends where it began takes no longer', () => {
    expect(compilePath(pathOf([key(0, 0), key(1000, 9), key(2000, 0)], { loop: true })).durationMs).toBe(2000);
  });
});

describe('aim and anchor', () => {
  const car = { position: { x: 100, y: 200, z: 5 }, heading: 90 };
  const behind = [key(0, 0, { position: { x: 0, y: -10, z: 2 } })];

  test('a camera aimed at a point looks at it all the way', () => {
    const point = { x: 20, y: 30, z: 0 };
    const { poseAt, needsCar } = compilePath(pathOf([key(0, -50), key(1000, 80)], { aim: { kind: 'point', point } }));
    for (const pose of every(100, 1000).map((ms) => poseAt(ms))) {
      const along = forward(pose);
      const metres = distance(pose.position, point);
      for (const axis of 'xyz') expect(pose.position[axis] + along[axis] * metres).toBeCloseTo(point[axis]);
    }
    expect(needsCar).toBe(false);
  });

  test('a key behind a car that drives west is east of it, looking west', () => {
    const pose = compilePath(pathOf(behind, { anchor: 'car' })).poseAt(0, car);
    expect(pose).toMatchObject({ position: { x: expect.closeTo(110), y: expect.closeTo(200), z: 7 }, heading: 90 });
  });

  test('an anchor that does not turn keeps to the compass, and can still aim at the car', () => {
    const path = compilePath(pathOf(behind, { anchor: 'carPosition', aim: { kind: 'car' } }));
    expect(path.poseAt(0, car)).toMatchObject({
      position: { x: 100, y: 190, z: 7 },
      heading: 0,
      pitch: expect.closeTo(-8.53),
    });
    expect(path.needsCar).toBe(true);
  });
});
