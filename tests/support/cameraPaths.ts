import { pathSchema } from '../../shared/protocol/paths';

export const key = (timeMs, x = 0, rest = {}) => ({
  timeMs,
  position: { x, y: 0, z: 10 },
  heading: 0,
  pitch: 0,
  roll: 0,
  fov: 60,
  ...rest,
});

export const pathOf = (keys, rest = {}) => pathSchema.parse({ name: 'Test', keys, ...rest });

/** An oval of about 2 km that rises and falls by 12 m, driven anticlockwise. */
export function ovalLine({ count = 200, closed = true } = {}) {
  const nodes = Array.from({ length: closed ? count : count / 4 }, (_, index) => {
    const angle = (2 * Math.PI * index) / count;
    const dx = -450 * Math.sin(angle);
    const dy = 160 * Math.cos(angle);
    const size = Math.hypot(dx, dy);
    return {
      x: 450 * Math.cos(angle),
      y: 160 * Math.sin(angle),
      z: 20 + 6 * Math.sin(2 * angle),
      dirX: dx / size,
      dirY: dy / size,
      edgeLeft: -4,
      edgeRight: 8,
      limitLeft: -14,
      limitRight: 18,
    };
  });
  return { nodes, closed, finishNode: closed ? 60 : 40, splitNodes: [], pitLanes: [] };
}
