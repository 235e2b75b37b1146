import type { Fact } from '../ledger/facts';
import type { Jump } from '../types';

/** Far more than a seek through a day's race runs through. */
const MOST_WAITING = 500_000;

export interface Release {
  /** Undefined if time went on as it should. */
  jump: Jump | undefined;
  /** What the game ran through on its way, and whether it began from the session's start. */
  seekFacts: Fact[];
  restarted: boolean;
  /** What has happened since, as it happened. */
  liveFacts: { fact: Fact; atMs: number }[];
}

/** Keeps facts back while the time is in doubt, since a seek shows in the stream before the game's clock tells of it. */
export class PendingFacts {
  restarted = false;
  jump: Jump | undefined;
  /** When the time was last known. */
  #doubtSinceMs: number | undefined;
  #waiting: Release['liveFacts'] = [];
  /** The first set since the time was lost: what was held before it is the seek's own. */
  #firstSet: { atMs: number; held: number } | undefined;

  get inDoubt(): boolean {
    return this.#doubtSinceMs !== undefined;
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0 && !this.inDoubt;
  }

  /** Whether play has gone on since the time was lost. */
  get playing(): boolean {
    return this.#firstSet !== undefined;
  }

  /** How much play has gone by in doubt. */
  waitedMs(nowMs: number): number {
    return nowMs - (this.jump?.toMs ?? this.#doubtSinceMs ?? nowMs);
  }

  add(fact: Fact, atMs: number): void {
    if (this.#waiting.length < MOST_WAITING) this.#waiting.push({ fact, atMs });
  }

  beginDoubt(nowMs: number): void {
    this.#doubtSinceMs ??= nowMs;
  }

  onPositions(atMs: number): void {
    this.#firstSet ??= { atMs, held: this.#waiting.length };
  }

  /** The game has gone back to the start, and tells the session again. Only the grid and cars it has just listed count. */
  onReplayRestart(): void {
    const opening = this.#waiting.slice(
      this.#waiting.findLastIndex(({ fact }) => fact.type !== 'car' && fact.type !== 'grid') + 1,
    );
    this.#waiting = opening.map(({ fact, atMs }) => ({
      atMs,
      fact: fact.type === 'car' ? { ...fact, stated: true } : fact,
    }));
    this.#firstSet = undefined;
    this.restarted = true;
  }

  /** The clock had counted on to `countedMs`, and the true time is `timeMs`. */
  onJump(countedMs: number, timeMs: number): void {
    const byMs = timeMs - countedMs;
    for (const held of this.#waiting) held.atMs += byMs;
    this.#firstSet ??= { atMs: countedMs, held: this.#waiting.length };
    this.jump = { fromMs: this.#doubtSinceMs ?? countedMs, toMs: Math.max(0, this.#firstSet.atMs + byMs) };
    this.beginDoubt(countedMs);
  }

  release(): Release {
    const { jump, restarted } = this;
    const liveFacts = this.#waiting;
    const seekFacts = liveFacts.splice(0, jump ? this.#firstSet?.held : 0).map(({ fact }) => fact);
    this.#waiting = [];
    this.#doubtSinceMs = this.jump = this.#firstSet = undefined;
    this.restarted = false;
    return { jump, seekFacts, restarted, liveFacts };
  }
}
