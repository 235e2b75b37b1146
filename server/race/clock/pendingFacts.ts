import type { Fact } from '../ledger/facts';
import type { Jump } from '../types';

/** Far more than a seek through a day's race runs through. */
const MOST_HELD = 500_000;

export interface Release {
  /** Undefined if time went on as it should. */
  jump: Jump | undefined;
  /** What the game ran through on its way, and whether it began from the session's start. */
  burst: Fact[];
  retold: boolean;
  /** What has happened since, as it happened. */
  news: { fact: Fact; atMs: number }[];
}

/** Keeps facts back while the time is in doubt, since a seek shows in the stream before the game's clock tells of it. */
export class PendingFacts {
  retold = false;
  jump: Jump | undefined;
  /** When the time was last known. */
  #lostAtMs: number | undefined;
  #held: Release['news'] = [];
  /** The first set since the time was lost: what was held before it is the seek's own. */
  #firstSet: { atMs: number; held: number } | undefined;

  get inDoubt(): boolean {
    return this.#lostAtMs !== undefined;
  }

  get isEmpty(): boolean {
    return this.#held.length === 0 && !this.inDoubt;
  }

  /** Whether play has gone on since the time was lost. */
  get playing(): boolean {
    return this.#firstSet !== undefined;
  }

  /** How much play has gone by in doubt. */
  waitedMs(nowMs: number): number {
    return nowMs - (this.jump?.toMs ?? this.#lostAtMs ?? nowMs);
  }

  add(fact: Fact, atMs: number): void {
    if (this.#held.length < MOST_HELD) this.#held.push({ fact, atMs });
  }

  lose(nowMs: number): void {
    this.#lostAtMs ??= nowMs;
  }

  onPositions(atMs: number): void {
    this.#firstSet ??= { atMs, held: this.#held.length };
  }

  /** The game has gone back to the start, and tells the session again. Only the grid and cars it has just listed count. */
  retell(): void {
    const opening = this.#held.slice(
      this.#held.findLastIndex(({ fact }) => fact.type !== 'car' && fact.type !== 'grid') + 1,
    );
    this.#held = opening.map(({ fact, atMs }) => ({
      atMs,
      fact: fact.type === 'car' ? { ...fact, stated: true } : fact,
    }));
    this.#firstSet = undefined;
    this.retold = true;
  }

  /** The clock had counted on to `countedMs`, and the true time is `timeMs`. */
  land(countedMs: number, timeMs: number): void {
    const byMs = timeMs - countedMs;
    for (const held of this.#held) held.atMs += byMs;
    this.#firstSet ??= { atMs: countedMs, held: this.#held.length };
    this.jump = { fromMs: this.#lostAtMs ?? countedMs, toMs: Math.max(0, this.#firstSet.atMs + byMs) };
    this.lose(countedMs);
  }

  release(): Release {
    const { jump, retold } = this;
    const news = this.#held;
    const burst = news.splice(0, jump ? this.#firstSet?.held : 0).map(({ fact }) => fact);
    this.#held = [];
    this.#lostAtMs = this.jump = this.#firstSet = undefined;
    this.retold = false;
    return { jump, burst, retold, news };
  }
}
