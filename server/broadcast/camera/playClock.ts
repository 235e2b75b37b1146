import { clamp, lerp } from '../../../shared/maths';

/** Wall time in which an error is worked off, and the most that the clock's pace is bent to do it. */
const CATCH_UP_MS = 1200;
const MAX_BEND = 0.1;
/** In wall time: a larger error is jumped, and the clock runs on for this long past a set that is overdue. */
const SNAP_MS = 120;
const COAST_MS = 200;
const MEASURE_MS = 1000;
const SETTLE_MS = 120;

/**
 * The game's time at any wall time. Sets of positions arrive unevenly, so the clock runs at the game's speed and is
 * only steered by them: a jump of 2 ms would show in a close shot.
 */
export class PlayClock {
  intervalMs = 50;
  #speed = 1;
  #paused = false;
  /** The game's pace over the speed that it reports, when the two clearly differ. */
  #pace = 1;
  #bend = 0;
  #gameMs = 0;
  #wallMs = 0;
  #setMs: number | undefined;
  #measure: { gameMs: number; wallMs: number } | undefined;
  #reading: { gameMs: number; wallMs: number } | undefined;
  /** Where the game's clock stands, while it does. */
  #restMs: number | undefined;

  /** Game milliseconds for each wall millisecond. */
  get rate(): number {
    return this.#paused || this.#restMs !== undefined ? 0 : this.#speed * this.#pace;
  }

  at(wallMs: number): number {
    const sinceMs = Math.max(0, wallMs - this.#wallMs);
    if (this.#restMs !== undefined) {
      const share = sinceMs / SETTLE_MS;
      return this.#restMs + (this.#gameMs - this.#restMs) * (1 + share) * Math.exp(-share);
    }
    const latestMs = (this.#setMs ?? 0) + this.intervalMs + COAST_MS * this.rate;
    return Math.max(this.#gameMs, Math.min(latestMs, this.#gameMs + sinceMs * this.rate * (1 + this.#bend)));
  }

  setSpeed(speed: number, paused: boolean, wallMs: number): void {
    if (speed === this.#speed && paused === this.#paused) return;
    this.#anchor(wallMs);
    this.#speed = speed;
    this.#paused = paused;
    this.#pace = 1;
    this.#measure = this.#restMs = this.#reading = undefined;
  }

  /** The game's answer to what time it is. The same answer for a while means that it stands still. */
  onTime(timeMs: number, wallMs: number): void {
    if (this.#reading?.gameMs !== timeMs) this.#reading = { gameMs: timeMs, wallMs };
    const standing = this.#paused || wallMs - this.#reading.wallMs >= COAST_MS;
    if (!standing || this.#setMs === undefined || this.#restMs !== undefined) return;
    this.#anchor(wallMs);
    this.#restMs = clamp(timeMs, this.#setMs, this.#setMs + this.intervalMs);
    this.#measure = undefined;
  }

  onFrame(timeMs: number, wallMs: number): void {
    if (timeMs === this.#setMs) return;
    const first = this.#setMs === undefined;
    const sinceMs = timeMs - (this.#setMs ?? timeMs);
    this.#anchor(wallMs);
    this.#setMs = timeMs;
    this.#restMs = undefined;
    this.#measurePace(timeMs, wallMs);
    const pace = this.#speed * this.#pace || 1;
    const errorMs = (timeMs - this.#gameMs) / pace;
    // A set can be late but never early, so one that is ahead of the clock is believed sooner.
    const behind = errorMs > SNAP_MS / Math.max(1, pace);
    const farAhead = -errorMs > COAST_MS + SNAP_MS + this.intervalMs / pace;
    const snap = first || this.#paused || behind || farAhead;
    if (snap) this.#gameMs = timeMs;
    const catchUpMs = Math.max(CATCH_UP_MS, (2 * this.intervalMs) / pace);
    const bend = -errorMs > SNAP_MS ? -0.5 : clamp(errorMs / catchUpMs, -MAX_BEND, MAX_BEND);
    // A step in pace would be a step in the speed of a pan.
    this.#bend = snap ? 0 : lerp(this.#bend, bend, clamp((4 * sinceMs) / pace / CATCH_UP_MS, 0, 1));
  }

  /** The clock jumps to the next set. */
  reset(): void {
    this.#setMs = this.#measure = this.#restMs = this.#reading = undefined;
  }

  #anchor(wallMs: number): void {
    this.#gameMs = this.at(wallMs);
    this.#wallMs = wallMs;
  }

  /** A slow PC plays a replay more slowly than it says, and a recording can run faster. */
  #measurePace(gameMs: number, wallMs: number): void {
    const from = (this.#measure ??= { gameMs, wallMs });
    if (wallMs - from.wallMs < MEASURE_MS) return;
    const pace = (gameMs - from.gameMs) / (wallMs - from.wallMs) / this.#speed;
    this.#pace = pace > 0 && Number.isFinite(pace) && Math.abs(pace - 1) > 2 * MAX_BEND ? pace : 1;
    this.#measure = { gameMs, wallMs };
  }
}
