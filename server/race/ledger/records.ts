import type { Jump } from '../types';
import { isTiming, type Entry, type Fact } from './facts';
import { Journal } from './journal';
import { Ledger, type LedgerRules } from './ledger';

/** After a longer stretch unseen, a car that was in the pit lane or on a timed lap no longer is. */
const LONG_SKIP_MS = 20_000;
const MOST_SPANS = 1000;

/** What the ledger's stories are: news, part of a stretch that a seek ran through, or nothing at all. */
export type Voice = 'live' | 'quiet' | 'mute';

/** The ledger of the present moment, and the journal from which that of any other moment is built. */
export class Records {
  ledger: Ledger;
  voice: Voice = 'mute';
  /** Timing packets in a row that differ from those heard at the same moment before. */
  contradictions = 0;
  readonly #journal = new Journal();
  /** The stretches that were watched before the present one. */
  readonly #watched: Jump[] = [];
  #watchingFromMs: number | undefined;

  constructor(private readonly rules: () => LedgerRules) {
    this.ledger = new Ledger(rules());
  }

  get past(): readonly Entry[] {
    return this.#journal.past;
  }

  wasWatched(timeMs: number, marginMs = 0): boolean {
    return this.#watched.some(({ fromMs, toMs }) => timeMs >= fromMs + marginMs && timeMs <= toMs - marginMs);
  }

  onFact(fact: Fact, atMs: number): void {
    const entry = { fact, atMs, exact: true };
    const known = this.#journal.recognise(entry);
    if (isTiming(fact)) this.contradictions = !known && this.wasWatched(atMs, 5000) ? this.contradictions + 1 : 0;
    if (!known) this.add(entry, 'live');
    else if (known.due) this.#apply(known.entry, 'live');
  }

  add(entry: Entry, voice: Voice): void {
    if (this.#apply(entry, voice)) this.#journal.add(entry);
  }

  /** Supplies what a game that is playing a moment again does not send again. */
  catchUp(nowMs: number): void {
    this.#watchingFromMs ??= nowMs;
    for (let entry; (entry = this.#journal.overdue(nowMs));) this.#apply(entry, 'mute');
  }

  /** `burst` is what the game said on the way: from the session's start if `retold`. Answers it, placed in time. */
  seek({ fromMs, toMs }: Jump, burst: readonly Fact[], retold: boolean, zeroMs: number): Entry[] {
    if (this.#watchingFromMs !== undefined) this.#watched.push({ fromMs: this.#watchingFromMs, toMs: fromMs });
    if (this.#watched.length > MOST_SPANS) this.#watched.shift();
    this.#watchingFromMs = undefined;
    this.contradictions = 0;
    if (retold) this.#journal.forgetGuesses();
    const told = retold || toMs > fromMs ? this.#journal.merge(burst, retold ? 0 : fromMs, toMs, zeroMs) : [];
    this.#journal.seek(toMs);
    this.rebuild(new Set(told));

    const heardUntilMs = Math.max(0, ...this.#watched.map((span) => (span.fromMs <= toMs ? span.toMs : 0)));
    if (told.length === 0 && toMs - heardUntilMs > LONG_SKIP_MS) {
      this.add({ fact: { type: 'skipped' }, atMs: toMs, exact: false }, 'mute');
    }
    return told;
  }

  rebuild(fresh: ReadonlySet<Entry> = new Set()): void {
    this.ledger = new Ledger(this.rules());
    for (const entry of this.past) this.#apply(entry, fresh.has(entry) ? 'quiet' : 'mute');
  }

  #apply(entry: Entry, voice: Voice): boolean {
    this.voice = voice;
    return this.ledger.apply(entry);
  }
}
