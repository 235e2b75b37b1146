import { MAX_TAG_DELAY_MS } from '../../../shared/graphics/catalogue';
import { lerp } from '../../../shared/maths';
import type { TaggedCars } from '../../../shared/protocol/tags';

/** How long the cars are moved on past the latest message. After that they are taken to have stopped there. */
const COAST_MS = 100;
/** Two messages closer together than this say too little about a speed. */
const SHORTEST_STEP_MS = 10;
/** A car that moves this many pixels between two messages has jumped. */
const JUMP = 400;
const KEPT_MS = MAX_TAG_DELAY_MS + 500;

function between(from: TaggedCars, to: TaggedCars, atMs: number): TaggedCars {
  const current = atMs < to.atMs ? from : to;
  const stepMs = to.atMs - from.atMs;
  if (from.cuts !== to.cuts || stepMs < SHORTEST_STEP_MS) return current;
  // After a standstill, the move began only just before the message that tells of it.
  const share = Math.max(0, 1 + (atMs - to.atMs) / Math.min(stepMs, 2 * COAST_MS));
  const cars = current.cars.map((car) => {
    const [a, b] = [from, to].map((one) => one.cars.find(({ plid }) => plid === car.plid));
    if (!a || !b || Math.hypot(b.x - a.x, b.y - a.y) > JUMP) return car;
    return { ...car, x: lerp(a.x, b.x, share), y: lerp(a.y, b.y, share) };
  });
  return { ...current, cars };
}

/** The latest messages of the `tags` channel, played evenly however they arrive. `nowMs` is the page's own time. */
export class TagTrail {
  #messages: (TaggedCars & { arrivedMs: number })[] = [];
  /** The page's clock less the server's, going by the message that came quickest. */
  #offsetMs = 0;

  add(message: TaggedCars, nowMs: number): void {
    // A server that has restarted has another clock.
    const restarted = message.atMs < (this.#messages.at(-1)?.atMs ?? 0);
    const kept = this.#messages.filter((_, index, all) => nowMs - (all[index + 1]?.arrivedMs ?? nowMs) < KEPT_MS);
    this.#messages = [...(restarted ? [] : kept), { ...message, arrivedMs: nowMs }];
    this.#offsetMs = Math.min(...this.#messages.map(({ arrivedMs, atMs }) => arrivedMs - atMs));
  }

  /** Every car that may yet be asked for. */
  get plids(): number[] {
    return [...new Set(this.#messages.flatMap(({ cars }) => cars.map(({ plid }) => plid)))];
  }

  /** Whether anything is still to change after `nowMs`. */
  movesAfter(nowMs: number): boolean {
    return nowMs - this.#offsetMs <= (this.#messages.at(-1)?.atMs ?? -Infinity) + COAST_MS;
  }

  at(nowMs: number): TaggedCars | undefined {
    if (!this.movesAfter(nowMs)) return this.#messages.at(-1);
    const atMs = nowMs - this.#offsetMs;
    const next = this.#messages.findIndex((message) => message.atMs > atMs);
    if (next === 0) return undefined;
    const [from, to] = next < 0 ? this.#messages.slice(-2) : this.#messages.slice(next - 1);
    return from && to ? between(from, to, atMs) : from;
  }
}
