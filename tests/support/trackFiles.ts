// Made-up tracks, and their files in the game's layouts.
import { drawLine } from '../../server/track/drawLine';

/** A kidney-shaped circuit of about 1.9 km with a hill, driven anticlockwise. */
export function kidney(size = 1) {
  const points = Array.from({ length: 600 }, (_, index) => {
    const angle = (index / 600) * 2 * Math.PI;
    const radius = size * (260 + 90 * Math.cos(2 * angle) + 35 * Math.sin(3 * angle));
    return { x: 900 + radius * Math.cos(angle), y: -700 + radius * Math.sin(angle), z: 10 + 4 * Math.sin(angle) };
  });
  return drawLine(points, true);
}

export const straight = () =>
  drawLine(
    Array.from({ length: 200 }, (_, index) => ({ x: 50, y: 100 + index * 4, z: 2 })),
    false,
  );

const fixed = (metres) => Math.round(metres * 65536);

function nodeBytes(node) {
  const bytes = Buffer.alloc(40);
  [node.x, node.y, node.z].forEach((metres, index) => bytes.writeInt32LE(fixed(metres), index * 4));
  const floats = [node.dirX, node.dirY, 0, node.limitLeft, node.limitRight, node.edgeLeft, node.edgeRight];
  floats.forEach((value, index) => bytes.writeFloatLE(value, 12 + index * 4));
  return bytes;
}

export function oldPth({ nodes, finishNode }) {
  const header = Buffer.alloc(16);
  header.write('LFSPTH');
  header.writeInt32LE(nodes.length, 8);
  header.writeInt32LE(finishNode, 12);
  return Buffer.concat([header, ...nodes.map(nodeBytes)]);
}

export function newPth({ nodes, finishNode, closed, splitNodes, pitLanes }) {
  const header = Buffer.alloc(56);
  header.write('SRPATH\0\xfc', 'latin1');
  header.writeUInt32LE(closed ? 1 : 0, 8);
  [nodes, ...pitLanes].forEach((list, index) => header.writeUInt16LE(list.length, 16 + index * 2));
  header.writeInt32LE(finishNode, 24);
  [0, 1, 2].forEach((index) => header.writeInt32LE(splitNodes[index] ?? -1, 28 + index * 4));
  return Buffer.concat([header, ...[nodes, ...pitLanes].flat().flatMap((node) => [Buffer.alloc(4), nodeBytes(node)])]);
}

/** Each object is a quadrilateral: four points, coloured red 1, green 2, blue 3. */
export function smx(name, quads) {
  const header = Buffer.alloc(64);
  header.write('LFSSMX');
  header.write(name, 16);
  header.writeInt32LE(quads.length, 60);
  const objects = quads.map((corners) => {
    const bytes = Buffer.alloc(24 + 4 * 16 + 2 * 8);
    bytes.writeInt32LE(4, 16);
    bytes.writeInt32LE(2, 20);
    corners.forEach(({ x, y, z }, corner) => {
      [x, y, z].forEach((metres, axis) => bytes.writeInt32LE(fixed(metres), 24 + corner * 16 + axis * 4));
      bytes.set([3, 2, 1, 255], 24 + corner * 16 + 12);
    });
    [0, 1, 2, 0, 0, 2, 3, 0].forEach((point, index) => bytes.writeUInt16LE(point, 88 + index * 2));
    return bytes;
  });
  return Buffer.concat([header, ...objects, Buffer.alloc(4)]);
}

export const wall = (from, to, topZ) => [
  { ...from, z: -50 },
  { ...to, z: -50 },
  { ...to, z: topZ },
  { ...from, z: topZ },
];

export const floor = (west, south, east, north, z) => [
  { x: west, y: south, z },
  { x: east, y: south, z },
  { x: east, y: north, z },
  { x: west, y: north, z },
];
