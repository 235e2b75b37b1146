import type { CarsFrame, FrameCar } from '../../shared/carsFrame';
import { clamp, lerp, modulo, signedDegrees } from '../../shared/maths';

/** A longer silence is a pause, and says nothing about how often frames come. */
const PAUSE_MS = 1500;
const JITTER_MS = 40;
const MAX_FRAMES = 64;
/** A car that goes this much further than its speed explains was moved by the game. */
const JUMP_METRES = 25;

interface Entry {
  timeMs: number;
  /** When it is to be seen, on the display's clock. */
  dueMs: number;
  cars: readonly FrameCar[];
  byPlid: Map<number, FrameCar>;
}

function between(from: FrameCar | undefined, to: FrameCar, share: number, spanMs: number): FrameCar {
  if (!from || spanMs < 0) return to;
  const reach = (Math.max(from.speed, to.speed) * spanMs) / 1000 + JUMP_METRES;
  if (Math.hypot(to.x - from.x, to.y - from.y) > reach) return to;
  return {
    ...to,
    x: lerp(from.x, to.x, share),
    y: lerp(from.y, to.y, share),
    z: lerp(from.z, to.z, share),
    speed: lerp(from.speed, to.speed, share),
    heading: modulo(from.heading + signedDegrees(to.heading - from.heading) * share, 360),
  };
}

const samePlaces = (before: Entry, cars: readonly FrameCar[]): boolean =>
  before.cars.length === cars.length &&
  cars.every((car) => {
    const was = before.byPlid.get(car.plid);
    return was?.x === car.x && was.y === car.y && was.heading === car.heading;
  });

/** The latest frames, played back evenly and a little late, however unevenly they arrive and at any game speed. */
export class CarTrail {
  #entries: Entry[] = [];
  #periodMs = 50;
  #gapsSeen = 0;
  #arrivedMs = -Infinity;
  #movingUntilMs = -Infinity;

  /** How far behind the latest frame the cars are drawn. */
  get delayMs(): number {
    return this.#periodMs * 1.25 + JITTER_MS;
  }

  add({ timeMs, cars }: CarsFrame, nowMs: number): void {
    const gapMs = nowMs - this.#arrivedMs;
    this.#arrivedMs = nowMs;
    if (gapMs < PAUSE_MS) this.#periodMs = lerp(this.#periodMs, gapMs, Math.max(0.05, 1 / ++this.#gapsSeen));

    const last = this.#entries.at(-1);
    // The cars have been standing at the last frame, so they set off from there now.
    if (last) last.dueMs = Math.max(last.dueMs, nowMs);
    const { delayMs } = this;
    const evenMs = last ? lerp(last.dueMs + this.#periodMs, nowMs + delayMs, 0.1) : nowMs;
    const dueMs = Math.max(last?.dueMs ?? nowMs, Math.min(evenMs, nowMs + 2 * delayMs));

    if (!last || !samePlaces(last, cars)) this.#movingUntilMs = dueMs;
    this.#entries.push({ timeMs, dueMs, cars, byPlid: new Map(cars.map((car) => [car.plid, car])) });
    while (this.#entries.length > MAX_FRAMES || (this.#entries[1]?.dueMs ?? Infinity) < nowMs) this.#entries.shift();
  }

  /** False once every car has reached its last known place. */
  movesAfter(nowMs: number): boolean {
    return nowMs <= this.#movingUntilMs;
  }

  at(nowMs: number): readonly FrameCar[] {
    const next = this.#entries.findIndex((entry) => entry.dueMs > nowMs);
    const from = this.#entries[next - 1];
    const to = this.#entries.at(next);
    if (!from || !to) return to?.cars ?? [];
    const share = clamp((nowMs - from.dueMs) / (to.dueMs - from.dueMs), 0, 1);
    return to.cars.map((car) => between(from.byPlid.get(car.plid), car, share, to.timeMs - from.timeMs));
  }
}
