import { lerp, modulo } from '../../../shared/maths';

export const MARKS_PER_LAP = 64;
const MOST_LAPS = 5000;

/** When one car passed each 64th of each lap. Kept for the whole session, so they give gaps straight after a seek. */
export class Marks {
  readonly #laps = new Map<number, Uint32Array>();

  /** Records the marks between two places that the car drove through. */
  pass(fromProgress: number, fromMs: number, toProgress: number, toMs: number): void {
    if (toProgress - fromProgress > 1) return;
    for (let mark = Math.floor(fromProgress * MARKS_PER_LAP) + 1; mark <= toProgress * MARKS_PER_LAP; mark++) {
      const share = (mark / MARKS_PER_LAP - fromProgress) / (toProgress - fromProgress);
      this.#lapOf(mark)[modulo(mark, MARKS_PER_LAP)] = Math.round(lerp(fromMs, toMs, share));
    }
  }

  /** `mark` counts from the start of the first lap. */
  at(mark: number): number | undefined {
    return this.#laps.get(Math.floor(mark / MARKS_PER_LAP))?.[modulo(mark, MARKS_PER_LAP)] || undefined;
  }

  timeAt(progress: number): number | undefined {
    const mark = Math.floor(progress * MARKS_PER_LAP);
    const [beforeMs, afterMs] = [this.at(mark), this.at(mark + 1)];
    if (beforeMs === undefined || afterMs === undefined || afterMs < beforeMs) return undefined;
    return lerp(beforeMs, afterMs, progress * MARKS_PER_LAP - mark);
  }

  /** The time from the start of a lap to one of its marks. */
  intoLap(lap: number, mark: number): number | undefined {
    const [startMs, markMs] = [this.at(lap * MARKS_PER_LAP), this.at(lap * MARKS_PER_LAP + mark)];
    return startMs === undefined || markMs === undefined ? undefined : markMs - startMs;
  }

  #lapOf(mark: number): Uint32Array {
    const lap = Math.floor(mark / MARKS_PER_LAP);
    let times = this.#laps.get(lap);
    if (!times) this.#laps.set(lap, (times = new Uint32Array(MARKS_PER_LAP)));
    if (this.#laps.size > MOST_LAPS) this.#laps.delete(this.#laps.keys().next().value ?? 0);
    return times;
  }
}
