import type { Fact } from '../ledger/facts';
import type { Jump } from '../types';
import type { GameClock } from './gameClock';

/** How far the count may stray beyond whole sets before it is taken for a jump. */
export const SLACK_MS = 100;
/** Far more than a seek through a day's race runs through. */
const MOST_WAITING = 500_000;

export interface Release {
  jump: Jump | undefined;
  /** What the game sent while it was seeking, and whether it began from the session's start. */
  seekFacts: Fact[];
  restarted: boolean;
  /** What has happened since the seek. */
  liveFacts: { fact: Fact; atMs: number }[];
}

/** Queues facts while the time is in doubt: a seek shows in the positions before the game's clock confirms it. */
export class PendingFacts {
  restarted = false;
  jump: Jump | undefined;
  #doubtSinceMs: number | undefined;
  #waiting: Release['liveFacts'] = [];
  /** The first set since the doubt began. The facts queued before it came from the seek. */
  #firstSet: { atMs: number; queued: number } | undefined;

  get inDoubt(): boolean {
    return this.#doubtSinceMs !== undefined;
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0 && !this.inDoubt;
  }

  /** Whether positions have come since the doubt began. */
  get playing(): boolean {
    return this.#firstSet !== undefined;
  }

  waitedMs(nowMs: number): number {
    return nowMs - (this.jump?.toMs ?? this.#doubtSinceMs ?? nowMs);
  }

  /** For a reading of the game's clock. Once a jump is suspected, a smaller difference proves it. */
  showsJump(clock: GameClock, timeMs: number): boolean {
    if (!this.inDoubt || this.jump) return clock.contradicts(timeMs);
    return this.restarted || Math.abs(timeMs - clock.timeMs) > clock.stepMs + SLACK_MS;
  }

  add(fact: Fact, atMs: number): void {
    if (this.#waiting.length < MOST_WAITING) this.#waiting.push({ fact, atMs });
  }

  beginDoubt(nowMs: number): void {
    this.#doubtSinceMs ??= nowMs;
  }

  onPositions(atMs: number): void {
    this.#firstSet ??= { atMs, queued: this.#waiting.length };
  }

  /** The replay sends the session again from its start. Only the grid and cars that it has just listed are kept. */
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
    for (const queued of this.#waiting) queued.atMs += byMs;
    this.#firstSet ??= { atMs: countedMs, queued: this.#waiting.length };
    this.jump = { fromMs: this.#doubtSinceMs ?? countedMs, toMs: Math.max(0, this.#firstSet.atMs + byMs) };
    this.beginDoubt(countedMs);
  }

  release(): Release {
    const { jump, restarted } = this;
    const liveFacts = this.#waiting;
    const seekFacts = liveFacts.splice(0, jump ? this.#firstSet?.queued : 0).map(({ fact }) => fact);
    this.#waiting = [];
    this.#doubtSinceMs = this.jump = this.#firstSet = undefined;
    this.restarted = false;
    return { jump, seekFacts, restarted, liveFacts };
  }
}
