// The demo's circuit as the line that a track file would give.
import type { TrackLine, TrackNode } from '../../../shared/track/line';
import { DEMO_CIRCUIT, type CircuitNode } from './circuit';

function demoNode({ position, direction, limitLeft, limitRight, roadLeft, roadRight }: CircuitNode): TrackNode {
  const level = Math.hypot(direction.x, direction.y);
  const dirX = direction.x / level;
  const dirY = direction.y / level;
  return { ...position, dirX, dirY, limitLeft, limitRight, edgeLeft: roadLeft, edgeRight: roadRight };
}

export const DEMO_LINE: TrackLine = {
  nodes: DEMO_CIRCUIT.nodes.map(demoNode),
  closed: true,
  finishNode: DEMO_CIRCUIT.finishNode,
  splitNodes: DEMO_CIRCUIT.splitNodes,
  pitLanes: [DEMO_CIRCUIT.pitLane.map(demoNode)],
};
