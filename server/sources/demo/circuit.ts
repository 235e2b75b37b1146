// The demo's circuit as plain data, with what a track file of the game holds.
import { distance, scale, subtract, type Vector } from '../../../shared/vector';
import { FINISH_NODE, metresOfNode, NODE_COUNT, placeAt, SPLIT_NODES } from './geometry';
import { HALF_ROAD, HALF_RUN_OFF, PIT, pitRoadOffset } from './layout';

/** The four distances are signed offsets along `(direction.y, -direction.x)`, left negative. */
export interface CircuitNode {
  position: Vector;
  direction: Vector;
  limitLeft: number;
  limitRight: number;
  roadLeft: number;
  roadRight: number;
}

export interface Circuit {
  code: string;
  name: string;
  /** A loop, indexed by IS_MCI's `Node`. */
  nodes: CircuitNode[];
  finishNode: number;
  splitNodes: number[];
  /** From where it leaves the circuit to where it joins again. */
  pitLane: CircuitNode[];
}

const PIT_NODES = 81;

function nodeOf(place: (metres: number) => Vector, metres: number, road: number, limit: number): CircuitNode {
  const before = place(metres - 1);
  const after = place(metres + 1);
  const direction = scale(subtract(after, before), 1 / distance(after, before));
  return { position: place(metres), direction, limitLeft: -limit, limitRight: limit, roadLeft: -road, roadRight: road };
}

export const DEMO_CIRCUIT: Circuit = {
  code: 'KR1',
  name: 'Kestrel Ridge',
  nodes: Array.from({ length: NODE_COUNT }, (_, node) =>
    nodeOf((metres) => placeAt(metres, 0), metresOfNode(node), HALF_ROAD, HALF_RUN_OFF),
  ),
  finishNode: FINISH_NODE,
  splitNodes: SPLIT_NODES,
  pitLane: Array.from({ length: PIT_NODES }, (_, node) => {
    const fromLine = PIT.leaves + ((PIT.joins - PIT.leaves) * node) / (PIT_NODES - 1);
    return nodeOf((metres) => placeAt(metres, pitRoadOffset(metres)), fromLine, 3, 7);
  }),
};
