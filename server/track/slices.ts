import { setImmediate as nextTurn } from 'node:timers/promises';

/** Long work that yields wherever it can be paused. */
export type Work<Result> = Generator<void, Result, void>;

/** Well under the time between two camera packets. */
const SLICE_MS = 2;

/** Does the work between Gantry's other jobs. Resolves to undefined once it is no longer `wanted`. */
export async function inSlices<Result>(work: Work<Result>, wanted = () => true): Promise<Result | undefined> {
  while (wanted()) {
    const until = performance.now() + SLICE_MS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < until);
    await nextTurn();
  }
  return undefined;
}
