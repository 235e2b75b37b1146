import type { Jump } from '../types';
import { isTiming, type DatedFact, type Fact } from './facts';
import { FactLog } from './factLog';
import { Ledger, type LedgerRules } from './ledger';

/** After a longer stretch unseen, a car that was in the pit lane or on a timed lap no longer is. */
const LONG_SKIP_MS = 20_000;
const MOST_SPANS = 1000;

/** What the ledger's stories are: news, part of a stretch that a seek ran through, or nothing at all. */
export type EventMode = 'announce' | 'log' | 'drop';

/** The ledger of the present moment, and the journal from which that of any other moment is built. */
export class RewindableLedger {
  ledger: Ledger;
  eventMode: EventMode = 'drop';
  /** Timing packets in a row that differ from those heard at the same moment before. */
  contradictions = 0;
  readonly #log = new FactLog();
  /** The stretches that were watched before the present one. */
  readonly #watched: Jump[] = [];
  #watchingFromMs: number | undefined;

  constructor(private readonly rules: () => LedgerRules) {
    this.ledger = new Ledger(rules());
  }

  get past(): readonly DatedFact[] {
    return this.#log.past;
  }

  wasWatched(timeMs: number, marginMs = 0): boolean {
    return this.#watched.some(({ fromMs, toMs }) => timeMs >= fromMs + marginMs && timeMs <= toMs - marginMs);
  }

  onFact(fact: Fact, atMs: number): void {
    const dated = { fact, atMs, exact: true };
    const known = this.#log.recognise(dated);
    if (isTiming(fact)) this.contradictions = !known && this.wasWatched(atMs, 5000) ? this.contradictions + 1 : 0;
    if (!known) this.add(dated, 'announce');
    else if (known.due) this.#apply(known.dated, 'announce');
  }

  add(dated: DatedFact, eventMode: EventMode): void {
    if (this.#apply(dated, eventMode)) this.#log.add(dated);
  }

  /** Supplies what a game that is playing a moment again does not send again. */
  catchUp(nowMs: number): void {
    this.#watchingFromMs ??= nowMs;
    for (let dated; (dated = this.#log.overdue(nowMs));) this.#apply(dated, 'drop');
  }

  /** `seekFacts` is what the game said on the way: from the session's start if `restarted`. Answers it, placed in time. */
  seek({ fromMs, toMs }: Jump, seekFacts: readonly Fact[], restarted: boolean, zeroMs: number): DatedFact[] {
    if (this.#watchingFromMs !== undefined) this.#watched.push({ fromMs: this.#watchingFromMs, toMs: fromMs });
    if (this.#watched.length > MOST_SPANS) this.#watched.shift();
    this.#watchingFromMs = undefined;
    this.contradictions = 0;
    if (restarted) this.#log.forgetGuesses();
    const merged = restarted || toMs > fromMs ? this.#log.merge(seekFacts, restarted ? 0 : fromMs, toMs, zeroMs) : [];
    this.#log.seek(toMs);
    this.rebuild(new Set(merged));

    const watchedUntilMs = Math.max(0, ...this.#watched.map((span) => (span.fromMs <= toMs ? span.toMs : 0)));
    if (merged.length === 0 && toMs - watchedUntilMs > LONG_SKIP_MS) {
      this.add({ fact: { type: 'skipped' }, atMs: toMs, exact: false }, 'drop');
    }
    return merged;
  }

  rebuild(fresh: ReadonlySet<DatedFact> = new Set()): void {
    this.ledger = new Ledger(this.rules());
    for (const dated of this.past) this.#apply(dated, fresh.has(dated) ? 'log' : 'drop');
  }

  #apply(dated: DatedFact, eventMode: EventMode): boolean {
    this.eventMode = eventMode;
    return this.ledger.apply(dated);
  }
}
