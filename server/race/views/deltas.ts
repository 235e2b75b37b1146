import type { Entrant } from '../ledger/entrant';
import type { TimingFact } from '../ledger/facts';
import { MARKS_PER_LAP, type Marks } from '../motion/marks';
import type { Runner } from '../motion/runner';

/** Compares a lap under way with a best lap, at the same spot. */
export class Deltas {
  /** Where in its car's marks each lap is. */
  readonly #laps = new WeakMap<TimingFact, { marks: Marks; lap: number }>();

  /** For a car that has just been timed. */
  remember(runner: Runner | undefined, nodes: number): void {
    const { bestLap, lastLap, laps = 0 } = runner?.entrant ?? {};
    if (!runner?.located || !bestLap || bestLap !== lastLap || this.#laps.has(bestLap.fact)) return;
    this.#laps.set(bestLap.fact, { marks: runner.marks, lap: (nodes > 0 ? Math.round(runner.progress) : laps) - 1 });
  }

  /** Negative is faster. Where either lap was not followed from its start, it is the difference at the last split. */
  of(runner: Runner, { bestLap, bestLapMs }: Entrant): number | null {
    if (!bestLap || bestLap.lapMs !== bestLapMs) return null;
    const best = this.#laps.get(bestLap.fact);
    const lap = Math.floor(runner.progress);
    const mark = Math.floor((runner.progress - lap) * MARKS_PER_LAP);
    const ownMs = runner.marks.intoLap(lap, mark);
    const bestMs = best?.marks.intoLap(best.lap, mark);
    if (runner.located && ownMs !== undefined && bestMs !== undefined) return ownMs - bestMs;

    const { splitsMs } = runner.entrant;
    const sectorsMs = bestLap.sectorsMs.slice(0, splitsMs.length);
    const splitMs = splitsMs.at(-1) ?? null;
    if (splitMs === null || sectorsMs.includes(null)) return null;
    return sectorsMs.reduce((left: number, sectorMs) => left - (sectorMs ?? 0), splitMs);
  }
}
