// The circuit as the simulation sees it: a distance along the lap and an offset to the right give a place.
import { clamp, lerp, modulo } from '../../../shared/maths';
import { distance, type Vector } from '../../../shared/vector';
import { around, centreLine, HALF_ROAD } from './layout';

export const NODE_COUNT = 360;
export const FINISH_NODE = 340;
export const SPLIT_NODES = [110, 225];
export const SAMPLES = NODE_COUNT * 3;

const CENTRE = centreLine(SAMPLES);
export const LAP_METRES = CENTRE.reduce((sum, point, index) => sum + distance(point, around(CENTRE, index + 1)), 0);
export const SAMPLE_METRES = LAP_METRES / SAMPLES;

/** A quantity that is known at each sample of the lap, as a function of distance. */
export function alongLap(values: number[]): (metres: number) => number {
  const table = Float64Array.from([...values, ...values.slice(0, 2)]);
  return (metres) => {
    const laps = metres / LAP_METRES;
    const at = (laps - Math.floor(laps)) * SAMPLES;
    const index = Math.floor(at);
    return lerp(table[index] ?? 0, table[index + 1] ?? 0, at - index);
  };
}

const DIRECTIONS = CENTRE.map((_, index) => {
  const before = around(CENTRE, index - 1);
  const after = around(CENTRE, index + 1);
  const size = Math.hypot(after.x - before.x, after.y - before.y);
  return { x: (after.x - before.x) / size, y: (after.y - before.y) / size };
});
const east = alongLap(CENTRE.map(({ x }) => x));
const north = alongLap(CENTRE.map(({ y }) => y));
const height = alongLap(CENTRE.map(({ z }) => z));
const aheadEast = alongLap(DIRECTIONS.map(({ x }) => x));
const aheadNorth = alongLap(DIRECTIONS.map(({ y }) => y));

export const placeAt = (metres: number, offset: number): Vector => ({
  x: east(metres) + aheadNorth(metres) * offset,
  y: north(metres) - aheadEast(metres) * offset,
  z: height(metres),
});

/** In radians: 0 is along +Y, growing anticlockwise. */
export const headingAt = (metres: number): number => Math.atan2(-aheadEast(metres), aheadNorth(metres));

export const nodeAt = (metres: number): number =>
  modulo(Math.floor((metres / LAP_METRES) * NODE_COUNT) + FINISH_NODE, NODE_COUNT);
export const metresOfNode = (node: number): number =>
  (modulo(node - FINISH_NODE, NODE_COUNT) * LAP_METRES) / NODE_COUNT;

/** The short way round from one distance to another; from 0, it is the distance past the finish line. */
export const metresBetween = (from: number, to: number): number =>
  to - from - Math.round((to - from) / LAP_METRES) * LAP_METRES;

/** One over the radius at each point of a loop, positive to the left. */
function bends(loop: Vector[]): number[] {
  return loop.map((b, index) => {
    const a = around(loop, index - 3);
    const c = around(loop, index + 3);
    const cross = (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);
    return (2 * cross) / (distance(a, b) * distance(b, c) * distance(a, c));
  });
}

function blurred(values: number[], reach: number): number[] {
  const once = (list: number[]): number[] =>
    list.map((_, index) => {
      let sum = 0;
      for (let step = -reach; step <= reach; step++) sum += around(list, index + step);
      return sum / (2 * reach + 1);
    });
  return once(once(values));
}

/** Wide on the way in and out, and tight at the apex. */
function racingOffsets(roadBends: number[]): number[] {
  const near = blurred(roadBends, 9);
  const far = blurred(roadBends, 30);
  return near.map((bend, index) => (HALF_ROAD - 2) * Math.tanh(clamp((around(far, index) - bend) * 220, -3, 3)));
}

const ROAD_BENDS = bends(CENTRE);
const RACING_OFFSETS = racingOffsets(ROAD_BENDS);
export const bendAt = alongLap(ROAD_BENDS);
export const racingOffsetAt = alongLap(RACING_OFFSETS);
export const RACING_BENDS = bends(RACING_OFFSETS.map((offset, index) => placeAt(index * SAMPLE_METRES, offset)));
