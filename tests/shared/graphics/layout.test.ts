import { expect, test } from 'vitest';
import { PLACED } from '../../../shared/graphics/catalogue';
import { overlap, placeOf, SAFE_AREA, showTogether } from '../../../shared/graphics/layout';

test.each([0.7, 0.85, 1])('at a scale of %d no two graphics overlap in the default layout', (scale) => {
  const at = (name) => placeOf(name, { scale, layout: {} });
  const pairs = PLACED.flatMap((a) => PLACED.filter((b) => a < b && showTogether(a, b)).map((b) => [a, b]));
  expect(pairs.filter(([a, b]) => overlap(at(a), at(b)))).toEqual([]);
});

test.each([0.7, 1, 1.25])('at a scale of %d the default layout keeps the 5% margins', (scale) => {
  for (const name of PLACED) {
    const { x, y, width, height } = placeOf(name, { scale, layout: {} });
    const margins = [x - SAFE_AREA.x, y - SAFE_AREA.y, 1824 - x - width, 1026 - y - height];
    expect(Math.min(...margins), name).toBeGreaterThan(-0.01);
  }
});
