import { MAX_BATTLE_CARS } from '../../../shared/graphics/catalogue';
import { clamp } from '../../../shared/maths';
import type { BattleBox } from '../../../shared/protocol/graphics';
import type { TimingRow } from '../../../shared/protocol/race';
import { rowOf, type GraphicsInput } from './input';

type Trend = BattleBox['cars'][number]['trend'];

const SAMPLE_MS = 1000;
/** Gaps stretch and shrink through every corner, so a trend is read over several. */
const SAMPLES = 15;
const MIN_SAMPLES = 4;
const TREND_STARTS_MS = 150;
const TREND_ENDS_MS = 50;

/** Null if either is missing or they stand the other way round. */
function gapBetween(rows: TimingRow[], frontId: string, backId: string): { ms: number | null; laps: number } | null {
  const front = rowOf(rows, frontId);
  const back = rowOf(rows, backId);
  if (!front || !back || front.position >= back.position) return null;
  if (front.className === back.className && back.classPosition === front.classPosition + 1) {
    return { ms: back.classIntervalMs, laps: back.classIntervalLaps };
  }
  const steps = rows.filter((row) => row.position > front.position && row.position <= back.position);
  const known = steps.every((row) => row.intervalMs !== null);
  return {
    ms: known ? steps.reduce((sum, row) => sum + (row.intervalMs ?? 0), 0) : null,
    laps: steps.reduce((sum, row) => sum + row.intervalLaps, 0),
  };
}

const inOrder = (rows: TimingRow[], ids: string[]): TimingRow[] => rows.filter((row) => ids.includes(row.id));

/** The fight that the car on air is in; of a long train, the cars nearest to it. */
export function fightOnAir({ rows, battles, subject }: GraphicsInput): TimingRow[] {
  const cars = inOrder(rows, battles.find((battle) => subject && battle.cars.includes(subject.id))?.cars ?? []);
  const start = clamp(
    cars.findIndex((row) => row.id === subject?.id) - 1,
    0,
    Math.max(0, cars.length - MAX_BATTLE_CARS),
  );
  return cars.length < 2 ? [] : cars.slice(start, start + MAX_BATTLE_CARS);
}

/** The car on air and the other car of the shot, or else the nearer of its neighbours in its class. */
export function pairOnAir({ rows, subject, partner }: GraphicsInput): TimingRow[] {
  if (!subject) return [];
  const neighbour = (step: number): TimingRow | undefined =>
    rows.find((row) => row.className === subject.className && row.classPosition === subject.classPosition + step);
  const ahead = neighbour(-1);
  const behind = neighbour(1);
  const behindIsNearer = (behind?.classIntervalMs ?? Infinity) < (subject.classIntervalMs ?? Infinity);
  const rival = partner ?? (ahead && !behindIsNearer ? ahead : behind);
  return rival ? inOrder(rows, [subject.id, rival.id]) : [];
}

/** Remembers the last few seconds of the order, so that any two cars have a trend as soon as they are on air. */
export class GapTrends {
  #past: TimingRow[][] = [];
  #sampledMs = -Infinity;
  #trends = new Map<string, Trend>();

  update({ rows, session }: GraphicsInput): void {
    if (session.timeMs - this.#sampledMs < SAMPLE_MS) return;
    this.#sampledMs = session.timeMs;
    this.#past = [...this.#past.slice(1 - SAMPLES), rows];
  }

  box(rows: TimingRow[], cars: TimingRow[]): BattleBox {
    const before = this.#trends;
    this.#trends = new Map();
    return {
      cars: cars.map(({ id }, index) => {
        const frontId = cars[index - 1]?.id ?? '';
        const gap = gapBetween(rows, frontId, id);
        const pair = `${frontId} ${id}`;
        const trend = this.#trend(frontId, id, gap?.ms ?? null, before.get(pair));
        this.#trends.set(pair, trend);
        return { id, gapMs: gap?.ms ?? null, laps: gap?.laps ?? 0, trend };
      }),
    };
  }

  clear(): void {
    this.#past = [];
    this.#sampledMs = -Infinity;
  }

  #trend(frontId: string, backId: string, nowMs: number | null, was: Trend | undefined): Trend {
    const oldest = this.#past.length >= MIN_SAMPLES ? this.#past[0] : undefined;
    const thenMs = (oldest && gapBetween(oldest, frontId, backId)?.ms) ?? null;
    if (nowMs === null || thenMs === null) return 'steady';
    const trend = nowMs < thenMs ? 'closing' : 'growing';
    return Math.abs(nowMs - thenMs) >= (trend === was ? TREND_ENDS_MS : TREND_STARTS_MS) ? trend : 'steady';
  }
}
