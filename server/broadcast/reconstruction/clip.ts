import { carColour } from '../../../shared/carColour';
import { CLIP_SIDE_MS, CLIP_STEP_MS, CLIP_STEPS } from '../../../shared/graphics/clipTime';
import { toDegrees } from '../../../shared/maths';
import type { TimingRow } from '../../../shared/protocol/race';
import type { Clip, ClipCar } from '../../../shared/protocol/reconstruction';
import { Course } from '../../../shared/track/course';
import { beside, type TrackNode } from '../../../shared/track/line';
import { distance, type Vector } from '../../../shared/vector';
import type { CarPose, MotionHistory } from './motionHistory';

/** How far from the main car the picture can reach. */
const IN_VIEW_M = 60;
const ROAD_STEP_M = 3;
const MAX_CARS = 16;

const rounded = (value: number): number => Math.round(value * 100) / 100;

/** Every stretch of a road that comes into view from somewhere on a route. */
function roadsBeside(course: Course, route: Vector[]): Clip['roads'] {
  const steps = Math.ceil(course.lengthM / ROAD_STEP_M);
  const strips: TrackNode[][] = [[]];
  for (let step = 0; step <= steps; step++) {
    const node = course.at((step / steps) * course.lengthM);
    if (route.some((point) => distance(point, node) < IN_VIEW_M + 20)) strips.at(-1)!.push(node);
    else if (strips.at(-1)!.length > 0) strips.push([]);
  }
  const edge = (nodes: TrackNode[], side: 'edgeLeft' | 'edgeRight'): [number, number][] =>
    nodes.map((node) => beside(node, node[side])).map(({ x, y }) => [rounded(x), rounded(y)]);
  return strips
    .filter((nodes) => nodes.length > 1)
    .map((nodes) => ({ left: edge(nodes, 'edgeLeft'), right: edge(nodes, 'edgeRight') }));
}

export type Drawing = Pick<Clip, 'heading' | 'roads' | 'cars'>;

interface Surroundings {
  history: MotionHistory;
  rows: TimingRow[];
  course: Course | undefined;
}

/** What to draw of a moment. `key` is where the first of the `involved` cars was then. */
export function drawingOf(
  timeMs: number,
  involved: TimingRow[],
  key: CarPose,
  { history, rows, course }: Surroundings,
): Drawing {
  const times = Array.from({ length: CLIP_STEPS }, (_, step) => timeMs - CLIP_SIDE_MS + step * CLIP_STEP_MS);
  const marks = times
    .filter((_, step) => step % 5 === 0)
    .flatMap((atMs) => {
      const pose = history.poseAt(involved[0]!.plid, atMs);
      return pose ? [{ ...pose, atMs }] : [];
    });
  const nearestM = ({ plid }: TimingRow): number =>
    Math.min(...marks.map((mark) => distance(mark, history.poseAt(plid, mark.atMs) ?? { ...mark, x: Infinity })));
  const others = rows
    .filter((row) => row.status !== 'out' && !involved.some(({ plid }) => plid === row.plid))
    .map((row) => ({ row, awayM: nearestM(row) }))
    .filter(({ awayM }) => awayM < IN_VIEW_M)
    .sort((a, b) => a.awayM - b.awayM)
    .map(({ row }) => row);
  const cars = [...involved, ...others].slice(0, MAX_CARS).map((row): ClipCar => ({
    id: row.id,
    label: [...(row.number ?? row.shortName)].slice(0, 3).join(''),
    colour: carColour(row),
    involved: involved.includes(row),
    poses: times
      .map((atMs) => history.poseAt(row.plid, atMs))
      .map((pose) => (pose ? [rounded(pose.x), rounded(pose.y), rounded(pose.heading)] : null)),
  }));
  if (!course) return { heading: marks[0]?.heading ?? key.heading, roads: [], cars };
  const { dirX, dirY } = course.at(course.locate(key).alongM);
  const lanes = course.line.pitLanes.map((nodes) => new Course({ ...course.line, nodes, closed: false }));
  const roads = [...lanes, course].flatMap((road) => roadsBeside(road, marks));
  return { heading: toDegrees(Math.atan2(-dirX, dirY)), roads, cars };
}
