import type { CarPosition } from '../../../shared/game/events';
import { toRadians } from '../../../shared/maths';
import { length, TOP_SPEED } from '../types';

const PLIDS = 256;
/** Slower than this, distance over speed says little. */
const MOVING = 8;
/** A lagging car catches up with a rush, so it is ignored for this long. */
const IGNORE_AFTER_LAG_MS = 1000;
const TOLERANCE = 0.25;

/** Measures the game time between two sets from how far the cars moved. */
export class StepMeter {
  #before: readonly CarPosition[] = [];
  readonly #ignoreForMs = new Float32Array(PLIDS);
  readonly #votes = new Float64Array(PLIDS);
  /** Whether no car moved at all in the latest set. */
  still = false;

  get hasBaseline(): boolean {
    return this.#before.length > 0;
  }

  restart(cars: readonly CarPosition[] = []): void {
    this.#before = cars;
  }

  /** `expectedMs` if the motion fits it, undefined if too few cars move, and Infinity if the cars jumped. */
  measure(cars: readonly CarPosition[], expectedMs: number, reachMs: number): number | undefined {
    const before = this.#before;
    this.#before = cars;
    let compared = 0;
    let moved = 0;
    let displaced = 0;
    let lapsUp = 0;
    let votes = 0;
    let agreeing = 0;
    for (let index = 0; index < cars.length && index < PLIDS; index++) {
      const car = cars[index]!;
      let was = before[index];
      if (was?.plid !== car.plid) was = before.find(({ plid }) => plid === car.plid);
      if (!was || was.lap === 0 || car.lap === 0) continue;

      const dx = car.x - was.x;
      const dy = car.y - was.y;
      const metres = length(dx, dy);
      const speed = (car.speed + was.speed) / 2;
      if (metres > 0) moved++;
      const ignoreForMs = this.#ignoreForMs[car.plid] ?? 0;
      const lags = car.lagging || (metres === 0 && speed > MOVING);
      this.#ignoreForMs[car.plid] = lags ? IGNORE_AFTER_LAG_MS : Math.max(0, ignoreForMs - expectedMs);
      const lapJumped = car.lap < was.lap || car.lap > was.lap + (metres === 0 ? 0 : 1);
      const unmeasurable = lags || ignoreForMs > 0 || car.speed > TOP_SPEED || was.speed > TOP_SPEED;
      if (unmeasurable && !lapJumped) continue;

      compared++;
      if (car.lap > was.lap) lapsUp++;
      const tookMs = (metres / speed) * 1000;
      const moving = car.speed > MOVING && was.speed > MOVING;
      const agrees = moving && Math.abs(tookMs - expectedMs) <= TOLERANCE * expectedMs;
      if (lapJumped || (moving ? tookMs > reachMs : metres > 40 + (speed * reachMs) / 1000)) displaced++;
      else if (moving && !agrees && wentBack(dx, dy, car.direction)) displaced++;
      else if (moving) this.#votes[votes++] = tookMs;
      if (agrees) agreeing++;
    }
    this.still = moved === 0;
    // A seek of about a lap leaves every car near where it was.
    if (displaced * 2 > compared || (lapsUp > 1 && lapsUp === compared)) return Infinity;
    if (votes === 0) return undefined;
    if (agreeing * 4 >= votes) return expectedMs;
    return this.#votes.subarray(0, votes).sort()[(votes - 1) >> 1];
  }
}

function wentBack(dx: number, dy: number, direction: number): boolean {
  const angle = toRadians(direction);
  return dy * Math.cos(angle) - dx * Math.sin(angle) < -0.5 * length(dx, dy) && length(dx, dy) > 3;
}
