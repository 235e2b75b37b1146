import type { BufferGeometry } from 'three';
import type { Vector } from '../../shared/vector';
import { Shapes } from './shapes';

/** Along the car from the tail: where, the half width, and the height. */
type Rib = readonly [y: number, halfWidth: number, top: number];

const BODY: readonly Rib[] = [
  [-2.15, 0.8, 0.8],
  [-1.75, 0.92, 0.88],
  [-0.4, 0.9, 0.84],
  [0.9, 0.9, 0.8],
  [1.6, 0.9, 0.7],
  [2.05, 0.8, 0.54],
  [2.22, 0.62, 0.36],
];
const PAINT = '#ffffff';
const GLASS = '#1a2430';
const BLACK = '#111214';

const rectangle = (left: number, right: number, back: number, front: number, z = 0): Vector[] => [
  { x: left, y: back, z },
  { x: right, y: back, z },
  { x: right, y: front, z },
  { x: left, y: front, z },
];

/** Anticlockwise, seen from in front. */
function outline([y, halfWidth, top]: Rib): Vector[] {
  const right = [
    { x: halfWidth - 0.14, y, z: top },
    { x: halfWidth, y, z: top - 0.16 },
    { x: halfWidth - 0.03, y, z: 0.13 },
  ];
  return [...right, ...right.map((corner) => ({ ...corner, x: -corner.x })).reverse()];
}

function addWheel(shapes: Shapes, side: number, y: number): void {
  const ring = (x: number, radius: number): Vector[] =>
    Array.from({ length: 10 }, (_, corner) => {
      const angle = (side * corner * Math.PI) / 5;
      return { x: x * side, y: y + Math.cos(angle) * radius, z: 0.34 + Math.sin(angle) * radius };
    });
  shapes.join(BLACK, ring(0.62, 0.34), ring(0.95, 0.34));
  shapes.join(BLACK, ring(0.95, 0.34), ring(0.95, 0.21));
  shapes.face('#9aa0a8', ...ring(0.95, 0.21));
}

/** A GT car that points along +Y. `paint` is white, to take a team's colour; `trim` keeps its own colours. */
export function buildCarModel(): { paint: BufferGeometry; trim: BufferGeometry } {
  const paint = new Shapes();
  const trim = new Shapes();
  const ribs = BODY.map(outline);
  ribs.slice(1).forEach((rib, index) => paint.join(PAINT, ribs[index]!, rib));
  paint.face(PAINT, ...[...ribs[0]!].reverse());
  trim.face(BLACK, ...ribs.at(-1)!);

  const roof = rectangle(-0.56, 0.56, -0.8, 0.2, 1.22);
  trim.join(GLASS, rectangle(-0.75, 0.75, -1.6, 1, 0.79), roof);
  paint.block(PAINT, roof, 0, 0.03);
  paint.block('#707070', rectangle(-0.88, 0.88, -2.25, -1.92), 1.14, 1.18);
  trim.block(BLACK, rectangle(-0.84, 0.84, 1.7, 2.3), 0.08, 0.13);
  trim.face('#f4f4f0', ...rectangle(-0.14, 0.14, -0.8, 0.2, 1.26));
  for (const side of [-1, 1]) {
    for (const y of [-1.3, 1.32]) addWheel(trim, side, y);
    const pair = (middle: number, half: number, back: number, front: number): Vector[] =>
      rectangle(side * middle - half, side * middle + half, back, front);
    trim.block(BLACK, pair(0.5, 0.02, -2.1, -1.95), 0.8, 1.14);
    trim.block('#ff2a1f', pair(0.52, 0.2, -2.17, -2.1), 0.58, 0.68);
    trim.block('#fffbe0', pair(0.54, 0.14, 1.95, 2.13), 0.44, 0.54);
    trim.block('#f4f4f0', pair(0.9, 0.012, -0.25, 0.3), 0.28, 0.64);
  }
  return { paint: paint.build(), trim: trim.build() };
}
