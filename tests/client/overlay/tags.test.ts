import { expect, test } from 'vitest';
import { TagLayout } from '../../../client/overlay/tags/tagLayout';
import { TagTrail } from '../../../client/overlay/tags/tagTrail';
import { project } from '../../../shared/camera/project';
import { overlap } from '../../../shared/graphics/layout';

const car = (plid, x, y = 600) => ({ plid, x, y, metre: 80 });
const SIZES = new Map([1, 2, 3].map((plid) => [plid, { width: 200, height: 35 }]));
const plids = (tags) => tags.map(({ plid }) => plid);

test('a point ahead, to the right and above falls right of and above the middle, and a roll turns it', () => {
  const pose = { position: { x: 0, y: 0, z: 0 }, heading: 90, pitch: 0, roll: 0, fov: 90 };
  const near = (x, y) => ({ x: expect.closeTo(x), y: expect.closeTo(y), metre: expect.closeTo(96) });
  expect(project(pose, { x: -10, y: 5, z: 1 })).toEqual(near(1440, 444));
  expect(project({ ...pose, roll: 90 }, { x: -10, y: 5, z: 0 })).toEqual(near(960, 60));
  expect(project(pose, { x: 10, y: 0, z: 0 })).toBeUndefined();
});

test('cars glide evenly through messages that come late, and come to rest when the messages stop', () => {
  const trail = new TagTrail();
  [0, 20, 5, 25].forEach((lateMs, index) =>
    trail.add({ atMs: index * 30, cuts: 0, cars: [car(1, index * 30)] }, 5000 + index * 30 + lateMs),
  );
  for (const atMs of [10, 45, 90, 130]) expect(trail.at(5000 + atMs).cars[0].x).toBeCloseTo(atMs);
  expect([trail.movesAfter(5130), trail.movesAfter(5300), trail.at(5300).cars[0].x]).toEqual([true, false, 90]);
});

test('nothing glides across a cut', () => {
  const trail = new TagTrail();
  trail.add({ atMs: 0, cuts: 0, cars: [car(1, 100)] }, 0);
  trail.add({ atMs: 30, cuts: 1, cars: [car(1, 200)] }, 30);
  expect([29, 30, 60].map((atMs) => trail.at(atMs).cars[0].x)).toEqual([100, 200, 200]);
});

test('a tag is centred over its car, as high as is asked', () => {
  const place = (heightM) => new TagLayout().place({ cuts: 0, cars: [car(1, 900)] }, SIZES, [], 0, heightM);
  expect([...place(0), ...place(1.5)]).toMatchObject([
    { x: 800, y: 565, opacity: 1 },
    { x: 800, y: 445 },
  ]);
});

test("where two cars cross, the rival's tag leaves without touching the other, and fades back in once", () => {
  const layout = new TagLayout();
  const frames = Array.from({ length: 200 }, (_, frame) =>
    layout.place({ cuts: 0, cars: [car(1, 900), car(2, 500 + frame * 4)] }, SIZES, [], frame * 16),
  );
  expect(frames.filter(([a, b]) => b && overlap(a, b))).toEqual([]);
  const seen = frames.map((tags) => plids(tags).join());
  expect(seen.filter((tags, index) => tags !== seen[index - 1])).toEqual(['1,2', '1', '1,2']);
  expect(frames[seen.lastIndexOf('1') + 1][1].opacity).toBeCloseTo(0.1);
  expect(layout.settling).toBe(false);
});

test('no tag lies on another graphic or over the edge, and a cut takes the old tags away at once', () => {
  const layout = new TagLayout();
  const tower = [{ x: 96, y: 110, width: 510, height: 714 }];
  expect(plids(layout.place({ cuts: 0, cars: [car(1, 650), car(2, 1900), car(3, 900)] }, SIZES, tower, 0))).toEqual([
    3,
  ]);
  expect(layout.place({ cuts: 1, cars: [car(1, 1300)] }, SIZES, tower, 16)).toMatchObject([{ plid: 1, opacity: 1 }]);
});
