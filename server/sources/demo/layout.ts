// The plan of Kestrel Ridge. Distances along the lap count from the finish line, and offsets are to the right.
import { clamp, lerp, modulo } from '../../../shared/maths';
import { add, distance, mix, scale, subtract, type Vector } from '../../../shared/vector';

export const HALF_ROAD = 7;
export const HALF_RUN_OFF = 18;

export const PIT = {
  /** Where the slip roads leave and join the circuit, and the two ends of the speed limit. */
  leaves: -270,
  entry: -160,
  exit: 130,
  joins: 230,
  laneOffset: 17,
  boxOffset: 21.5,
  firstBox: 95,
  boxSpacing: 9.5,
  speedLimit: 80 / 3.6,
};

/** Anticlockwise from the end of the main straight: where two straights meet, and the radius that joins them. */
const CORNERS = [
  { x: 350, y: 0, z: 8, radius: 30 },
  { x: 280, y: 170, z: 13, radius: 70 },
  { x: 390, y: 340, z: 22, radius: 34 },
  { x: 200, y: 420, z: 29, radius: 85 },
  { x: 50, y: 190, z: 21, radius: 36 },
  { x: -90, y: 350, z: 17, radius: 42 },
  { x: -230, y: 215, z: 9, radius: 110 },
  { x: -450, y: 220, z: 4, radius: 38 },
  { x: -390, y: 0, z: 7, radius: 60 },
];
const ARC_STEPS = 24;

/** Indexes a circular list. */
export const around = <Item>(list: readonly Item[], index: number): Item => list[modulo(index, list.length)] as Item;

function outline(): Vector[] {
  const points = CORNERS.flatMap((corner, index) => {
    const towards = (other: Vector): Vector => scale(subtract(other, corner), 1 / distance(other, corner));
    const back = towards(around(CORNERS, index - 1));
    const on = towards(around(CORNERS, index + 1));
    const reach = corner.radius / Math.tan(Math.acos(back.x * on.x + back.y * on.y) / 2);
    const from = add(corner, scale(back, reach));
    const to = add(corner, scale(on, reach));
    return Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
      const share = step / ARC_STEPS;
      return mix(mix(from, corner, share), mix(corner, to, share), share);
    });
  });
  return [{ x: 0, y: 0, z: 7.5 }, ...points];
}

function evenlySpaced(loop: Vector[], count: number): Vector[] {
  const sides = loop.map((point, index) => distance(point, around(loop, index + 1)));
  const spacing = sides.reduce((sum, side) => sum + side) / count;
  let index = 0;
  let passed = 0;
  return Array.from({ length: count }, (_, step) => {
    while (passed + around(sides, index) < step * spacing) passed += around(sides, index++);
    return mix(around(loop, index), around(loop, index + 1), (step * spacing - passed) / around(sides, index));
  });
}

/** The middle of the road as `count` evenly spaced points, from the finish line. */
export function centreLine(count: number): Vector[] {
  let loop = evenlySpaced(outline(), count);
  for (let pass = 0; pass < 12; pass++) {
    loop = loop.map((point, index, all) => mix(point, mix(around(all, index - 1), around(all, index + 1), 0.5), 0.5));
  }
  return evenlySpaced(loop, count);
}

/** From 0 to 1 as `value` goes from `from` to `to`, gently at both ends. */
export function ease(from: number, to: number, value: number): number {
  const share = clamp((value - from) / (to - from), 0, 1);
  return share * share * (3 - 2 * share);
}

/** The offset of the pit road, `fromLine` metres past the finish line. */
export const pitRoadOffset = (fromLine: number): number =>
  lerp(HALF_ROAD - 2, PIT.laneOffset, ease(PIT.leaves, PIT.entry, fromLine) - ease(PIT.exit, PIT.joins, fromLine));
