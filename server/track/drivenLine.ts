import { forward } from '../../shared/camera/pose';
import type { CarPosition } from '../../shared/game/events';
import { lerp, modulo, signedDegrees } from '../../shared/maths';
import { add, distance, dot, mix, scale, subtract, type Vector } from '../../shared/vector';

/** With the car's direction, and the game's node and lap there. */
export interface DrivenPoint extends Vector {
  way: Vector;
  node: number;
  lap: number;
}

export const POINT_M = 4;
const MAX_POINTS = 8000;
/** A gap from lag or a long interval is bridged up to this length. */
const MAX_GAP_M = 160;
const MIN_LOOP_M = 150;
/** A car is back on its own line within this distance, going the same way. */
const REJOIN_M = 5;
/** Points lie under three `POINT_M` apart, even round a bend, and a detour's end replaces the point that it met. */
const LONGEST_STEP_M = 3 * POINT_M + REJOIN_M;
const MIN_SPEED = 2;
const MAX_SLIDE_DEGREES = 60;

/** On a curve from one point to another that leaves and arrives the way the car did. */
function pointBetween(from: DrivenPoint, to: DrivenPoint, share: number): DrivenPoint {
  const span = distance(from, to);
  const bend = add(scale(from.way, share * (1 - share) ** 2), scale(to.way, -share * share * (1 - share)));
  const { x, y } = add(mix(from, to, share * share * (3 - 2 * share)), scale(bend, span));
  const { node, lap } = share > 0.5 ? to : from;
  return { x, y, z: lerp(from.z, to.z, share), node, lap, way: mix(from.way, to.way, share) };
}

/** Where one car has driven, less its spins and wrong turns. */
export class DrivenLine {
  points: DrivenPoint[] = [];
  /** Whether it began from rest, as a run from a start line does. */
  readonly fromRest: boolean;

  /** `nodes` is the game's count, or 0 where it has none. */
  constructor(
    first: CarPosition,
    private readonly nodes: number,
  ) {
    this.fromRest = first.speed < MIN_SPEED;
  }

  /** Returns a whole lap if the car has just come round to its own line. */
  follow(car: CarPosition): DrivenPoint[] | undefined {
    if (car.speed < MIN_SPEED || Math.abs(signedDegrees(car.heading - car.direction)) > MAX_SLIDE_DEGREES) return;
    const last = this.points.at(-1);
    const gapM = last ? distance(last, car) : Infinity;
    if (gapM < POINT_M) return;
    const { x, y, z, node, lap } = car;
    const point = { x, y, z, node, lap, way: forward({ heading: car.direction, pitch: 0 }) };
    if (!last || gapM > MAX_GAP_M) return void (this.points = [point]);
    // A car that is going back the way it came erases its points.
    if (dot(subtract(point, last), last.way) < -0.3 * gapM) {
      if (dot(point.way, last.way) < 0) this.points.pop();
      return;
    }

    const steps = Math.floor(gapM / POINT_M);
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      const loop = this.#drop(pointBetween(last, point, share));
      if (loop) return loop;
    }
    return undefined;
  }

  /** How much of a lap it holds, from 0 to 1. Without nodes, a guess from how far the car is from where it began. */
  get share(): number {
    const first = this.points[0];
    const last = this.points.at(-1);
    if (!first || !last) return 0;
    if (this.nodes > 0) return Math.max(0, this.#nodesPassed(this.points) / this.nodes);
    const metres = this.points.length * POINT_M;
    return metres / (metres + 2 * distance(first, last) + MIN_LOOP_M);
  }

  #drop(point: DrivenPoint): DrivenPoint[] | undefined {
    const { points } = this;
    const met = this.#rejoinedAt(point);
    if (met === undefined) {
      if (points.push(point) > MAX_POINTS) points.shift();
      return undefined;
    }
    // Too short for a lap, or not round the game's nodes: a detour, which is dropped all the same.
    const loop = points.splice(met, Infinity, point);
    const whole = loop.length * POINT_M >= MIN_LOOP_M && this.#nodesPassed(loop) >= 0.9 * this.nodes;
    return whole ? loop : undefined;
  }

  /** The first point, other than the latest few, that this one lies on. */
  #rejoinedAt(point: DrivenPoint): number | undefined {
    for (let index = 0; index < this.points.length - 5;) {
      const old = this.points[index]!;
      const awayM = distance(old, point);
      if (awayM < REJOIN_M && dot(old.way, point.way) > 0.85) return index;
      // The line cannot get from there to here in fewer points.
      index += Math.max(1, Math.floor((awayM - REJOIN_M) / LONGEST_STEP_M));
    }
    return undefined;
  }

  #nodesPassed(points: readonly DrivenPoint[]): number {
    if (this.nodes === 0) return 0;
    const half = this.nodes / 2;
    const step = (index: number): number => points[index]!.node - (points[index - 1] ?? points[0]!).node;
    return points.reduce((sum, _, index) => sum + modulo(step(index) + half, this.nodes) - half, 0);
  }
}
