import type { Battle } from '../../../shared/protocol/race';
import { liveGapMs } from '../motion/gaps';
import type { CarMotion } from '../motion/carMotion';
import type { Emit } from './eventDraft';

/** A battle lasts from when two cars are `JOIN_MS` apart until they are `PART_MS` apart. */
export const JOIN_MS = 1000;
const PART_MS = 1500;
/** Gaps are watched from further out, so that a new battle already has its closing rate. */
const WATCH_MS = 3000;
const EMIT_AFTER_MS = 8000;
const RATE_MEMORY_MS = 4000;
const MOST_CARS = 5;

/** Two neighbours in a class, whichever is in front. */
interface Pair {
  id: string;
  front: CarMotion;
  back: CarMotion;
  position: number;
  gapMs: number;
  closingRate: number;
  seenAtMs: number;
  fightingSinceMs: number | undefined;
  emitted: boolean;
}

export class BattleDetector {
  /** In running order within each class. */
  #pairs: Pair[] = [];
  #list: Battle[] | undefined;

  constructor(private readonly emit: Emit) {}

  /** `mayEmit` is false at the start, when everyone is close to everyone. */
  update(classes: ReadonlyMap<string, CarMotion[]>, nowMs: number, mayEmit: boolean): void {
    const before = new Map(this.#pairs.map((pair) => [pair.back, pair]));
    this.#pairs = [];
    this.#list = undefined;
    for (const order of classes.values()) {
      for (let position = 1; position < order.length; position++) {
        const front = order[position - 1]!;
        const back = order[position]!;
        if (front.entrant.status !== 'running' || back.entrant.status !== 'running') continue;
        const gapMs = liveGapMs(front, back);
        if (gapMs === undefined || gapMs > WATCH_MS) continue;
        const same = before.get(back);
        const swapped = before.get(front);
        const known = same?.front === front ? same : swapped?.front === back ? swapped : undefined;
        const pair = known ?? newPair(front, back, gapMs, nowMs);
        this.#follow(Object.assign(pair, { front, back, position }), gapMs, nowMs, mayEmit);
        this.#pairs.push(pair);
      }
    }
  }

  list(): Battle[] {
    if (this.#list) return this.#list;
    const trains: Pair[][] = [];
    for (const pair of this.#pairs) {
      if (pair.fightingSinceMs === undefined) continue;
      const train = trains.at(-1);
      if (train?.at(-1)?.back === pair.front) train.push(pair);
      else trains.push([pair]);
    }
    return (this.#list = trains.flatMap(split).map(battleOf));
  }

  #follow(pair: Pair, gapMs: number, nowMs: number, mayEmit: boolean): void {
    const tookMs = nowMs - pair.seenAtMs;
    if (tookMs > 0) {
      const rate = ((pair.gapMs - gapMs) / tookMs) * 1000;
      pair.closingRate += (rate - pair.closingRate) * Math.min(1, tookMs / RATE_MEMORY_MS);
    }
    pair.gapMs = gapMs;
    pair.seenAtMs = nowMs;
    if (gapMs > PART_MS) pair.fightingSinceMs = undefined;
    if (gapMs <= JOIN_MS) pair.fightingSinceMs ??= nowMs;
    if (pair.emitted || !mayEmit || gapMs > JOIN_MS || nowMs - (pair.fightingSinceMs ?? nowMs) < EMIT_AFTER_MS) return;
    pair.emitted = true;
    this.emit({
      kind: 'battle',
      timeMs: nowMs,
      position: pair.position,
      about: [pair.front.entrant, pair.back.entrant],
    });
  }
}

function newPair(front: CarMotion, back: CarMotion, gapMs: number, seenAtMs: number): Pair {
  const id = [front.entrant.id, back.entrant.id].sort().join('+');
  return { id, front, back, position: 0, gapMs, closingRate: 0, seenAtMs, fightingSinceMs: undefined, emitted: false };
}

/** A long train of cars is several battles, split at its widest gaps. */
function split(train: Pair[]): Pair[][] {
  if (train.length < MOST_CARS) return train.length > 0 ? [train] : [];
  const widestMs = Math.max(...train.map(({ gapMs }) => gapMs));
  const at = train.findIndex(({ gapMs }) => gapMs === widestMs);
  return [...split(train.slice(0, at)), ...split(train.slice(at + 1))];
}

/** It takes the id of its oldest pair, which outlasts cars joining and leaving. */
function battleOf(train: Pair[]): Battle {
  const first = train[0]!;
  const oldest = train.reduce((a, b) => ((b.fightingSinceMs ?? 0) < (a.fightingSinceMs ?? 0) ? b : a));
  return {
    id: oldest.id,
    cars: [first.front, ...train.map(({ back }) => back)].map(({ entrant }) => entrant.id),
    position: first.position,
    gapsMs: train.map(({ gapMs }) => Math.round(gapMs)),
    closingRate: Math.round(first.closingRate) || 0,
    sinceMs: oldest.fightingSinceMs ?? 0,
  };
}
