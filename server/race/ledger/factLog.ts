import { clamp } from '../../../shared/maths';
import { isTiming, type DatedFact, type Fact } from './facts';

/** More than a day's racing for a full grid. */
const MOST_FACTS = 400_000;
/** How far the times of one fact can differ when it is received twice. */
const SAME_MOMENT_MS = 3000;
/** How long a fact that is due waits for the game to send it again. */
const PATIENCE_MS = 1200;

const keyOf = (fact: Fact): string => JSON.stringify(fact);

interface LoggedFact extends DatedFact {
  /** The pass in which it was last received. Each seek begins a pass. */
  pass: number;
}

/** Every fact of a session in time order. After a rewind, those beyond the cursor have yet to happen again. */
export class FactLog {
  #facts: LoggedFact[] = [];
  #cursor = 0;
  #pass = 0;

  get past(): readonly DatedFact[] {
    return this.#facts.slice(0, this.#cursor);
  }

  add({ fact, atMs, exact }: DatedFact): void {
    // Written out, since a spread object takes several times the memory and these are kept all session.
    this.#facts.splice(this.#cursor++, 0, { fact, atMs, exact, pass: this.#pass });
    if (this.#cursor <= MOST_FACTS) return;
    this.#facts.splice(0, MOST_FACTS / 4);
    this.#cursor -= MOST_FACTS / 4;
  }

  /** Finds the same fact from an earlier pass. If it was beyond the cursor, the cursor passes it and it is `due`. */
  recognise({ fact, atMs }: DatedFact): { dated: DatedFact; due: boolean } | undefined {
    if (this.#pass === 0) return undefined;
    const facts = this.#facts;
    let index = this.#cursor;
    while ((facts[index - 1]?.atMs ?? -Infinity) >= atMs - SAME_MOMENT_MS) index--;
    const key = keyOf(fact);
    for (
      let logged;
      (logged = facts[index]) && (index < this.#cursor || logged.atMs <= atMs + SAME_MOMENT_MS);
      index++
    ) {
      if (logged.pass === this.#pass || logged.fact.type !== fact.type || keyOf(logged.fact) !== key) continue;
      if (!logged.exact) Object.assign(logged, { atMs, exact: true });
      logged.pass = this.#pass;
      const due = index >= this.#cursor;
      if (due) facts.splice(this.#cursor++, 0, ...facts.splice(index, 1));
      return { dated: logged, due };
    }
    return undefined;
  }

  /** The next fact that the game should have sent again by now. Guesses are dropped: playback has replaced them. */
  overdue(nowMs: number): DatedFact | undefined {
    for (let logged; (logged = this.#facts[this.#cursor]) && logged.atMs < nowMs - PATIENCE_MS;) {
      if (logged.exact) return this.#facts[this.#cursor++];
      this.#facts.splice(this.#cursor, 1);
    }
    return undefined;
  }

  /** For when the game is about to send the session again from its start. */
  forgetGuesses(): void {
    this.#facts = this.#facts.filter(({ exact }) => exact);
  }

  /**
   * Adds the facts that a seek sent all at once, and returns them dated. A new one is dated by its race time, counted
   * from `zeroMs`, or else like the fact before it.
   */
  merge(seekFacts: readonly Fact[], fromMs: number, toMs: number, zeroMs: number): DatedFact[] {
    const known = new Map<string, LoggedFact[]>();
    for (const logged of seekFacts.length > 0 ? this.#facts : []) {
      if (logged.atMs < fromMs - SAME_MOMENT_MS || logged.atMs > toMs + SAME_MOMENT_MS) continue;
      const key = keyOf(logged.fact);
      known.set(key, [...(known.get(key) ?? []), logged]);
    }
    let atMs = fromMs;
    return seekFacts.map((fact) => {
      const twins = known.get(keyOf(fact)) ?? [];
      while (twins[0] && !isTiming(fact) && twins[0].atMs < atMs - SAME_MOMENT_MS) twins.shift();
      const twin = twins.shift();
      if (twin) twin.atMs = Math.min(twin.atMs, toMs);
      atMs = clamp(twin?.atMs ?? (isTiming(fact) ? zeroMs + fact.totalMs : atMs), atMs, toMs);
      const logged = twin ?? { fact, atMs, exact: false, pass: this.#pass };
      if (!twin && fact.type !== 'contact') this.#facts.push(logged);
      return logged;
    });
  }

  seek(toMs: number): void {
    this.#pass++;
    this.#facts.sort((a, b) => a.atMs - b.atMs);
    this.#cursor = this.#facts.findLastIndex(({ atMs }) => atMs <= toMs) + 1;
  }
}
