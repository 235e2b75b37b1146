import { clamp, modulo } from '../../shared/maths';
import type { TrackLine, TrackNode } from '../../shared/track/line';
import { add, distance, mix, scale, type Vector } from '../../shared/vector';

const NODE_M = 8;
/** Cars show where the road is, not where it ends: these are what is assumed beside them. */
const HALF_ROAD_M = 6;
const RUN_OFF_M = 10;

function neighbour<Item>(items: readonly Item[], index: number, closed: boolean): Item {
  return items[closed ? modulo(index, items.length) : clamp(index, 0, items.length - 1)]!;
}

/** Removes kinks, such as the seam of a lap. */
export const smoothed = (points: readonly Vector[], closed: boolean): Vector[] =>
  points.map((point, index) =>
    mix(point, scale(add(neighbour(points, index - 1, closed), neighbour(points, index + 1, closed)), 0.5), 0.5),
  );

function evenlySpaced(points: readonly Vector[]): Vector[] {
  const spaced = [points[0]!];
  let dueM = NODE_M;
  for (let index = 1; index < points.length; index++) {
    const from = points[index - 1]!;
    const to = points[index]!;
    const spanM = distance(from, to);
    for (; dueM <= spanM; dueM += NODE_M) spaced.push(mix(from, to, dueM / spanM));
    dueM -= spanM;
  }
  return spaced;
}

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

/** `spread` gives how far to the left (negative) and to the right of each point cars have been seen. */
export function nodesThrough(
  points: readonly Vector[],
  closed: boolean,
  spread: (index: number) => [number, number] = () => [0, 0],
): TrackNode[] {
  return points.map(({ x, y, z }, index) => {
    const before = neighbour(points, index - 1, closed);
    const after = neighbour(points, index + 1, closed);
    const size = Math.hypot(after.x - before.x, after.y - before.y) || 1;
    const [left, right] = spread(index);
    const edgeLeft = Math.min(-HALF_ROAD_M, left - 2);
    const edgeRight = Math.max(HALF_ROAD_M, right + 2);
    return {
      x: rounded(x),
      y: rounded(y),
      z: rounded(z),
      dirX: rounded((after.x - before.x) / size),
      dirY: rounded((after.y - before.y) / size),
      edgeLeft: rounded(edgeLeft),
      edgeRight: rounded(edgeRight),
      limitLeft: rounded(edgeLeft - RUN_OFF_M),
      limitRight: rounded(edgeRight + RUN_OFF_M),
    };
  });
}

export function nearestNode(nodes: readonly Vector[], point: Vector): number {
  return nodes.reduce((best, node, index) => (distance(node, point) < distance(nodes[best]!, point) ? index : best), 0);
}

/** A line through one car's points. Without a `finish`, the finish is the first point. */
export function drawLine(driven: readonly Vector[], closed: boolean, finish?: Vector): TrackLine {
  const nodes = nodesThrough(evenlySpaced(smoothed(smoothed(driven, closed), closed)), closed);
  return { nodes, closed, finishNode: finish ? nearestNode(nodes, finish) : 0, splitNodes: [], pitLanes: [] };
}
