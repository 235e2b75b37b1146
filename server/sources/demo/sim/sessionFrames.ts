// A session, simulated once and kept, so that any moment of it can be shown at once.
import { clamp, signedDegrees, toDegrees } from '../../../../shared/maths';
import type { Vector } from '../../../../shared/vector';
import { headingAt, nodeAt, placeAt } from '../geometry';
import type { Driver } from '../drivers';
import { HALF_RUN_OFF } from '../layout';
import { DEMO_CIRCUIT } from '../circuit';
import { controlsOf } from './pace';
import { STEP_MS, type Car, type Session } from './car';
import type { CarSample, ScenarioEvent, ScenarioSession } from '../../../lfs/simulator/scenario';

/** Where each of a car's numbers lies in a frame. */
const METRES = 0;
const OFFSET = 1;
const YAW = 2;
const FUEL = 3;
const POSITION = 4;
const FLAGS = 5;
const LAP = 6;
const SPEED = 7;
const FIELDS = 8;
const FRAMES_ADDED = 1000;

const BLUE = 1;
const YELLOW = 2;
const SAMPLE_MS = 50;
const PEDAL_MS = 150;

export class SessionFrames implements ScenarioSession {
  readonly track = DEMO_CIRCUIT;
  /** One frame after another, with room to spare. */
  #frames = new Float32Array();
  #count = 0;
  #frameSize = 0;

  constructor(
    readonly name: Session['kind'],
    readonly grid: Driver[],
    readonly events: ScenarioEvent[],
    readonly format: Session['format'],
  ) {}

  get lengthMs(): number {
    return (this.#count - 1) * STEP_MS;
  }

  record(cars: Car[]): void {
    this.#frameSize = cars.length * FIELDS;
    const start = this.#count++ * this.#frameSize;
    if (start === this.#frames.length) {
      const longer = new Float32Array(start + FRAMES_ADDED * this.#frameSize);
      longer.set(this.#frames);
      this.#frames = longer;
    }
    const frames = this.#frames;
    for (const car of cars) {
      const at = start + car.driver.index * FIELDS;
      frames[at + METRES] = car.metres;
      frames[at + OFFSET] = car.offset;
      frames[at + YAW] = car.yaw - Math.atan(car.slope);
      frames[at + FUEL] = car.fuel;
      frames[at + POSITION] = car.position;
      frames[at + FLAGS] = (car.blue ? BLUE : 0) | (car.yellow ? YELLOW : 0);
      frames[at + SPEED] = car.speed * Math.hypot(1, car.slope);
      frames[at + LAP] = car.laps + 1;
    }
  }

  carAt(driver: Driver, ms: number): CarSample | undefined {
    const step = Math.floor(ms / STEP_MS);
    const position = this.#value(driver, POSITION, step);
    if (position === 0) return undefined;
    const before = this.#pose(driver, ms - SAMPLE_MS);
    const now = this.#pose(driver, ms);
    const after = this.#pose(driver, ms + SAMPLE_MS);
    const seconds = SAMPLE_MS / 1000;
    const speed = this.#speedAt(driver, ms);
    const acceleration =
      ((this.#speedAt(driver, ms + PEDAL_MS) - this.#speedAt(driver, ms - PEDAL_MS)) * 500) / PEDAL_MS;
    const east = after.place.x - before.place.x;
    const north = after.place.y - before.place.y;
    const flags = this.#value(driver, FLAGS, step);
    // The lap count moves as the car crosses the line, which is between two steps.
    const lap = this.#value(driver, LAP, nodeAt(now.metres) === nodeAt(0) ? step + 1 : step);
    const { x, y, z } = now.place;
    return {
      driver,
      x,
      y,
      z,
      lap,
      position,
      speed,
      node: nodeAt(now.metres),
      acceleration,
      controls: controlsOf(driver.model, speed, acceleration),
      direction: speed > 0.1 ? toDegrees(Math.atan2(-east, north)) : now.heading,
      heading: now.heading,
      turnRate: signedDegrees(after.heading - before.heading) / (2 * seconds),
      fuel: this.#value(driver, FUEL, step),
      blue: (flags & BLUE) !== 0,
      yellow: (flags & YELLOW) !== 0,
      offPath: flags >= YELLOW && Math.abs(this.#value(driver, OFFSET, step)) > HALF_RUN_OFF - 2,
    };
  }

  /** A step's speed is that of the step just driven, so it belongs half a step earlier. */
  #speedAt(driver: Driver, ms: number): number {
    const steps = ms / STEP_MS + 0.5;
    return this.#smooth(driver, SPEED, Math.floor(steps), steps - Math.floor(steps));
  }

  #pose(driver: Driver, ms: number): { metres: number; place: Vector; heading: number } {
    const step = Math.floor(ms / STEP_MS);
    const share = ms / STEP_MS - step;
    const metres = this.#smooth(driver, METRES, step, share);
    const yaw = toDegrees(this.#value(driver, YAW, step));
    const turn = signedDegrees(toDegrees(this.#value(driver, YAW, step + 1)) - yaw);
    return {
      metres,
      place: placeAt(metres, this.#smooth(driver, OFFSET, step, share)),
      heading: toDegrees(headingAt(metres)) + yaw + turn * share,
    };
  }

  /** A Catmull-Rom curve through the steps, held between the two nearest so that a car that stops does not roll back. */
  #smooth(driver: Driver, field: number, step: number, share: number): number {
    const a = this.#value(driver, field, step - 1);
    const b = this.#value(driver, field, step);
    const c = this.#value(driver, field, step + 1);
    const d = this.#value(driver, field, step + 2);
    const curve = b + 0.5 * share * (c - a + share * (2 * a - 5 * b + 4 * c - d + share * (3 * (b - c) + d - a)));
    return clamp(curve, Math.min(b, c), Math.max(b, c));
  }

  #value(driver: Driver, field: number, step: number): number {
    const frame = clamp(step, 0, this.#count - 1);
    return this.#frames[frame * this.#frameSize + driver.index * FIELDS + field] ?? 0;
  }
}
