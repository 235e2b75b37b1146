import { forward } from '../../shared/camera/pose';
import type { CarPosition } from '../../shared/game/events';
import { lerp, modulo, signedDegrees } from '../../shared/maths';
import { add, distance, dot, mix, scale, subtract, type Vector } from '../../shared/vector';

/** A point of a trail, with the game's node and lap there. */
export interface Crumb extends Vector {
  way: Vector;
  node: number;
  lap: number;
}

export const CRUMB_M = 4;
const MAX_CRUMBS = 8000;
/** A gap in a trail, from lag or a long interval, is bridged up to this length. */
const MAX_GAP_M = 160;
const MIN_LOOP_M = 150;
/** A car is back on its own trail within this distance, going the same way. */
const REJOIN_M = 5;
/** Crumbs lie under three lengths apart, even round a bend, and one that ends a detour takes the place of the one that it met. */
const LONGEST_STEP_M = 3 * CRUMB_M + REJOIN_M;
const MIN_SPEED = 2;
const MAX_SLIDE_DEGREES = 60;

/** On a curve from one crumb to another that leaves and arrives the way the car did. */
function crumbBetween(from: Crumb, to: Crumb, share: number): Crumb {
  const span = distance(from, to);
  const bend = add(scale(from.way, share * (1 - share) ** 2), scale(to.way, -share * share * (1 - share)));
  const { x, y } = add(mix(from, to, share * share * (3 - 2 * share)), scale(bend, span));
  const { node, lap } = share > 0.5 ? to : from;
  return { x, y, z: lerp(from.z, to.z, share), node, lap, way: mix(from.way, to.way, share) };
}

/** Where one car has driven, less its spins and wrong turns. */
export class Trail {
  crumbs: Crumb[] = [];
  /** Whether it began from rest, as a run from a start line does. */
  readonly fromRest: boolean;

  /** `nodes` is the game's count, or 0 where it has none. */
  constructor(
    first: CarPosition,
    private readonly nodes: number,
  ) {
    this.fromRest = first.speed < MIN_SPEED;
  }

  /** Returns a whole lap if the car has just come round to its own trail. */
  follow(car: CarPosition): Crumb[] | undefined {
    if (car.speed < MIN_SPEED || Math.abs(signedDegrees(car.heading - car.direction)) > MAX_SLIDE_DEGREES) return;
    const last = this.crumbs.at(-1);
    const gapM = last ? distance(last, car) : Infinity;
    if (gapM < CRUMB_M) return;
    const { x, y, z, node, lap } = car;
    const crumb = { x, y, z, node, lap, way: forward({ heading: car.direction, pitch: 0 }) };
    if (!last || gapM > MAX_GAP_M) return void (this.crumbs = [crumb]);
    // A car that is going back the way it came rubs its trail out.
    if (dot(subtract(crumb, last), last.way) < -0.3 * gapM) {
      if (dot(crumb.way, last.way) < 0) this.crumbs.pop();
      return;
    }

    const steps = Math.floor(gapM / CRUMB_M);
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      const loop = this.#drop(crumbBetween(last, crumb, share));
      if (loop) return loop;
    }
    return undefined;
  }

  /** How much of a lap it holds, from 0 to 1. Without nodes, a guess from how far the car is from where it began. */
  get share(): number {
    const first = this.crumbs[0];
    const last = this.crumbs.at(-1);
    if (!first || !last) return 0;
    if (this.nodes > 0) return Math.max(0, this.#nodesPassed(this.crumbs) / this.nodes);
    const metres = this.crumbs.length * CRUMB_M;
    return metres / (metres + 2 * distance(first, last) + MIN_LOOP_M);
  }

  #drop(crumb: Crumb): Crumb[] | undefined {
    const { crumbs } = this;
    const met = this.#rejoinedAt(crumb);
    if (met === undefined) {
      if (crumbs.push(crumb) > MAX_CRUMBS) crumbs.shift();
      return undefined;
    }
    // Too short for a lap, or not round the game's nodes: a detour, which is dropped all the same.
    const loop = crumbs.splice(met, Infinity, crumb);
    const whole = loop.length * CRUMB_M >= MIN_LOOP_M && this.#nodesPassed(loop) >= 0.9 * this.nodes;
    return whole ? loop : undefined;
  }

  /** The first crumb, other than the latest few, that this one lies on. */
  #rejoinedAt(crumb: Crumb): number | undefined {
    for (let index = 0; index < this.crumbs.length - 5;) {
      const old = this.crumbs[index]!;
      const awayM = distance(old, crumb);
      if (awayM < REJOIN_M && dot(old.way, crumb.way) > 0.85) return index;
      // The trail cannot get from there to here in fewer crumbs.
      index += Math.max(1, Math.floor((awayM - REJOIN_M) / LONGEST_STEP_M));
    }
    return undefined;
  }

  #nodesPassed(crumbs: readonly Crumb[]): number {
    if (this.nodes === 0) return 0;
    const half = this.nodes / 2;
    const step = (index: number): number => crumbs[index]!.node - (crumbs[index - 1] ?? crumbs[0]!).node;
    return crumbs.reduce((sum, _, index) => sum + modulo(step(index) + half, this.nodes) - half, 0);
  }
}
