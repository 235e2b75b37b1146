import type { CarMotion } from '../motion/carMotion';

const ROLLING = 0.5;

/** The game does not report the green light, so it is taken from the field moving off. One jumped start is not it. */
export class StartDetector {
  /** Known only if it was seen. */
  greenMs: number | undefined;
  #grid: 'unknown' | 'standing' | 'gone' = 'unknown';

  interrupt(): void {
    this.#grid = 'unknown';
  }

  isPast(nowMs: number): boolean {
    return this.greenMs === undefined ? this.#grid === 'gone' : nowMs >= this.greenMs;
  }

  /** True at the moment of the start. */
  watch(motions: readonly CarMotion[], nowMs: number): boolean {
    if (this.greenMs !== undefined || this.#grid === 'gone') return false;
    const cars = motions.flatMap(({ sample }) => sample ?? []);
    if (cars.length === 0) return false;
    const away = cars.filter(({ speed }) => speed > ROLLING).length * 3 >= cars.length;
    if (away && this.#grid === 'standing') this.greenMs = nowMs;
    this.#grid = away ? 'gone' : 'standing';
    return this.greenMs !== undefined;
  }
}
