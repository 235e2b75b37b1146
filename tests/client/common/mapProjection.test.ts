import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fit, NO_BOUNDS, widen } from '../../../client/common/mapProjection';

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
