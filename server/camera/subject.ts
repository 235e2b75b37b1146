import type { CarPosition } from '../../shared/game/events';
import { clamp, lerp, signedDegrees } from '../../shared/maths';
import { add, distance, length, subtract, type Vector } from '../../shared/vector';
import { Ghost, type Trend } from './ghost';
import { Spring, VectorSpring } from './spring';
import type { CarSet, Stage } from './stage';

/** A car as a camera operator follows it. */
export interface Sighting {
  position: Vector;
  velocity: Vector;
  heading: number;
  /** How far from `position` the car may really be. */
  doubtM: number;
  /** It is not where it was: first seen, reset to the pits, or after a seek. */
  fresh: boolean;
}

const ORIGIN: Vector = { x: 0, y: 0, z: 0 };
/** How hard a wrong prediction is put right, and the most acceleration that this may add. */
const STIFFNESS = 6;
const MAX_PULL = 45;
/** Further than this from where it was expected, a car is cut to rather than panned to. */
const LOST_M = 45;
/** Reports that do not fit are ignored for this long, and a frozen car for this long. */
const MISFIT_MS = 400;
const FROZEN_MS = 5000;
const TREND_MS = 250;

/**
 * Turns one car's reports into smooth motion at any time between and after them. Each believable report starts a new
 * ghost, and the difference from the old one fades out, so neither position nor velocity ever jumps.
 */
export class Subject {
  #ghost: Ghost | undefined;
  #error = new VectorSpring();
  #trend: Trend = { acceleration: 0, turnRate: 0, climb: 0 };
  /** How far the nose points from the way it is going. */
  #slip = 0;
  #heading = new Spring();
  #report: { car: CarPosition; timeMs: number } | undefined;
  #set: CarSet | undefined;
  #misfitSinceMs: number | undefined;
  #alongM: number | undefined;
  #missM = 0;
  #epoch = -1;
  #timeMs = 0;

  constructor(
    private readonly stage: Stage,
    readonly plid: number,
  ) {}

  /** Undefined while the car is not on the track. */
  at(gameMs: number): Sighting | undefined {
    const { set, epoch } = this.stage;
    const car = this.stage.car(this.plid);
    if (!car || epoch !== this.#epoch) this.#ghost = undefined;
    if (!car || !set) return undefined;
    const seconds = Math.max(0, gameMs - this.#timeMs) / 1000;
    this.#epoch = epoch;
    this.#timeMs = gameMs;

    let ghost = this.#ghost?.runTo(gameMs);
    const stiffness = Math.min(STIFFNESS, Math.sqrt(MAX_PULL / length(this.#error.value)));
    this.#error.follow(ORIGIN, stiffness, seconds);
    this.#missM *= Math.exp(-seconds / 4);
    if (ghost && set !== this.#set) ghost = this.#correct(ghost, car, set.timeMs);
    const fresh = !ghost;
    this.#ghost = ghost ??= this.#find(car, set.timeMs);
    this.#set = set;
    this.#report = { car, timeMs: set.timeMs };

    const nose = this.#heading.value + signedDegrees(ghost.direction + this.#slip - this.#heading.value);
    const overdueS = clamp((gameMs - ghost.reportedAtMs - 2 * this.stage.clock.intervalMs) / 1000, 0, 3);
    return {
      position: add(ghost, this.#error.value),
      velocity: add(ghost.velocity, this.#error.speed),
      heading: this.#heading.follow(nose, 10, seconds),
      doubtM: Math.max(this.#missM, length(this.#error.value)) + overdueS * ghost.speed * 0.1,
      fresh,
    };
  }

  #find(car: CarPosition, timeMs: number): Ghost {
    this.#error = new VectorSpring();
    this.#heading = new Spring(car.heading);
    this.#trend = { acceleration: 0, turnRate: 0, climb: 0 };
    this.#misfitSinceMs = this.#alongM = undefined;
    // Until it has been watched, a long interval is reason enough for a wide shot.
    this.#missM = 4 * (this.stage.clock.intervalMs / 1000) ** 2;
    return this.#ghostOf(car, timeMs);
  }

  /** Returns the ghost to go on with, or none if the car has to be found afresh. */
  #correct(ghost: Ghost, car: CarPosition, timeMs: number): Ghost | undefined {
    const before = this.#report;
    if (!before || timeMs <= before.timeMs) return ghost;
    const seconds = (timeMs - before.timeMs) / 1000;
    const movedM = distance(car, before.car);
    const expectedM = ((car.speed + before.car.speed) / 2) * seconds;
    // A lagging car stands still while it reports speed, and then leaps.
    const frozen = movedM < 0.01 && car.speed > 2;
    const steady = !frozen && Math.abs(movedM - expectedM) < 0.25 * expectedM + 0.05;
    if (steady) this.#learnTrend(before.car, car, seconds);
    this.#misfitSinceMs = steady || frozen ? undefined : (this.#misfitSinceMs ?? before.timeMs);
    if (frozen && timeMs - ghost.reportedAtMs < FROZEN_MS) return ghost;

    const next = this.#ghostOf(frozen ? { ...car, speed: 0 } : car, timeMs);
    const miss = subtract(ghost, next);
    const waited = timeMs - (this.#misfitSinceMs ?? timeMs) >= MISFIT_MS;
    if (!steady && !frozen && !waited && length(miss) > 1) return ghost;
    if (length(add(miss, this.#error.value)) > LOST_M) return undefined;
    this.#error.nudge(miss, subtract(ghost.velocity, next.velocity));
    this.#missM = Math.max(this.#missM, Math.min(6, length(miss)));
    return next;
  }

  #learnTrend(before: CarPosition, car: CarPosition, seconds: number): void {
    const weight = 1 - Math.exp((-seconds * 1000) / TREND_MS);
    const maxTurn = Math.min(90, car.speed * 10, 1700 / car.speed);
    const turnRate = clamp(signedDegrees(car.direction - before.direction) / seconds, -3 * maxTurn, 3 * maxTurn);
    this.#trend = {
      acceleration: lerp(this.#trend.acceleration, clamp((car.speed - before.speed) / seconds, -30, 15), weight),
      turnRate: clamp(lerp(this.#trend.turnRate, turnRate, weight), -maxTurn, maxTurn),
      climb: lerp(this.#trend.climb, (car.z - before.z) / seconds, weight),
    };
  }

  #ghostOf(car: CarPosition, timeMs: number): Ghost {
    const { course } = this.stage;
    const place = course && { course, ...course.locate(car, this.#alongM) };
    this.#alongM = place?.alongM;
    this.#slip = car.heading - car.direction;
    return new Ghost(car, timeMs, this.#trend, place).runTo(this.#timeMs);
  }
}
