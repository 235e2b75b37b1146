import type { TimingRow } from '../../../shared/protocol/race';
import { Cues } from './cues';
import type { GraphicsInput } from './input';

/** A shot shorter than this is the operator looking for a car. */
const SETTLE_MS = 750;
const CARD_LASTS_MS = 7000;
const CARD_REST_MS = 45_000;
const BATTLE_REST_MS = 10_000;
const COMPARISON_LASTS_MS = 9000;
const COMPARISON_REST_MS = 150_000;

/** The automatic graphics that follow the shot. */
export class ShotCues {
  readonly card = new Cues<string>();
  readonly comparison = new Cues<string>();
  battleIsDue = false;
  settled = false;

  #driver = '';
  #cutMs = 0;
  #shots = 0;
  #introducedMs = new Map<string, number>();
  #battleFreeMs = -Infinity;
  #comparedMs = -Infinity;
  #pair = { key: '', laps: 0 };

  /** `fight` is the fight on air, if any, and `pair` the two cars whose laps would be compared. */
  update({ subject, session: { timeMs } }: GraphicsInput, fight: TimingRow[], pair: TimingRow[]): void {
    // A driver swap is a new face to introduce.
    const driver = subject ? `${subject.id} ${subject.userName}` : '';
    if (driver !== this.#driver) {
      this.#driver = driver;
      this.#cutMs = timeMs;
      this.#battleFreeMs = -Infinity;
      this.#shots++;
      this.card.clear();
      this.comparison.clear();
    }
    this.settled = timeMs - this.#cutMs >= SETTLE_MS;
    this.card.advance(timeMs);
    this.comparison.advance(timeMs);
    if (subject && this.settled) this.#introduce(timeMs);
    this.#compare(timeMs, fight.length > 0 ? pair : []);

    if (this.battleIsDue && fight.length === 0 && this.settled) this.#battleFreeMs = timeMs + BATTLE_REST_MS;
    // Across a cut within one fight, the box stays.
    this.battleIsDue = fight.length > 0 && (this.battleIsDue || (this.settled && timeMs >= this.#battleFreeMs));
  }

  clear(): void {
    this.#driver = '';
    this.#introducedMs.clear();
    this.#comparedMs = -Infinity;
    this.#pair = { key: '', laps: 0 };
    this.card.clear();
    this.comparison.clear();
  }

  #introduce(timeMs: number): void {
    for (const [driver, atMs] of this.#introducedMs) {
      if (this.#cutMs - atMs >= CARD_REST_MS) this.#introducedMs.delete(driver);
    }
    if (this.#introducedMs.has(this.#driver)) return;
    this.#introducedMs.set(this.#driver, timeMs);
    this.card.offer({ key: String(this.#shots), item: this.#driver, lastsMs: CARD_LASTS_MS, patienceMs: 20_000 });
  }

  #compare(timeMs: number, pair: TimingRow[]): void {
    const key = pair
      .map(({ id }) => id)
      .sort()
      .join();
    const laps = pair.length > 0 ? Math.min(...pair.map((row) => row.laps)) : 0;
    const crossed = key === this.#pair.key && laps > this.#pair.laps;
    this.#pair = { key, laps };
    if (!crossed || laps < 3 || timeMs - this.#comparedMs < COMPARISON_REST_MS) return;
    const cue = { key: `${key} ${laps}`, item: key, lastsMs: COMPARISON_LASTS_MS, patienceMs: 15_000 };
    if (this.comparison.offer(cue)) this.#comparedMs = timeMs;
  }
}
