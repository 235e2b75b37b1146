import { lerp } from '../../../shared/maths';
import { length } from '../types';

/** A place on the lap, with the way the track runs through it. */
export interface Spot {
  x: number;
  y: number;
  /** In laps from the start line. */
  progress: number;
  alongX: number;
  alongY: number;
}

/** About 50 s of driving. Longer gaps are read from the mini-sector times. */
const SIZE = 1024;
/** A sample's fields, and how many there are. */
const TIME = 0;
const X = 1;
const Y = 2;
const PROGRESS = 3;
const WIDTH = 4;
/** A standing car adds nothing. */
const LEAST_MOVE = 0.3;
const STOOD_MS = 500;
/** How far the search for a spot may stray from where its progress puts it, in samples and in metres. */
const MOST_STEPS = 80;
const MOST_METRES = 60;

/** A ring buffer for one car. */
export class RecentPositions {
  readonly #data = new Float64Array(SIZE * WIDTH);
  #first = 0;
  #end = 0;
  #offsetMs = 0;
  /** Of the latest position, whether or not it was kept. */
  #latestMs = 0;

  clear(): void {
    this.#first = this.#end = 0;
  }

  /** Moves every time, when the clock is found to have been out all along. */
  shift(byMs: number): void {
    this.#offsetMs += byMs;
  }

  add(timeMs: number, { x, y, progress }: Spot): void {
    const ownMs = timeMs - this.#offsetMs;
    while (this.#end > this.#first && this.#at(this.#end - 1, TIME) >= ownMs) this.#end--;
    const last = this.#end - 1;
    const beforeMs = this.#latestMs;
    this.#latestMs = ownMs;
    if (last < this.#first) return this.#push(ownMs, x, y, progress);
    if (length(x - this.#at(last, X), y - this.#at(last, Y)) < LEAST_MOVE) return;
    // Without the time that it moved off, its whole wait would be spread over its first metre.
    if (beforeMs < ownMs && beforeMs - this.#at(last, TIME) > STOOD_MS)
      this.#push(beforeMs, this.#at(last, X), this.#at(last, Y), this.#at(last, PROGRESS));
    this.#push(ownMs, x, y, Math.max(progress, this.#at(last, PROGRESS)));
  }

  #push(ownMs: number, x: number, y: number, progress: number): void {
    const at = (this.#end++ % SIZE) * WIDTH;
    this.#data[at + PROGRESS] = progress;
    this.#data[at + TIME] = ownMs;
    this.#data[at + X] = x;
    this.#data[at + Y] = y;
    this.#first = Math.max(this.#first, this.#end - SIZE);
  }

  /** Where the car was at a time, unless that was too long ago. After its last move, it is where that ended. */
  placeAt(timeMs: number): { x: number; y: number } | undefined {
    const ownMs = timeMs - this.#offsetMs;
    let index = this.#end - 1;
    while (index >= this.#first && this.#at(index, TIME) > ownMs) index--;
    if (index < this.#first) return undefined;
    const next = Math.min(index + 1, this.#end - 1);
    const share = next > index ? (ownMs - this.#at(index, TIME)) / (this.#at(next, TIME) - this.#at(index, TIME)) : 0;
    const between = (field: number): number => lerp(this.#at(index, field), this.#at(next, field), share);
    return { x: between(X), y: between(Y) };
  }

  /** When the car drew level with a spot: Infinity if it has yet to, and undefined if that was too long ago. */
  timeAt(spot: Spot): number | undefined {
    if (this.#end - this.#first < 2) return undefined;
    let low = this.#first;
    let high = this.#end;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#at(middle, PROGRESS) < spot.progress) low = middle + 1;
      else high = middle;
    }
    if (low === this.#first) return undefined;
    const levelMs = this.#levelWith(spot, Math.min(low, this.#end - 1));
    if (levelMs !== undefined) return levelMs;
    if (low === this.#end) return Infinity;
    return this.#between(low, this.#at(low - 1, PROGRESS) - spot.progress, this.#at(low, PROGRESS) - spot.progress);
  }

  /** Progress finds the place to within a node. The positions themselves find it to within centimetres. */
  #levelWith(spot: Spot, near: number): number | undefined {
    for (let index = near, steps = 0; steps < MOST_STEPS && index > this.#first && index < this.#end; steps++) {
      if (length(this.#at(index, X) - spot.x, this.#at(index, Y) - spot.y) > MOST_METRES) return undefined;
      const before = this.#beyond(index - 1, spot);
      const after = this.#beyond(index, spot);
      if (before < 0 && after >= 0) return this.#between(index, before, after);
      index += after < 0 ? 1 : -1;
    }
    return undefined;
  }

  #beyond(index: number, spot: Spot): number {
    return (this.#at(index, X) - spot.x) * spot.alongX + (this.#at(index, Y) - spot.y) * spot.alongY;
  }

  #between(index: number, before: number, after: number): number {
    return this.#offsetMs + lerp(this.#at(index - 1, TIME), this.#at(index, TIME), before / (before - after));
  }

  #at(index: number, field: number): number {
    return this.#data[(index % SIZE) * WIDTH + field]!;
  }
}
