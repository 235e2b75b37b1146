import type { ControlNote } from '../../../shared/game/notes';
import type { ControlState } from '../../../shared/game/terms';
import { pushCapped } from '../ledger/entrant';

/** A flag and a car's crossing of the line are never seen at quite the same moment. */
const OVERLAP_MS = 1500;

interface Period {
  state: Exclude<ControlState, 'green'>;
  fromMs: number;
  toMs: number;
}

/** The race's state, and each stretch of the session that was not green. */
export class ControlPeriods {
  /** Whether anything has set the state yet. */
  called = false;
  ending = false;
  /** The formation lap under way comes before the start, rather than after a red flag. */
  beforeStart: 'automatic' | 'called' | undefined;
  rollingStartMs: number | undefined;
  readonly #periods: Period[] = [];

  get state(): ControlState {
    const last = this.#periods.at(-1);
    return last?.toMs === Infinity ? last.state : 'green';
  }

  /** When the state last went back to green. */
  get greenAtMs(): number | undefined {
    return this.state === 'green' ? this.#periods.at(-1)?.toMs : undefined;
  }

  /** False for a repeat. `opening` says that no car has finished a lap yet. */
  set(call: Extract<ControlNote, { type: 'control' }>, nowMs: number, opening: boolean): boolean {
    const { ending = false, lateByMs = 0, sinceMs = nowMs - lateByMs } = call;
    // The safety car also comes in at the end of a formation lap.
    const state = ending && this.state === 'formation' ? 'formation' : call.state;
    const first = !this.called;
    this.called = true;
    if (state === this.state && (this.ending || !ending)) return false;
    this.ending = ending;
    if (state === this.state) return true;

    const last = this.#periods.at(-1);
    if (last?.toMs === Infinity) last.toMs = Math.max(last.fromMs, sinceMs);
    if (state !== 'green') pushCapped(this.#periods, { state, fromMs: sinceMs, toMs: Infinity });
    if (state === 'formation' && first && (opening || call.automatic)) {
      this.beforeStart = call.automatic ? 'automatic' : 'called';
    }
    if (state === 'green' && this.beforeStart) {
      this.rollingStartMs = sinceMs;
      this.beforeStart = undefined;
    }
    return true;
  }

  /** The state that most of the neutralised part of a stretch was driven under. */
  during(fromMs: number, toMs: number): Period['state'] | undefined {
    let longest: Period | undefined;
    let longestMs = OVERLAP_MS;
    for (const period of this.#periods) {
      const overlapMs = Math.min(toMs, period.toMs) - Math.max(fromMs, period.fromMs);
      if (overlapMs <= longestMs) continue;
      longest = period;
      longestMs = overlapMs;
    }
    return longest?.state;
  }
}
