import { describe, expect, test } from 'vitest';
import { signedDegrees } from '../../../shared/maths';
import { addKeys, moveKeyInTime, reanchor, retime, reverse, unusedName } from '../../../shared/path/edits';
import { compilePath } from '../../../shared/path/evaluate';
import { carChase, carFlyBy, carOrbit, gridWalk, lapFlyover } from '../../../shared/path/readyMade';
import { pathSchema } from '../../../shared/protocol/paths';
import { Course } from '../../../shared/track/course';
import { beside } from '../../../shared/track/line';
import { distance } from '../../../shared/vector';
import { key, ovalLine, pathOf } from '../../support/cameraPaths';

const path = pathOf([key(0, 0, { easing: 'easeIn' }), key(1000, 10), key(4000, 50)]);
const times = ({ keys }) => keys.map(({ timeMs }) => timeMs);

describe('edits', () => {
  test('a key goes at a free playhead; on another key it follows that one and the rest make room', () => {
    expect(times(addKeys(path, [key(0)], 2500).path)).toEqual([0, 1000, 2500, 4000]);
    expect(times(addKeys(path, [key(0)], 4000).path)).toEqual([0, 1000, 4000, 7000]);
    const { path: longer, lastIndex } = addKeys(path, [key(0), key(0)], 1000);
    expect([times(longer), lastIndex]).toEqual([[0, 1000, 4000, 7000, 10_000], 3]);
  });

  test('a dragged key stops short of its neighbours, or takes the later ones along', () => {
    expect(times(moveKeyInTime(path, 1, 9000))).toEqual([0, 3999, 4000]);
    expect(times(moveKeyInTime(path, 1, -50))).toEqual([0, 1, 4000]);
    expect(times(moveKeyInTime(path, 1, 9000, true))).toEqual([0, 9000, 12_000]);
  });

  test('retiming keeps proportions, and never lets two keys meet', () => {
    expect(times(retime(path, 8000))).toEqual([0, 2000, 8000]);
    expect(times(retime(path, 1))).toEqual([0, 1, 2]);
  });

  test('a reversed path is the same move backwards', () => {
    const there = compilePath(path);
    const back = compilePath(reverse(path));
    for (let ms = 0; ms <= 4000; ms += 250)
      expect(back.poseAt(4000 - ms).position.x).toBeCloseTo(there.poseAt(ms).position.x);
  });

  test('a new anchor leaves the keys where they are', () => {
    const car = { position: { x: 30, y: -8, z: 2 }, heading: 123 };
    const pose = compilePath(reanchor(path, 'car', car)).poseAt(1000, car);
    expect(distance(pose.position, path.keys[1].position)).toBeCloseTo(0);
    expect(signedDegrees(pose.heading)).toBeCloseTo(0);
  });

  test('a name in use gets the next free number', () => {
    expect(unusedName('Orbit 2', ['Orbit', 'Orbit 2'])).toBe('Orbit 3');
    expect(unusedName('x'.repeat(100), ['x'.repeat(100)]).length).toBeLessThanOrEqual(100);
  });
});

describe('ready-made paths', () => {
  const course = new Course(ovalLine());
  const flown = (made, car?) => {
    const { poseAt, durationMs } = compilePath(pathSchema.parse(made));
    return Array.from({ length: 200 }, (_, index) => poseAt((durationMs * index) / 200, car));
  };

  test('the flyover goes once round above the road, and loops without a cut', () => {
    const places = flown(lapFlyover(course)).map(({ position }) => ({
      position,
      ...course.locate({ ...position, z: position.z - 26 }),
    }));
    const steps = places.map(({ alongM }, index) => course.ahead(places.at(index - 1).alongM, alongM));
    expect(Math.min(...steps)).toBeGreaterThan(0);
    expect(steps.reduce((sum, metres) => sum + metres)).toBeCloseTo(course.lengthM);
    expect(Math.max(...places.map(({ awayM }) => awayM))).toBeLessThan(10);
    expect(compilePath(lapFlyover(course)).cutsBetween(0, 1e6)).toBe(false);
  });

  test('the grid walk passes every standing car at eye level, and leaves out one in the pits', () => {
    const cars = [-20, -50, -130].map((alongM) => course.at(alongM));
    const walk = flown(gridWalk(course, [...cars, beside(course.at(200), 25)], 4)).map(({ position }) =>
      course.locate(position),
    );
    expect(course.ahead(-20, walk[0].alongM)).toBeCloseTo(13.5, 0);
    expect(course.ahead(-130, walk.at(-1).alongM)).toBeCloseTo(4.5, 0);
    expect(Math.max(...walk.map(({ awayM }) => awayM))).toBeLessThan(4);
  });

  test('a track that is no loop gets paths that stay on it', () => {
    const strip = new Course(ovalLine({ closed: false }));
    for (const made of [lapFlyover(strip), gridWalk(strip, [], 2)]) {
      const poses = flown(made);
      expect(made.loop).toBe(false);
      expect(distance(poses[0].position, poses.at(-1).position)).toBeGreaterThan(40);
      expect(Math.max(...poses.map(({ position }) => strip.locate(position).awayM))).toBeLessThan(30);
    }
  });

  test('the orbit is round within 1%, and no path about a car goes through it', () => {
    const car = { position: { x: 0, y: 0, z: 0 }, heading: 40 };
    const radii = (made) => flown(made, car).map(({ position }) => Math.hypot(position.x, position.y));
    expect(radii(carOrbit()).every((metres) => Math.abs(metres - 9) < 0.09)).toBe(true);
    for (const made of [carChase(), carFlyBy()]) expect(Math.min(...radii(made))).toBeGreaterThan(4);
  });
});
