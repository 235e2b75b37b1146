// How good a picture a camera gets of each part of the lap. Costs are in no unit: lower is better.
import { clamp, modulo, toDegrees } from '../../../shared/maths';
import type { Course } from '../../../shared/track/course';
import type { TrackNode } from '../../../shared/track/line';
import { mix, type Vector } from '../../../shared/vector';
import type { Terrain } from '../terrain';
import { isStreetCircuit, passesBetweenEdges } from './walls';

const SAMPLE_M = 10;
const CAR_TOP_M = 1;
const CORNERING = 13;
const TOP_SPEED = 55;
const EASY_DISTANCE_M = 120;
const EASY_PAN = 70;
/** A pan slower than this, in degrees a second, can be cut away from unnoticed. */
const CALM_PAN = 12;
export const HIDDEN_COST = 60;
const OUT_OF_BOUNDS_COST = 10;

/** How fast a camera must turn to follow a car, in degrees a second. */
export function panSpeed(camera: Vector, car: Vector, velocity: Vector): number {
  const dx = car.x - camera.x;
  const dy = car.y - camera.y;
  return toDegrees(Math.abs(dx * velocity.y - dy * velocity.x) / Math.max(1, dx * dx + dy * dy));
}

export const panCost = (camera: Vector, car: Vector, velocity: Vector): number =>
  (panSpeed(camera, car, velocity) / EASY_PAN) ** 2;

/** A point of the lap, with the velocity that a car is likely to have there. */
export interface LapSample extends TrackNode {
  alongM: number;
  velocity: Vector;
  /** Over the bend as a whole; positive is to the left. */
  curvature: number;
}

/** The lap at even steps. On a circuit, indices go round and round. */
export class LapSamples {
  readonly all: LapSample[];
  readonly stepM: number;
  /** With no scenery to say otherwise, a wall is taken to stand at each edge of the road. */
  readonly walled: boolean;

  constructor(
    readonly course: Course,
    readonly terrain: Terrain | undefined,
  ) {
    this.walled = !terrain && isStreetCircuit(course.line);
    const steps = Math.max(4, Math.round(course.lengthM / SAMPLE_M));
    this.stepM = course.lengthM / steps;
    this.all = Array.from({ length: course.closed ? steps : steps + 1 }, (_, index) => {
      const alongM = index * this.stepM;
      const curvature = course.curvature(alongM, 25);
      const speed = Math.min(TOP_SPEED, Math.sqrt(CORNERING / Math.abs(curvature)));
      const node = course.at(alongM);
      return { ...node, alongM, curvature, velocity: { x: node.dirX * speed, y: node.dirY * speed, z: 0 } };
    });
  }

  at(index: number): LapSample {
    const count = this.all.length;
    return this.all[this.course.closed ? modulo(index, count) : clamp(index, 0, count - 1)]!;
  }
}

/** Offsets 0, -1, 1, -2 and so on, as indices of an array. */
const slotOf = (offset: number): number => (offset < 0 ? -2 * offset - 1 : 2 * offset);

/** One camera's view of the samples. Sight lines are costly, so each is tried once. */
export class Viewpoint {
  readonly #costs: number[] = [];
  readonly #cutCosts: number[] = [];

  /** `home` is the sample that it stands beside. */
  constructor(
    private readonly samples: LapSamples,
    readonly position: Vector,
    readonly home: number,
  ) {}

  /** The cost of showing a car `offset` samples after `home`. */
  cost(offset: number): number {
    return (this.#costs[slotOf(offset)] ??= this.#judge(offset));
  }

  /** The cost of cutting to this camera, or away from it, there. */
  cutCost(offset: number): number {
    return (this.#cutCosts[slotOf(offset)] ??= this.#judgeCut(offset));
  }

  #judgeCut(offset: number): number {
    const sample = this.samples.at(this.home + offset);
    return 2 * (panSpeed(this.position, sample, sample.velocity) / CALM_PAN) ** 2;
  }

  #judge(offset: number): number {
    const { position, samples } = this;
    const sample = samples.at(this.home + offset);
    const dx = sample.x - position.x;
    const dy = sample.y - position.y;
    const levelM = Math.hypot(dx, dy);
    // Cars look better coming than going.
    const leaving = Math.max(0, (dx * sample.dirX + dy * sample.dirY) / (levelM || 1));
    const pan = panCost(position, sample, sample.velocity);
    return (levelM / EASY_DISTANCE_M) ** 4 + pan + 0.4 * leaving + this.#sightCost(offset);
  }

  /** Without scenery: a crest of the road hides a car, and whatever stands outside the limits may. */
  #sightCost(offset: number): number {
    const { course, terrain, stepM, walled } = this.samples;
    const { x, y, z } = this.samples.at(this.home + offset);
    const car = { x, y, z: z + CAR_TOP_M };
    if (terrain) return terrain.hasLineOfSight(this.position, car) ? 0 : HIDDEN_COST;
    if (walled && this.#behindWall(offset, car)) return HIDDEN_COST;
    if (Math.abs(offset) < 3) return 0;
    for (const share of [0.4, 0.7]) {
      const point = mix(this.position, car, share);
      const { alongM, rightM } = course.locate(point, (this.home + offset * share) * stepM);
      const below = course.at(alongM);
      if (point.z < below.z) return HIDDEN_COST;
      if (rightM < below.limitLeft || rightM > below.limitRight) return OUT_OF_BOUNDS_COST;
    }
    return 0;
  }

  #behindWall(offset: number, car: Vector): boolean {
    for (let step = 1; step < Math.abs(offset); step++) {
      if (!passesBetweenEdges(this.samples.at(this.home + step * Math.sign(offset)), this.position, car)) return true;
    }
    return false;
  }
}

/** Where one camera best hands a car to the next, `gap` samples on, and what the stretch between them then costs. */
export function bestHandOver(from: Viewpoint, to: Viewpoint, gap: number): { after: number; cost: number } {
  let viewCost = 0;
  for (let step = 1; step <= gap; step++) viewCost += to.cost(step - gap);
  let best = { after: gap / 2, cost: gap === 0 ? 0 : Infinity };
  for (let step = 0; step <= gap; step++) {
    if (step > 0) viewCost += from.cost(step) - to.cost(step - gap);
    const cost = viewCost + from.cutCost(step) + to.cutCost(step - gap);
    if (cost < best.cost) best = { after: step, cost };
  }
  return best;
}
