// The demo's circuit, Kestrel Ridge, as the line that a track file would give.
import { aimAt, type Pose } from '../../../shared/camera/pose';
import type { TrackLine, TrackNode } from '../../../shared/track/line';
import { raised, subtract, type Vector } from '../../../shared/vector';
import { FINISH_NODE, metresOfNode, NODE_COUNT, placeAt, SPLIT_NODES } from './geometry';
import { HALF_ROAD, HALF_RUN_OFF, PIT, pitRoadOffset } from './layout';

const PIT_NODES = 81;

function nodeOf(place: (metres: number) => Vector, metres: number, edge: number, limit: number): TrackNode {
  const { x, y } = subtract(place(metres + 1), place(metres - 1));
  const length = Math.hypot(x, y);
  const widths = { limitLeft: -limit, limitRight: limit, edgeLeft: -edge, edgeRight: edge };
  return { ...place(metres), dirX: x / length, dirY: y / length, ...widths };
}

const pitLane = Array.from({ length: PIT_NODES }, (_, node) => {
  const fromLine = PIT.leaves + ((PIT.joins - PIT.leaves) * node) / (PIT_NODES - 1);
  return nodeOf((metres) => placeAt(metres, pitRoadOffset(metres)), fromLine, 3, 7);
});

export const DEMO_LINE = {
  nodes: Array.from({ length: NODE_COUNT }, (_, node) =>
    nodeOf((metres) => placeAt(metres, 0), metresOfNode(node), HALF_ROAD, HALF_RUN_OFF),
  ),
  closed: true,
  finishNode: FINISH_NODE,
  splitNodes: SPLIT_NODES,
  pitLanes: [pitLane],
} satisfies TrackLine;

export const DEMO_CIRCUIT = { code: 'KR1', ...DEMO_LINE };

const BEYOND_THE_LINE = raised(placeAt(22, 1), 5.2);

/** The start lights, with the grid under them and clear of the tower. */
export const DEMO_GRID_VIEW: Pose = {
  position: BEYOND_THE_LINE,
  ...aimAt(BEYOND_THE_LINE, raised(placeAt(-14, 2.5), 2.3)),
  roll: 0,
  fov: 52,
};

export const demoLineFor = (code: string): TrackLine | undefined =>
  code === DEMO_CIRCUIT.code ? DEMO_LINE : undefined;
