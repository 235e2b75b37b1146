import type { Entrant } from '../ledger/entrant';
import type { TimingFact } from '../ledger/facts';
import { MINI_SECTORS, type MiniSectorTimes } from '../motion/miniSectorTimes';
import type { CarMotion } from '../motion/carMotion';

/** Compares a lap under way with a best lap, at the same spot. */
export class LapDeltas {
  /** Where each best lap is in its car's mini-sector times. */
  readonly #laps = new WeakMap<TimingFact, { miniSectors: MiniSectorTimes; lap: number }>();

  /** For a car that has just been timed. */
  remember(motion: CarMotion | undefined, nodes: number): void {
    const { bestLap, lastLap, laps = 0 } = motion?.entrant ?? {};
    if (!motion?.located || !bestLap || bestLap !== lastLap || this.#laps.has(bestLap.fact)) return;
    this.#laps.set(bestLap.fact, {
      miniSectors: motion.miniSectors,
      lap: (nodes > 0 ? Math.round(motion.progress) : laps) - 1,
    });
  }

  /** Negative is faster. Where either lap was not followed from its start, it is the difference at the last split. */
  of(motion: CarMotion, { bestLap, bestLapMs }: Entrant): number | null {
    if (!bestLap || bestLap.lapMs !== bestLapMs) return null;
    const best = this.#laps.get(bestLap.fact);
    const lap = Math.floor(motion.progress);
    const index = Math.floor((motion.progress - lap) * MINI_SECTORS);
    const ownMs = motion.miniSectors.intoLap(lap, index);
    const bestMs = best?.miniSectors.intoLap(best.lap, index);
    if (motion.located && ownMs !== undefined && bestMs !== undefined) return ownMs - bestMs;

    const { splitsMs } = motion.entrant;
    const sectorsMs = bestLap.sectorsMs.slice(0, splitsMs.length);
    const splitMs = splitsMs.at(-1) ?? null;
    if (splitMs === null || sectorsMs.includes(null)) return null;
    return sectorsMs.reduce((left: number, sectorMs) => left - (sectorMs ?? 0), splitMs);
  }
}
