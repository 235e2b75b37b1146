import type { Jump } from '../types';
import { isTiming, type DatedFact, type Fact } from './facts';
import { FactLog } from './factLog';
import { Ledger, type LedgerRules } from './ledger';

/** After a longer stretch unseen, a car that was in the pit lane or on a timed lap no longer is. */
const LONG_SKIP_MS = 20_000;
const MOST_SPANS = 1000;

/** What becomes of the ledger's events: those of a seek are only logged, and repeats are dropped. */
export type EventMode = 'announce' | 'log' | 'drop';

/** The present ledger, and the log of facts from which it is rebuilt after a seek. */
export class RewindableLedger {
  ledger: Ledger;
  eventMode: EventMode = 'drop';
  /** Timing packets in a row that differ from those received at the same time before a rewind. */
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

  /** After a rewind, applies the logged facts that the game does not send again. */
  catchUp(nowMs: number): void {
    this.#watchingFromMs ??= nowMs;
    for (let dated; (dated = this.#log.overdue(nowMs));) this.#apply(dated, 'drop');
  }

  /** `seekFacts` are what the game sent while seeking, from the session's start if `restarted`. Returns them dated. */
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
