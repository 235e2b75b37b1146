import { clamp } from '../../../shared/maths';
import { isTiming, type Entry, type Fact } from './facts';

/** More than a day's racing for a full grid. */
const MOST_ENTRIES = 400_000;
/** How far apart two hearings of one fact can be stamped. */
const SAME_MOMENT_MS = 3000;
/** How long a fact that is due waits for the game to send it again. */
const PATIENCE_MS = 1200;

const keyOf = (fact: Fact): string => JSON.stringify(fact);

interface Line extends Entry {
  /** The pass over the session in which it was last heard. */
  pass: number;
}

/** Every fact of a session in time order. After a rewind, those beyond the cursor are its known future. */
export class Journal {
  #lines: Line[] = [];
  #cursor = 0;
  #pass = 0;

  get past(): readonly Entry[] {
    return this.#lines.slice(0, this.#cursor);
  }

  add({ fact, atMs, exact }: Entry): void {
    // Written out, since a spread object takes several times the memory and these are kept all session.
    this.#lines.splice(this.#cursor++, 0, { fact, atMs, exact, pass: this.#pass });
    if (this.#cursor <= MOST_ENTRIES) return;
    this.#lines.splice(0, MOST_ENTRIES / 4);
    this.#cursor -= MOST_ENTRIES / 4;
  }

  /** Looks for a fact from an earlier pass. One that was still to come joins the past, and is `due`. */
  recognise({ fact, atMs }: Entry): { entry: Entry; due: boolean } | undefined {
    if (this.#pass === 0) return undefined;
    const lines = this.#lines;
    let index = this.#cursor;
    while ((lines[index - 1]?.atMs ?? -Infinity) >= atMs - SAME_MOMENT_MS) index--;
    const key = keyOf(fact);
    for (let line; (line = lines[index]) && (index < this.#cursor || line.atMs <= atMs + SAME_MOMENT_MS); index++) {
      if (line.pass === this.#pass || line.fact.type !== fact.type || keyOf(line.fact) !== key) continue;
      if (!line.exact) Object.assign(line, { atMs, exact: true });
      line.pass = this.#pass;
      const due = index >= this.#cursor;
      if (due) lines.splice(this.#cursor++, 0, ...lines.splice(index, 1));
      return { entry: line, due };
    }
    return undefined;
  }

  /** The next fact that the game should have sent again by now. Guesses are dropped: their moment has been watched. */
  overdue(nowMs: number): Entry | undefined {
    for (let line; (line = this.#lines[this.#cursor]) && line.atMs < nowMs - PATIENCE_MS;) {
      if (line.exact) return this.#lines[this.#cursor++];
      this.#lines.splice(this.#cursor, 1);
    }
    return undefined;
  }

  /** For when the game is about to tell the session again from its start. */
  forgetGuesses(): void {
    this.#lines = this.#lines.filter(({ exact }) => exact);
  }

  /**
   * Takes in the facts that a seek ran through, which come all at once. The new ones are placed by their race time,
   * counted from `zeroMs`, or else with the fact before. Answers each with its place.
   */
  merge(burst: readonly Fact[], fromMs: number, toMs: number, zeroMs: number): Entry[] {
    const known = new Map<string, Line[]>();
    for (const line of burst.length > 0 ? this.#lines : []) {
      if (line.atMs < fromMs - SAME_MOMENT_MS || line.atMs > toMs + SAME_MOMENT_MS) continue;
      const key = keyOf(line.fact);
      known.set(key, [...(known.get(key) ?? []), line]);
    }
    let atMs = fromMs;
    return burst.map((fact) => {
      const twins = known.get(keyOf(fact)) ?? [];
      while (twins[0] && !isTiming(fact) && twins[0].atMs < atMs - SAME_MOMENT_MS) twins.shift();
      const twin = twins.shift();
      if (twin) twin.atMs = Math.min(twin.atMs, toMs);
      atMs = clamp(twin?.atMs ?? (isTiming(fact) ? zeroMs + fact.totalMs : atMs), atMs, toMs);
      const line = twin ?? { fact, atMs, exact: false, pass: this.#pass };
      if (!twin && fact.type !== 'contact') this.#lines.push(line);
      return line;
    });
  }

  seek(toMs: number): void {
    this.#pass++;
    this.#lines.sort((a, b) => a.atMs - b.atMs);
    this.#cursor = this.#lines.findLastIndex(({ atMs }) => atMs <= toMs) + 1;
  }
}
