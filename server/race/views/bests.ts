import type { Entrant } from '../ledger/entrant';
import type { CarMotion } from '../motion/carMotion';

export interface Bests {
  fastest: Entrant | undefined;
  sectorsMs: (number | null)[];
}

const endedAt = ({ bestLap }: Entrant): number => bestLap?.endedAtMs ?? 0;

/** Of two equal laps, the earlier stands. */
function isFaster(entrant: Entrant, than: Entrant | undefined): boolean {
  if (entrant.bestLapMs === null) return false;
  return !than || (entrant.bestLapMs - (than.bestLapMs ?? 0) || endedAt(entrant) - endedAt(than)) < 0;
}

export function bestsOf(motions: readonly CarMotion[], sectorCount: number): Bests {
  let fastest: Entrant | undefined;
  const sectorsMs = new Array<number | null>(sectorCount).fill(null);
  for (const { entrant } of motions) {
    if (isFaster(entrant, fastest)) fastest = entrant;
    for (let sector = 0; sector < sectorCount; sector++) {
      const ms = entrant.bestSectorsMs[sector] ?? Infinity;
      if (ms < (sectorsMs[sector] ?? Infinity)) sectorsMs[sector] = ms;
    }
  }
  return { fastest, sectorsMs };
}
