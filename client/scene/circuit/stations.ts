import { clamp } from '../../../shared/maths';
import { Course } from '../../../shared/track/course';
import { beside, type TrackLine, type TrackNode } from '../../../shared/track/line';
import { raised, type Vector } from '../../../shared/vector';

/** A cross-section of the road. `bend` is radians a metre, positive to the left. */
export interface Station extends TrackNode {
  bend: number;
}

export type Side = -1 | 1;
export const SIDES: readonly Side[] = [-1, 1];

const STEP_M = 3;
const MAX_STATIONS = 4000;
const SMOOTHED = ['x', 'y', 'z', 'edgeLeft', 'edgeRight', 'limitLeft', 'limitRight'] as const;

/** Evenly spaced, with the corners between nodes rounded off. On a circuit the last is the first again. */
export function stationsOf(course: Course): Station[] {
  const count = clamp(Math.round(course.lengthM / STEP_M), 1, MAX_STATIONS);
  return Array.from({ length: count + 1 }, (_, index) => {
    const alongM = (course.lengthM * index) / count;
    const station = { ...course.at(alongM), bend: course.curvature(alongM, 18) };
    const around = [-5, -2.5, 0, 2.5, 5].map((offset) => course.at(alongM + offset));
    for (const field of SMOOTHED) station[field] = around.reduce((sum, node) => sum + node[field], 0) / around.length;
    return station;
  });
}

export const pitStationsOf = ({ pitLanes }: TrackLine): Station[][] =>
  pitLanes
    .filter((nodes) => nodes.length > 1)
    .map((nodes) => stationsOf(new Course({ nodes, closed: false, finishNode: 0, splitNodes: [], pitLanes: [] })));

/** A point `metres` outside one edge of the road; a negative distance is on the road. */
export function offEdge(station: TrackNode, side: Side, metres: number, height = 0): Vector {
  return raised(beside(station, (side < 0 ? station.edgeLeft : station.edgeRight) + side * metres), height);
}

/** Metres from the edge of the road to the end of its run-off. */
export const runOff = (station: TrackNode, side: Side): number =>
  Math.max(2, side < 0 ? station.edgeLeft - station.limitLeft : station.limitRight - station.edgeRight);

/** How far a point is from the edge of the nearest road, on the level. It is negative on the road. */
export function clearance(stations: readonly Station[], { x, y }: Vector): number {
  let nearest = stations[0]!;
  let least = Infinity;
  for (const station of stations) {
    const squared = (station.x - x) ** 2 + (station.y - y) ** 2;
    if (squared < least) {
      nearest = station;
      least = squared;
    }
  }
  const toTheRight = (x - nearest.x) * nearest.dirY - (y - nearest.y) * nearest.dirX > 0;
  return Math.sqrt(least) - (toTheRight ? nearest.edgeRight : -nearest.edgeLeft);
}

export function eachStretch(stations: readonly Station[], draw: (a: Station, b: Station, index: number) => void): void {
  for (let index = 1; index < stations.length; index++) draw(stations[index - 1]!, stations[index]!, index);
}

/** An anticlockwise rectangle, measured from a node: to its right, and ahead of it. */
export function patch(node: TrackNode, left: number, right: number, back: number, front: number): Vector[] {
  const corner = (across: number, ahead: number): Vector => {
    const { x, y, z } = beside(node, across);
    return { x: x + node.dirX * ahead, y: y + node.dirY * ahead, z };
  };
  return [corner(left, back), corner(right, back), corner(right, front), corner(left, front)];
}
