import { expect } from 'vitest';
import { CORNER_CURVATURE } from '../../server/track/cameras/sites';

/** What holds for generated cameras on any track. Returns the share of the lap that some camera covering it can see. */
export function expectWellPlaced({ course, cameras }, terrain?) {
  let inCorners = 0;
  let outside = 0;
  for (const { position } of cameras) {
    const { alongM, rightM } = course.locate(position);
    const node = course.at(alongM);
    expect(rightM).toBeGreaterThan(node.limitLeft);
    expect(rightM).toBeLessThan(node.limitRight);
    expect(position.z - Math.max(node.z, terrain?.heightAt(position.x, position.y) ?? -Infinity)).toBeGreaterThan(3);
    const curvature = course.curvature(alongM, 25);
    if (Math.abs(curvature) > 1.1 * CORNER_CURVATURE) {
      inCorners = inCorners + 1;
      outside = outside + (curvature * rightM > 0);
    }
  }
  expect(outside).toBe(inCorners);

  let points = 0;
  let seen = 0;
  let overlaps = 0;
  let before = 0;
  for (let alongM = 0.5; alongM < course.lengthM; alongM += 2, points++) {
    const point = course.at(alongM);
    const covering = cameras.filter(({ fromM, spanM }) => {
      const intoM = course.closed ? course.wrap(alongM - fromM) : alongM - fromM;
      return intoM >= 0 && intoM <= spanM;
    });
    expect(
      Math.min(...covering.map(({ position }) => Math.hypot(position.x - point.x, position.y - point.y))),
    ).toBeLessThan(300);
    if (covering.length > 1 && before === 1) overlaps++;
    before = covering.length;
    if (covering.some(({ position }) => terrain?.hasLineOfSight(position, { ...point, z: point.z + 1 }) ?? true))
      seen++;
  }
  expect(overlaps).toBeGreaterThanOrEqual(cameras.length - 1);
  return seen / points;
}
