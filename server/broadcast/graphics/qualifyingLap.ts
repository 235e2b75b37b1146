import type { QualifyingLap } from '../../../shared/protocol/graphics';
import type { TimingRow } from '../../../shared/protocol/race';
import type { GraphicsInput } from './input';

const HOLD_MS = 6000;

/** Follows the lap of the car on air, and holds a finished one against the time that it set out to beat. */
export class LapWatch {
  lap: QualifyingLap = { target: null, done: null };
  #before: TimingRow | undefined;
  #doneMs = 0;

  update({ subject, session }: GraphicsInput): void {
    const before = this.#before?.id === subject?.id ? this.#before : undefined;
    this.#before = subject;
    if (subject && before?.lapState === 'flying' && subject.laps > before.laps && subject.lastLapMs !== null) {
      this.lap = { target: this.lap.target, done: { lapMs: subject.lastLapMs, sectors: subject.sectors } };
      this.#doneMs = session.timeMs;
    }
    if (before && this.lap.done && session.timeMs - this.#doneMs < HOLD_MS) return;
    const best = session.classes.find(({ name }) => name === subject?.className)?.fastestLap;
    this.lap = { target: best ? { id: best.id, lapMs: best.lapMs } : null, done: null };
  }

  clear(): void {
    this.#before = undefined;
  }
}
