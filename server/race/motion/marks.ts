import { lerp, modulo } from '../../../shared/maths';

export const MARKS_PER_LAP = 64;
/** An array for each lap would cost more in overhead than in times. */
const BLOCK_MARKS = 32 * MARKS_PER_LAP;
const MOST_BLOCKS = 160;

/** When one car passed each 64th of each lap. Kept for the whole session, so they give gaps straight after a seek. */
export class Marks {
  readonly #blocks = new Map<number, Uint32Array>();

  /** Records the marks between two places that the car drove through. */
  pass(fromProgress: number, fromMs: number, toProgress: number, toMs: number): void {
    if (toProgress - fromProgress > 1) return;
    for (let mark = Math.floor(fromProgress * MARKS_PER_LAP) + 1; mark <= toProgress * MARKS_PER_LAP; mark++) {
      const share = (mark / MARKS_PER_LAP - fromProgress) / (toProgress - fromProgress);
      this.#blockOf(mark)[modulo(mark, BLOCK_MARKS)] = Math.round(lerp(fromMs, toMs, share));
    }
  }

  /** `mark` counts from the start of the first lap. */
  at(mark: number): number | undefined {
    return this.#blocks.get(Math.floor(mark / BLOCK_MARKS))?.[modulo(mark, BLOCK_MARKS)] || undefined;
  }

  timeAt(progress: number): number | undefined {
    const mark = Math.floor(progress * MARKS_PER_LAP);
    const beforeMs = this.at(mark);
    const afterMs = this.at(mark + 1);
    if (beforeMs === undefined || afterMs === undefined || afterMs < beforeMs) return undefined;
    return lerp(beforeMs, afterMs, progress * MARKS_PER_LAP - mark);
  }

  /** The time from the start of a lap to one of its marks. */
  intoLap(lap: number, mark: number): number | undefined {
    const startMs = this.at(lap * MARKS_PER_LAP);
    const markMs = this.at(lap * MARKS_PER_LAP + mark);
    return startMs === undefined || markMs === undefined ? undefined : markMs - startMs;
  }

  #blockOf(mark: number): Uint32Array {
    const block = Math.floor(mark / BLOCK_MARKS);
    let times = this.#blocks.get(block);
    if (!times) this.#blocks.set(block, (times = new Uint32Array(BLOCK_MARKS)));
    if (this.#blocks.size > MOST_BLOCKS) this.#blocks.delete(this.#blocks.keys().next().value ?? 0);
    return times;
  }
}
