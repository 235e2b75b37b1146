import type { Session, TimingRow } from '../protocol/race';

const STEPS = 3;

export interface Podium {
  /** Null for the whole field. */
  className: string | null;
  /** The winner first. */
  rows: TimingRow[];
}

/**
 * One page for each class, after one for the whole field if that has cars of several classes on it. `rows` are the
 * classification, so the stewards' decisions are already in them.
 */
export function podiumsOf(rows: TimingRow[], { kind, phase }: Pick<Session, 'kind' | 'phase'>): Podium[] {
  const placed = kind === 'race' && phase === 'grid' ? [] : rows.filter((row) => row.classified);
  if (placed.length === 0) return [];
  const classesIn = (some: TimingRow[]): string[] => [...new Set(some.map((row) => row.className))];
  const overall = { className: null, rows: placed.slice(0, STEPS) };
  if (classesIn(rows).length === 1) return [overall];
  const byClass = classesIn(placed).map((className) => ({
    className,
    rows: placed.filter((row) => row.className === className).slice(0, STEPS),
  }));
  return classesIn(overall.rows).length > 1 ? [overall, ...byClass] : byClass;
}
