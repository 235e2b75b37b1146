import { lerp } from '../../shared/maths';

/** A longer silence is a pause, and says nothing about how often frames come. */
const PAUSE_MS = 1500;
const JITTER_MS = 40;
/** Camera poses come this far apart, so the delay must cover it however often frames come. */
const POSE_PERIOD_MS = 33;
/** How long the clock waits at its last frame before the game counts as stopped. */
const STOPPED_MS = 300;
/** A step in game time above this, and far above the step before, is a seek. */
const SEEK_MS = 1500;
export const MAX_FRAMES = 512;

/**
 * The game time to draw. It runs evenly and a little behind the frames of car positions, however unevenly they arrive
 * and at any game speed, and never passes the latest. `nowMs` is always the page's own time.
 */
export class GameClock {
  /** Each frame's game time, and the page time at which it is to be seen. */
  #frames: { timeMs: number; dueMs: number }[] = [];
  #periodMs = 50;
  #gapsSeen = 0;
  #stepMs = 0;
  #arrivedMs = -Infinity;

  /** How far the clock runs behind the latest frame, in page time. */
  get delayMs(): number {
    return Math.max(this.#periodMs, POSE_PERIOD_MS) * 1.25 + JITTER_MS;
  }

  onFrame(timeMs: number, nowMs: number): void {
    const stepMs = timeMs - (this.#frames.at(-1)?.timeMs ?? -Infinity);
    if (stepMs === 0) return;
    if (stepMs < 0 || stepMs > Math.max(SEEK_MS, 4 * this.#stepMs)) this.#frames = [];
    this.#stepMs = Number.isFinite(stepMs) ? stepMs : 0;

    const gapMs = nowMs - this.#arrivedMs;
    this.#arrivedMs = nowMs;
    if (gapMs < PAUSE_MS) this.#periodMs = lerp(this.#periodMs, gapMs, Math.max(0.05, 1 / ++this.#gapsSeen));

    const last = this.#frames.at(-1);
    // A clock that has been waiting at the last frame sets off from there now.
    if (last) last.dueMs = Math.max(last.dueMs, nowMs);
    const evenMs = last ? lerp(last.dueMs + this.#periodMs, nowMs + this.delayMs, 0.1) : nowMs;
    this.#frames.push({ timeMs, dueMs: Math.max(last?.dueMs ?? nowMs, Math.min(evenMs, nowMs + 2 * this.delayMs)) });
    while (this.#frames.length > MAX_FRAMES || (this.#frames[1]?.dueMs ?? Infinity) < nowMs) this.#frames.shift();
  }

  /** 0 until the first frame. */
  at(nowMs: number): number {
    const next = this.#frames.findIndex(({ dueMs }) => dueMs > nowMs);
    const from = this.#frames[next - 1];
    const to = this.#frames.at(next);
    if (!from || !to) return to?.timeMs ?? 0;
    return lerp(from.timeMs, to.timeMs, (nowMs - from.dueMs) / (to.dueMs - from.dueMs));
  }

  /** Whether frames have stopped coming, as in a pause or on an empty track. */
  stoppedAt(nowMs: number): boolean {
    return nowMs > (this.#frames.at(-1)?.dueMs ?? -Infinity) + STOPPED_MS;
  }
}
