import { expect, test } from 'vitest';
import { cover } from '../../../server/track/cameras/cameraSet';
import { readSmx } from '../../../server/track/smx';
import { Terrain } from '../../../server/track/terrain';
import { DEMO_LINE } from '../../../server/sources/demo/circuit';
import { Course } from '../../../shared/track/course';
import { beside } from '../../../shared/track/line';
import { expectWellPlaced } from '../../support/cameraRules';
import { atOnce } from '../../support/offlineCamera';
import { kidney, smx, straight, wall } from '../../support/trackFiles';

const walled = { ...kidney(), nodes: kidney().nodes.map((node) => ({ ...node, limitLeft: -6, limitRight: 6 })) };

test.each([
  ["the demo's circuit", DEMO_LINE],
  ['a kart track', kidney(0.15)],
  ['a street circuit with no run-off', walled],
  ['a drag strip', straight()],
])('cameras cover all of %s from outside its corners, with overlaps', (_, line) => {
  expectWellPlaced(atOnce(cover(new Course(line))));
});

test('cameras are placed to see past the scenery', () => {
  const course = new Course(kidney());
  const hoardings = course.line.nodes
    .filter((_, index) => index % 12 === 0)
    .flatMap((node) => [-1, 1].map((side) => wall(beside(node, side * 7), beside(node, side * 30), node.z + 8)));
  const terrain = atOnce(Terrain.of(atOnce(readSmx(smx('Kestrel', hoardings)))));
  expect(expectWellPlaced(atOnce(cover(course)), terrain)).toBeLessThan(0.9);
  expect(expectWellPlaced(atOnce(cover(course, terrain)), terrain)).toBeGreaterThan(0.97);
});

test('with no scenery, a street circuit is filmed from between its walls, even where its limits lie beyond them', () => {
  const nodes = walled.nodes.map((node) => ({ ...node, edgeLeft: -6, edgeRight: 6, limitRight: 40 }));
  const walls = nodes.flatMap((node, index) => {
    const next = nodes[(index + 1) % nodes.length];
    return [-6.2, 6.2].map((offset) => wall(beside(node, offset), beside(next, offset), node.z + 4));
  });
  const terrain = atOnce(Terrain.of(atOnce(readSmx(smx('Kestrel', walls)))));
  expect(expectWellPlaced(atOnce(cover(new Course({ ...walled, nodes }))), terrain)).toBeGreaterThan(0.97);
});

test("the user's cameras share the whole lap, however few they are and wherever they stand", () => {
  const course = new Course(kidney());
  const site = (id, alongM) => ({ id, position: beside(course.at(alongM), 20) });
  expect(atOnce(cover(course, undefined, [site('only', 100)])).cameras[0].spanM).toBe(course.lengthM);
  const { cameras } = atOnce(cover(course, undefined, [site('c', 1500), site('a', 100), site('b', 100)]));
  expect(cameras.map(({ id }) => id)).toEqual(['a', 'b', 'c']);
  for (const [index, { fromM, spanM }] of cameras.entries()) {
    expect(course.wrap(cameras[(index + 1) % 3].fromM - fromM)).toBeLessThan(spanM);
  }
});
