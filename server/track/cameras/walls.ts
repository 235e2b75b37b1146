// What a path alone tells of a street circuit's walls.
import type { TrackLine, TrackNode } from '../../../shared/track/line';
import type { Vector } from '../../../shared/vector';

/** An outer limit this close to the road's edge is a wall. */
const NO_RUN_OFF_M = 1;
/** The share of the roadside that makes a street circuit. South City's SO1R has 48%, and open circuits up to 8%. */
const WALLED_SHARE = 0.15;
/** Barriers and tyres stand a little inside the edges. */
const CLEARANCE_M = 0.5;

/**
 * On a street circuit the limits also take in side roads, pavements and the pit lane, which lie behind walls of their
 * own. So only the road itself is known to be clear.
 */
export function isStreetCircuit({ nodes }: TrackLine): boolean {
  const runOffs = nodes.flatMap((node) => [node.edgeLeft - node.limitLeft, node.limitRight - node.edgeRight]);
  return runOffs.filter((metres) => metres < NO_RUN_OFF_M).length > WALLED_SHARE * runOffs.length;
}

/** Whether the line from `from` to `to`, seen from above, passes between the road's edges at `node`. */
export function passesBetweenEdges(node: TrackNode, from: Vector, to: Vector): boolean {
  const ahead = ({ x, y }: Vector): number => (x - node.x) * node.dirX + (y - node.y) * node.dirY;
  const right = ({ x, y }: Vector): number => (x - node.x) * node.dirY - (y - node.y) * node.dirX;
  const share = ahead(from) / (ahead(from) - ahead(to));
  const rightM = right(from) + share * (right(to) - right(from));
  return rightM > Math.min(0, node.edgeLeft + CLEARANCE_M) && rightM < Math.max(0, node.edgeRight - CLEARANCE_M);
}
