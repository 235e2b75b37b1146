import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawLine } from '../../server/track/drawLine';
import { Course } from '../../shared/track/course';
import { beside } from '../../shared/track/line';
import { Segments } from '../../shared/track/segments';
import { distance } from '../../shared/vector';
import { kidney, straight } from '../support/trackFiles';

const course = new Course({ ...kidney(), finishNode: 40 });

test('a point beside the line is located where it was put, with or without a hint', () => {
  const metres = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(metres(-5000, 5000), metres(-10, 10), fc.option(metres(0, 2000)), (alongM, rightM, hint) => {
      const place = course.locate(beside(course.at(alongM), rightM), hint ?? undefined);
      fc.pre(hint === null || Math.abs(Math.abs(course.ahead(hint, alongM)) - 95) > 35);
      expect(Math.abs(course.ahead(alongM, place.alongM))).toBeLessThan(1);
      expect(place.rightM).toBeCloseTo(rightM, 1);
    }),
  );
});

test('skipping far stretches finds the same place as trying every segment, on any line', () => {
  const metres = fc.integer({ min: -300, max: 300 });
  const point = fc.record({ x: metres, y: metres, z: metres });
  const step = point.map(({ x, y, z }) => ({ x: x / 20, y: y / 20, z: z / 100 }));
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 150, size: 'max' }), point, (steps, target) => {
      const nodes = [{ x: 0, y: 0, z: 0 }];
      const along = [0];
      for (const { x, y, z } of steps) {
        const last = nodes.at(-1);
        nodes.push({ x: last.x + x, y: last.y + y, z: last.z + z });
        along.push(along.at(-1) + distance(last, nodes.at(-1)));
      }
      const segments = new Segments(nodes, along);
      for (const one of [target, { x: target.x / 4, y: target.y / 4 }])
        expect(segments.nearest(one)).toEqual(segments.nearestAmong(one, 0, steps.length));
    }),
  );
});

test('a circuit is measured from its finish, and a strip holds at its ends', () => {
  expect(course.at(course.lengthM).x).toBeCloseTo(course.line.nodes[40].x);
  expect(course.ahead(course.lengthM - 5, 10)).toBeCloseTo(15);
  const strip = new Course(straight());
  expect([strip.at(-50), strip.at(5000)]).toEqual([strip.at(0), strip.at(strip.lengthM)]);
});

test('a car stays on its own side of a hairpin when the other side is nearer', () => {
  const side = (x, way) => Array.from({ length: 100 }, (_, index) => ({ x, y: 200 + way * (index * 4 - 200), z: 0 }));
  const hairpin = new Course(drawLine([...side(0, 1), ...side(20, -1)], true));
  const car = { x: 12, y: 100, z: 0 };
  expect(hairpin.locate(car).alongM).toBeGreaterThan(600);
  expect(hairpin.locate(car, 95).alongM).toBeLessThan(120);
});
