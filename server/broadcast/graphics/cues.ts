export interface Cue<Item> {
  /** A cue with a key that was offered before is a repeat. */
  key: string;
  item: Item;
  lastsMs: number;
  /** How long it may wait for its turn before it is old news. */
  patienceMs: number;
  /** Lower goes first. */
  rank?: number;
}

const MAX_WAITING = 20;
const MAX_KEYS = 5000;
/** Long enough for one graphic to leave before the next comes. */
const BREATH_MS = 750;

/** Things that each show once, for a time and in turn. A cue's time runs only from when it gets on air. */
export class Cues<Item> {
  readonly #offered = new Set<string>();
  #waiting: (Cue<Item> & { offeredMs: number })[] = [];
  #running: (Cue<Item> & { sinceMs: number }) | undefined;
  #freeMs = -Infinity;
  #nowMs = 0;

  constructor(private readonly breathMs = BREATH_MS) {}

  /** What should be on air. */
  get due(): Item | undefined {
    return (this.#running ?? (this.#nowMs >= this.#freeMs ? this.#waiting[0] : undefined))?.item;
  }

  get elapsedMs(): number {
    return this.#running ? Math.max(0, this.#nowMs - this.#running.sinceMs) : 0;
  }

  advance(nowMs: number): void {
    this.#nowMs = nowMs;
    this.#waiting = this.#waiting.filter((cue) => nowMs - cue.offeredMs <= cue.patienceMs);
    if (this.#running && this.elapsedMs >= this.#running.lastsMs) this.#end();
  }

  /** False for a repeat. */
  offer(cue: Cue<Item>): boolean {
    if (this.#offered.has(cue.key)) return false;
    if (this.#offered.size >= MAX_KEYS) this.#offered.delete(this.#offered.values().next().value ?? '');
    this.#offered.add(cue.key);
    this.#waiting.push({ ...cue, offeredMs: this.#nowMs });
    this.#waiting = this.#waiting.sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0)).slice(0, MAX_WAITING);
    return true;
  }

  /** Says whether what is due got on air. One that is pushed off does not come back. */
  aired(onAir: boolean): void {
    if (this.#running) return onAir ? undefined : this.#end();
    const next = onAir && this.due !== undefined ? this.#waiting.shift() : undefined;
    if (next) this.#running = { ...next, sinceMs: this.#nowMs };
  }

  dropWaiting(stale: (item: Item) => boolean): void {
    this.#waiting = this.#waiting.filter((cue) => !stale(cue.item));
  }

  /** Also takes it off air. */
  withdraw(stale: (item: Item) => boolean): void {
    this.dropWaiting(stale);
    if (this.#running && stale(this.#running.item)) this.#end();
  }

  /** For a jump in time. What was offered is still not repeated. */
  clear(): void {
    this.#waiting = [];
    this.#running = undefined;
    this.#freeMs = -Infinity;
  }

  #end(): void {
    this.#running = undefined;
    this.#freeMs = this.#nowMs + this.breathMs;
  }
}
