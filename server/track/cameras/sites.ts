import { Course } from '../../../shared/track/course';
import { beside } from '../../../shared/track/line';
import type { Vector } from '../../../shared/vector';
import type { Work } from '../slices';
import { HIDDEN_COST, panCost, Viewpoint, type LapSample, type LapSamples } from './viewpoint';

export interface Site {
  viewpoint: Viewpoint;
  /** The cost of having a camera here at all. */
  cost: number;
}

/** A bend of 200 m radius or less is a corner. */
export const CORNER_CURVATURE = 1 / 200;
const CAMERA_COST = 22;
const STRAIGHT_COST = 10;
const INSIDE_COST = 400;
const OVER_ROAD_COST = 150;
const FROM_LINE_M = 30;
const FROM_LIMIT_M = 0.6;
const FROM_ROAD_M = 1;
/** Without scenery the ground beside the road is unknown, so the camera stands clear of a bank this steep. */
const BANK_SLOPE = 0.12;
const HEIGHTS_M = [3.5, 7, 12];
/** Between walls a camera hangs just inside the fence, and low enough to see under bridges. */
const FROM_WALL_M = 0.7;
const STREET_HEIGHT_M = 4.5;
const MID_ROAD_WEIGHT = 3;
const MAX_RISE_M = 16;
/** The samples, counted from its own, by which two spots beside one sample are compared. */
const COMPARED = [-12, -9, -6, -4, -2, 0, 2, 4, 6];

/** How far from the line the road and the limits reach on one side (1 is right), at their tightest nearby. */
function room({ course }: LapSamples, alongM: number, side: number): { edgeM: number; limitM: number } {
  const nearby = [-10, -5, 0, 5, 10].map((offset) => course.at(alongM + offset));
  return {
    edgeM: Math.max(...nearby.map((node) => (side > 0 ? node.edgeRight : -node.edgeLeft))),
    limitM: Math.min(...nearby.map((node) => (side > 0 ? node.limitRight : -node.limitLeft))),
  };
}

function onRoad(road: Course, point: Vector): boolean {
  const { alongM, awayM, rightM } = road.locate(point);
  const { edgeLeft, edgeRight } = road.at(alongM);
  return awayM < (rightM > 0 ? edgeRight : -edgeLeft) + FROM_ROAD_M;
}

function placeCost({ curvature }: LapSample, side: number): number {
  if (Math.abs(curvature) < CORNER_CURVATURE) return CAMERA_COST + STRAIGHT_COST;
  return CAMERA_COST + (curvature * side > 0 ? 0 : INSIDE_COST);
}

function streetSite(samples: LapSamples, home: number, side: number): Site {
  const sample = samples.at(home);
  const edges = [-1, 0, 1].map((step) => samples.at(home + step)).map((at) => (side > 0 ? at.edgeRight : -at.edgeLeft));
  const offsetM = Math.min(...edges) - FROM_WALL_M;
  const foot = beside(sample, side * offsetM);
  const viewpoint = new Viewpoint(samples, { ...foot, z: foot.z + STREET_HEIGHT_M }, home);
  // Cars that fight leave the line, so the slow and wide places are best: there, one in mid-road is still easy to follow.
  const middle = beside(sample, (sample.edgeLeft + sample.edgeRight) / 2);
  return { viewpoint, cost: placeCost(sample, side) + MID_ROAD_WEIGHT * panCost(foot, middle, sample.velocity) };
}

function* bestSite(samples: LapSamples, roads: Course[], home: number, side: number): Work<Site | undefined> {
  const { course, terrain } = samples;
  const sample = samples.at(home);
  const { edgeM, limitM } = room(samples, sample.alongM, side);
  const farM = Math.min(limitM - FROM_LIMIT_M, Math.max(FROM_LINE_M, edgeM + 5));

  let best: (Site & { score: number }) | undefined;
  for (const offsetM of farM > edgeM + 4 ? [farM, (farM + edgeM) / 2, edgeM + 2] : [farM]) {
    const foot = beside(sample, side * offsetM);
    // It would be taken for a camera of some other stretch.
    if (offsetM < 0 || Math.abs(course.ahead(sample.alongM, course.locate(foot).alongM)) > samples.stepM) continue;
    // Between walls there is nowhere else, and the camera hangs high over the edge.
    const overRoad = roads.some((road) => onRoad(road, foot));
    const groundZ = terrain?.heightAt(foot.x, foot.y) ?? foot.z + 1 + BANK_SLOPE * Math.max(0, offsetM - edgeM);
    for (const heightM of HEIGHTS_M.slice(overRoad ? 1 : 0)) {
      const z = Math.max(groundZ, foot.z) + heightM;
      if (z > foot.z + MAX_RISE_M) break;
      const viewpoint = new Viewpoint(samples, { ...foot, z }, home);
      const cost = placeCost(sample, side) + (overRoad ? OVER_ROAD_COST : 0) + heightM / 2;
      const views = COMPARED.reduce((sum, offset) => sum + viewpoint.cost(offset), 0);
      if (!best || cost + views < best.score) best = { viewpoint, cost, score: cost + views };
      yield;
      if (views >= HIDDEN_COST) continue;
      if (!overRoad) return best;
      break;
    }
  }
  return best;
}

/** The best spot on each side of every other sample, in lap order. */
export function* findSites(samples: LapSamples): Work<Site[]> {
  const { course } = samples;
  const lanes = course.line.pitLanes.map((nodes) => new Course({ ...course.line, nodes, closed: false }));
  const sites: Site[] = [];
  for (let home = 0; home < samples.all.length; home += 2) {
    for (const side of [-1, 1]) {
      const site = samples.walled
        ? streetSite(samples, home, side)
        : yield* bestSite(samples, [course, ...lanes], home, side);
      if (site) sites.push(site);
    }
    yield;
  }
  return sites;
}
