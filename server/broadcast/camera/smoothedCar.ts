import type { CarPosition } from '../../../shared/game/events';
import { clamp, lerp, signedDegrees } from '../../../shared/maths';
import { add, distance, length, ORIGIN, subtract, type Vector } from '../../../shared/vector';
import type { Frame } from '../../race';
import { PredictedCar, type Trend } from './predictedCar';
import { Spring, VectorSpring } from './spring';
import type { CameraWorld } from './world';

/** A car as a camera operator follows it. */
export interface CarEstimate {
  position: Vector;
  velocity: Vector;
  heading: number;
  /** How far from `position` the car may really be. */
  doubtM: number;
  /** It is not where it was: first seen, reset to the pits, or after a seek. */
  fresh: boolean;
}

const NO_TREND: Trend = { acceleration: 0, turnRate: 0, climb: 0 };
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
 * Turns one car's reports into smooth motion at any time. Each believable report starts a new prediction, and the
 * difference from the old one fades out, so neither position nor velocity ever jumps.
 */
export class SmoothedCar {
  #prediction: PredictedCar | undefined;
  #error = new VectorSpring();
  #trend = NO_TREND;
  /** How far the nose points from the way it is going. */
  #slip = 0;
  #heading = new Spring();
  #report: { car: CarPosition; timeMs: number } | undefined;
  #set: Frame | undefined;
  #misfitSinceMs: number | undefined;
  #alongM: number | undefined;
  #missM = 0;
  #epoch = -1;
  #timeMs = 0;

  constructor(
    private readonly world: CameraWorld,
    readonly plid: number,
  ) {}

  /** Undefined while the car is not on the track. */
  at(gameMs: number): CarEstimate | undefined {
    const { set, epoch } = this.world;
    const car = this.world.car(this.plid);
    if (!car || epoch !== this.#epoch) this.#prediction = undefined;
    if (!car || !set) return undefined;
    const seconds = Math.max(0, gameMs - this.#timeMs) / 1000;
    this.#epoch = epoch;
    this.#timeMs = gameMs;

    let prediction = this.#prediction?.runTo(gameMs);
    const stiffness = Math.min(STIFFNESS, Math.sqrt(MAX_PULL / length(this.#error.value)));
    this.#error.follow(ORIGIN, stiffness, seconds);
    this.#missM *= Math.exp(-seconds / 4);
    if (prediction && set !== this.#set) prediction = this.#correct(prediction, car, set.timeMs);
    const fresh = !prediction;
    this.#prediction = prediction ??= this.#find(car, set.timeMs);
    this.#set = set;
    this.#report = { car, timeMs: set.timeMs };

    const nose = this.#heading.value + signedDegrees(prediction.direction + this.#slip - this.#heading.value);
    const overdueS = clamp((gameMs - prediction.reportedAtMs - 2 * this.world.playClock.intervalMs) / 1000, 0, 3);
    return {
      position: add(prediction, this.#error.value),
      velocity: add(prediction.velocity, this.#error.speed),
      heading: this.#heading.follow(nose, 10, seconds),
      doubtM: Math.max(this.#missM, length(this.#error.value)) + overdueS * prediction.speed * 0.1,
      fresh,
    };
  }

  #find(car: CarPosition, timeMs: number): PredictedCar {
    this.#error = new VectorSpring();
    this.#heading = new Spring(car.heading);
    this.#trend = NO_TREND;
    this.#misfitSinceMs = this.#alongM = undefined;
    // Until it has been watched, a long interval is reason enough for a wide shot.
    this.#missM = 4 * (this.world.playClock.intervalMs / 1000) ** 2;
    return this.#predictFrom(car, timeMs);
  }

  /** Returns the prediction to go on with, or none if the car has jumped. */
  #correct(prediction: PredictedCar, car: CarPosition, timeMs: number): PredictedCar | undefined {
    const before = this.#report;
    if (!before || timeMs <= before.timeMs) return prediction;
    const seconds = (timeMs - before.timeMs) / 1000;
    const movedM = distance(car, before.car);
    const expectedM = ((car.speed + before.car.speed) / 2) * seconds;
    // A lagging car stands still while it reports speed, and then leaps.
    const frozen = movedM < 0.01 && car.speed > 2;
    const steady = !frozen && Math.abs(movedM - expectedM) < 0.25 * expectedM + 0.05;
    if (steady) this.#learnTrend(before.car, car, seconds);
    this.#misfitSinceMs = steady || frozen ? undefined : (this.#misfitSinceMs ?? before.timeMs);
    if (frozen && timeMs - prediction.reportedAtMs < FROZEN_MS) return prediction;

    const next = this.#predictFrom(frozen ? { ...car, speed: 0 } : car, timeMs);
    const miss = subtract(prediction, next);
    const waited = timeMs - (this.#misfitSinceMs ?? timeMs) >= MISFIT_MS;
    if (!steady && !frozen && !waited && length(miss) > 1) return prediction;
    if (length(add(miss, this.#error.value)) > LOST_M) return undefined;
    this.#error.nudge(miss, subtract(prediction.velocity, next.velocity));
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

  #predictFrom(car: CarPosition, timeMs: number): PredictedCar {
    const { course } = this.world.track;
    const place = course && { course, ...course.locate(car, this.#alongM) };
    this.#alongM = place?.alongM;
    this.#slip = car.heading - car.direction;
    return new PredictedCar(car, timeMs, this.#trend, place).runTo(this.#timeMs);
  }
}
