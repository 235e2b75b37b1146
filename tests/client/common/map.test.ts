import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeLabels } from '../../../client/common/map/cornerLabels';
import { fit, NO_BOUNDS, widen } from '../../../client/common/map/projection';

const point = fc.record({ x: fc.integer({ min: -3000, max: 3000 }), y: fc.integer({ min: -3000, max: 3000 }) });
const side = fc.integer({ min: 60, max: 900 });

test('any track fits any box, and is never mirrored', () => {
  fc.assert(
    fc.property(fc.array(point, { minLength: 1 }), side, side, (points, width, height) => {
      const project = fit(widen(NO_BOUNDS, points), width, height, 10);
      for (const { x, y } of points.map(project)) {
        expect(Math.min(x, y, width - x, height - y)).toBeGreaterThan(9.999);
      }
      const origin = project({ x: 0, y: 0 });
      const east = project({ x: 1, y: 0 });
      const north = project({ x: 0, y: 1 });
      // The screen's Y points down, so a left turn has a negative cross product.
      expect((east.x - origin.x) * (north.y - origin.y) - (east.y - origin.y) * (north.x - origin.x)).toBeLessThan(0);
    }),
  );
});

test('a track is turned the same way in every box', () => {
  fc.assert(
    fc.property(fc.array(point, { minLength: 1 }), side, side, (points, width, height) => {
      const northIsUp = (project) => project({ x: 0, y: 1 }).y < project({ x: 0, y: 0 }).y;
      const bounds = widen(NO_BOUNDS, points);
      expect(northIsUp(fit(bounds, width, height, 10))).toBe(northIsUp(fit(bounds, 300, 250, 10)));
    }),
  );
});

test("a corner's label stands outside the bend, and is its number where the name has no room", () => {
  const road = Array.from({ length: 100 }, (_, at) => ({
    x: 150 + 60 * Math.cos(at / 16),
    y: 100 + 60 * Math.sin(at / 16),
  }));
  const corners = [
    { ...road[0], number: 1, name: 'Hook' },
    { ...road[50], number: 2, name: 'A name far too long for this map' },
  ];
  const [right, left] = placeLabels(corners, { road, width: 300, height: 200, textSize: 20, clearance: 7 });
  expect([right.text, left.text]).toEqual(['Hook', '2']);
  expect(right.x).toBeGreaterThan(217);
  expect(left.x).toBeLessThan(83);
});
