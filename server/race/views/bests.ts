import type { Entrant } from '../ledger/entrant';
import type { Runner } from '../motion/runner';

export interface Bests {
  fastest: Entrant | undefined;
  sectorsMs: (number | null)[];
}

/** Of two equal laps, the earlier stands. */
export function bestsOf(runners: readonly Runner[], sectorCount: number): Bests {
  const timed = runners.map(({ entrant }) => entrant).filter(({ bestLapMs }) => bestLapMs !== null);
  const endedAt = ({ bestLap }: Entrant): number => bestLap?.endedAtMs ?? 0;
  const [fastest] = timed.sort((a, b) => (a.bestLapMs ?? 0) - (b.bestLapMs ?? 0) || endedAt(a) - endedAt(b));
  const sectorsMs = Array.from({ length: sectorCount }, (_, index) => {
    const bestMs = runners.reduce(
      (least, { entrant }) => Math.min(least, entrant.bestSectorsMs[index] ?? Infinity),
      Infinity,
    );
    return bestMs === Infinity ? null : bestMs;
  });
  return { fastest, sectorsMs };
}
