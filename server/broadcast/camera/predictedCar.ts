import type { CarPosition } from '../../../shared/game/events';
import { clamp, signedDegrees, toDegrees, toRadians } from '../../../shared/maths';
import type { Course } from '../../../shared/track/course';
import type { Vector } from '../../../shared/vector';

const STEP_S = 0.025;
/** A car this near the line, and this well lined up with it, is expected to follow it. */
const ON_LINE_M = 15;
const ON_LINE_DEGREES = 25;
/** A car is not expected to keep turning, braking or speeding up for longer than about this. */
const TREND_S = 1.2;
/** After this long with no report, the car is predicted to roll to a stop. */
const GIVE_UP_S = 3.5;
const ROLL_OUT = 25;
/** After `TREND_S` with no report, it is expected to brake for corners. Both in m/s². */
const CORNERING = 15;
const BRAKING = 12;

/** How a car's motion is changing, each a second: metres a second, degrees and metres. */
export interface Trend {
  acceleration: number;
  turnRate: number;
  climb: number;
}

/** Where a car would be if it carried on from one report of its position. */
export class PredictedCar implements Vector {
  x: number;
  y: number;
  z: number;
  speed: number;
  direction: number;
  #climb: number;
  #timeMs: number;
  /** Only while it follows the line. */
  #alongM: number | undefined;

  constructor(
    car: CarPosition,
    readonly reportedAtMs: number,
    private readonly trend: Trend,
    private readonly place?: { course: Course; alongM: number; awayM: number },
  ) {
    this.x = car.x;
    this.y = car.y;
    this.z = car.z;
    this.speed = car.speed;
    this.direction = car.direction;
    this.#climb = trend.climb;
    this.#timeMs = reportedAtMs;
    const linedUp =
      place && Math.abs(signedDegrees(this.#lineDirection(place.alongM) - car.direction)) < ON_LINE_DEGREES;
    if (linedUp && place.awayM < ON_LINE_M) this.#alongM = place.alongM;
  }

  get velocity(): Vector {
    const radians = toRadians(this.direction);
    return { x: -Math.sin(radians) * this.speed, y: Math.cos(radians) * this.speed, z: this.#climb };
  }

  /** Backwards too: the clock can overrun a pause. */
  runTo(timeMs: number): this {
    const seconds = clamp((timeMs - this.#timeMs) / 1000, -10, 10);
    const steps = Math.ceil(Math.abs(seconds) / STEP_S);
    for (let step = 0; step < steps; step++) this.#step(seconds / steps);
    this.#timeMs = timeMs;
    return this;
  }

  #step(seconds: number): void {
    const ageS = (this.#timeMs - this.reportedAtMs) / 1000;
    const trendShare = Math.exp(-Math.max(0, ageS) / TREND_S);
    const before = this.velocity;
    const braking = ageS > GIVE_UP_S ? ROLL_OUT : ageS > TREND_S && this.#tooFast() ? BRAKING : 0;
    const acceleration = braking > 0 ? -braking : this.trend.acceleration * trendShare;
    this.speed = Math.max(0, this.speed + acceleration * seconds);
    if (this.#alongM === undefined || !this.place) {
      this.direction += this.trend.turnRate * trendShare * seconds;
      this.#climb = this.speed > 0 ? this.trend.climb * trendShare : 0;
    } else {
      const fromM = this.#alongM;
      const { course } = this.place;
      const toM = (this.#alongM += this.speed * seconds);
      const was = this.#lineDirection(fromM);
      const is = this.#lineDirection(toM);
      this.direction += signedDegrees(is - was) + (signedDegrees(was - this.direction) * seconds) / TREND_S;
      this.#climb = ((course.at(toM + 5).z - course.at(toM - 5).z) / 10) * this.speed;
    }
    const after = this.velocity;
    this.x += ((before.x + after.x) / 2) * seconds;
    this.y += ((before.y + after.y) / 2) * seconds;
    this.z += after.z * seconds;
    this.#timeMs += seconds * 1000;
  }

  #tooFast(): boolean {
    const alongM = this.#alongM;
    const course = this.place?.course;
    if (alongM === undefined || !course) return false;
    return [0, 25, 50, 80].some(
      (aheadM) => this.speed ** 2 > CORNERING / Math.abs(course.curvature(alongM + aheadM, 15)) + 2 * BRAKING * aheadM,
    );
  }

  #lineDirection(alongM: number): number {
    const node = this.place?.course.at(alongM);
    return node ? toDegrees(Math.atan2(-node.dirX, node.dirY)) : this.direction;
  }
}
