import { FIXED_PER_METRE } from '../../shared/camera/words';
import { badInput } from '../../shared/refusal';
import { Course } from '../../shared/track/course';
import type { TrackLine, TrackNode } from '../../shared/track/line';
import { distance } from '../../shared/vector';
import { damaged, kindOf, needBytes, signatureOf, unknownVersion } from './fileKind';

/** The game counts nodes in 16 bits. */
const MAX_NODES = 65_535;
export const MAX_LINE_M = 100_000;
const MIN_LINE_M = 20;
const MAX_OFFSET_M = 2000;
/** The old layout has no flag for a loop: its last node lies no further than this from its first. */
const CLOSING_GAP_M = 50;

interface Layout {
  headerBytes: number;
  nodeBytes: number;
  /** The main line, then any pit lanes. */
  counts: number[];
  finishNode: number;
  splitNodes: number[];
  closed?: boolean;
}

function oldLayout(bytes: Buffer): Layout {
  needBytes(bytes, 16, 'its header');
  return {
    headerBytes: 16,
    nodeBytes: 40,
    counts: [bytes.readInt32LE(8)],
    finishNode: bytes.readInt32LE(12),
    splitNodes: [],
  };
}

function newLayout(bytes: Buffer): Layout {
  needBytes(bytes, 56, 'its header');
  return {
    headerBytes: 56,
    nodeBytes: 44,
    counts: [16, 18, 20].map((at) => bytes.readUInt16LE(at)),
    finishNode: bytes.readInt32LE(24),
    splitNodes: [28, 32, 36].map((at) => bytes.readInt32LE(at)),
    closed: (bytes.readUInt32LE(8) & 1) !== 0,
  };
}

function readNode(bytes: Buffer, at: number, index: number): TrackNode {
  const metres = (offset: number): number => bytes.readInt32LE(at + offset) / FIXED_PER_METRE;
  const float = (offset: number): number => {
    const value = bytes.readFloatLE(at + offset);
    if (Math.abs(value) <= MAX_OFFSET_M) return value;
    throw damaged(`node ${index} has an impossible direction or width`);
  };
  const level = Math.hypot(float(12), float(16));
  if (level === 0) throw damaged(`node ${index} has no direction`);
  return {
    x: metres(0),
    y: metres(4),
    z: metres(8),
    dirX: float(12) / level,
    dirY: float(16) / level,
    limitLeft: float(24),
    limitRight: float(28),
    edgeLeft: float(32),
    edgeRight: float(36),
  };
}

/** Reads either layout. Throws a Refusal that names what is wrong with the file. */
export function readPth(bytes: Buffer): TrackLine {
  if (kindOf(bytes) !== 'pth') throw badInput('It is scenery, not a path.');
  const layout = signatureOf(bytes) === 'SRPATH' ? newLayout(bytes) : oldLayout(bytes);
  const { headerBytes, nodeBytes, counts, finishNode } = layout;
  const [count = 0] = counts;
  const total = counts.reduce((sum, one) => sum + one);
  if (bytes.readUInt8(6) !== 0) throw unknownVersion(bytes.readUInt8(6));
  if (count < 2 || count > MAX_NODES) throw damaged(`it claims ${count} nodes`);
  needBytes(bytes, headerBytes + total * nodeBytes, `its ${total} nodes`);
  if (finishNode < -1 || finishNode >= count) throw damaged(`its finish is at node ${finishNode} of ${count}`);

  let read = 0;
  // The 40 bytes that both layouts share come last in a node.
  const next = (): TrackNode => readNode(bytes, headerBytes + (read + 1) * nodeBytes - 40, read++);
  const [nodes = [], ...pitLanes] = counts.map((length) => Array.from({ length }, next));
  const line = {
    nodes,
    closed: layout.closed ?? distance(nodes[0]!, nodes.at(-1)!) < CLOSING_GAP_M,
    finishNode: Math.max(0, finishNode),
    splitNodes: layout.splitNodes.filter((node) => node >= 0 && node < count),
    pitLanes: pitLanes.filter((lane) => lane.length > 1),
  };
  const { lengthM } = new Course(line);
  if (lengthM < MIN_LINE_M || lengthM > MAX_LINE_M) throw damaged(`its line would be ${Math.round(lengthM)} m long`);
  return line;
}
