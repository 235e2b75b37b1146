import { lerp, modulo } from '../../../shared/maths';

export const MINI_SECTORS = 64;
/** An array for each lap would cost more in overhead than in times. */
const BLOCK_SIZE = 32 * MINI_SECTORS;
const MOST_BLOCKS = 160;

/** When one car passed each 64th of each lap. Kept for the whole session, so they give gaps straight after a seek. */
export class MiniSectorTimes {
  readonly #blocks = new Map<number, Uint32Array>();

  /** Records the mini-sectors between two places that the car drove through. */
  record(fromProgress: number, fromMs: number, toProgress: number, toMs: number): void {
    if (toProgress - fromProgress > 1) return;
    for (let index = Math.floor(fromProgress * MINI_SECTORS) + 1; index <= toProgress * MINI_SECTORS; index++) {
      const share = (index / MINI_SECTORS - fromProgress) / (toProgress - fromProgress);
      this.#blockOf(index)[modulo(index, BLOCK_SIZE)] = Math.round(lerp(fromMs, toMs, share));
    }
  }

  clear(): void {
    this.#blocks.clear();
  }

  /** `index` counts from the start of the first lap. */
  at(index: number): number | undefined {
    return this.#blocks.get(Math.floor(index / BLOCK_SIZE))?.[modulo(index, BLOCK_SIZE)] || undefined;
  }

  timeAt(progress: number): number | undefined {
    const index = Math.floor(progress * MINI_SECTORS);
    const beforeMs = this.at(index);
    const afterMs = this.at(index + 1);
    if (beforeMs === undefined || afterMs === undefined || afterMs < beforeMs) return undefined;
    return lerp(beforeMs, afterMs, progress * MINI_SECTORS - index);
  }

  intoLap(lap: number, index: number): number | undefined {
    const startMs = this.at(lap * MINI_SECTORS);
    const endMs = this.at(lap * MINI_SECTORS + index);
    return startMs === undefined || endMs === undefined ? undefined : endMs - startMs;
  }

  #blockOf(index: number): Uint32Array {
    const block = Math.floor(index / BLOCK_SIZE);
    let times = this.#blocks.get(block);
    if (!times) this.#blocks.set(block, (times = new Uint32Array(BLOCK_SIZE)));
    if (this.#blocks.size > MOST_BLOCKS) this.#blocks.delete(this.#blocks.keys().next().value ?? 0);
    return times;
  }
}
