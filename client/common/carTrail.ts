import { forward } from '../../shared/camera/pose';
import type { CarsFrame, FrameCar } from '../../shared/carsFrame';
import { lerp, modulo, signedDegrees } from '../../shared/maths';
import { add, scale } from '../../shared/vector';
import { MAX_FRAMES, type GameClock } from './gameClock';

/** A car that goes this much further than its speed explains was moved by the game. */
const JUMP_METRES = 25;
/** The game can pause up to one interval after its last frame, and the longest interval is a second. */
const MAX_AHEAD_MS = 1250;

function between(from: FrameCar | undefined, to: FrameCar, share: number, spanMs: number): FrameCar {
  if (!from) return to;
  const reach = (Math.max(from.speed, to.speed) * spanMs) / 1000 + JUMP_METRES;
  if ((to.x - from.x) ** 2 + (to.y - from.y) ** 2 > reach ** 2) return to;
  // Spelt out, since spreading costs several times as much, for every car in every frame.
  return {
    plid: to.plid,
    lagging: to.lagging,
    x: lerp(from.x, to.x, share),
    y: lerp(from.y, to.y, share),
    z: lerp(from.z, to.z, share),
    speed: lerp(from.speed, to.speed, share),
    heading: modulo(from.heading + signedDegrees(to.heading - from.heading) * share, 360),
  };
}

function drivenOn(car: FrameCar, aheadMs: number): FrameCar {
  if (aheadMs <= 0 || aheadMs > MAX_AHEAD_MS) return car;
  return { ...car, ...add(car, scale(forward({ heading: car.heading, pitch: 0 }), (car.speed * aheadMs) / 1000)) };
}

const samePlace = (a: FrameCar, b: FrameCar | undefined): boolean =>
  a.x === b?.x && a.y === b.y && a.heading === b.heading;

/** The latest frames of car positions, by game time. Each one also drives the clock. */
export class CarTrail {
  #frames: (CarsFrame & { byPlid: Map<number, FrameCar> })[] = [];
  #movingUntilMs = -Infinity;

  constructor(private readonly clock: GameClock) {}

  /** Returns whether the frame differs from the one before. */
  add({ timeMs, cars }: CarsFrame, nowMs: number): boolean {
    const last = this.#frames.at(-1);
    const moved = last?.cars.length !== cars.length || !cars.every((car) => samePlace(car, last.byPlid.get(car.plid)));
    if (moved || timeMs < this.#movingUntilMs) this.#movingUntilMs = timeMs;

    this.clock.onFrame(timeMs, nowMs);
    const clockMs = this.clock.at(nowMs);
    this.#frames = this.#frames.filter((frame) => frame.timeMs < timeMs).slice(1 - MAX_FRAMES);
    this.#frames.push({ timeMs, cars, byPlid: new Map(cars.map((car) => [car.plid, car])) });
    while ((this.#frames[1]?.timeMs ?? Infinity) <= clockMs) this.#frames.shift();
    return moved;
  }

  /** False once every car has reached its last known place. */
  movesAfter(timeMs: number): boolean {
    return timeMs < this.#movingUntilMs;
  }

  at(timeMs: number): readonly FrameCar[] {
    const next = this.#frames.findIndex((frame) => frame.timeMs > timeMs);
    const from = this.#frames[next - 1];
    const to = this.#frames.at(next);
    if (!from || !to) return to?.cars.map((car) => drivenOn(car, timeMs - to.timeMs)) ?? [];
    const spanMs = to.timeMs - from.timeMs;
    return to.cars.map((car) => between(from.byPlid.get(car.plid), car, (timeMs - from.timeMs) / spanMs, spanMs));
  }
}
