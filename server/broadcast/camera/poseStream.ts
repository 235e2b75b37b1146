import { blend, type Pose } from '../../../shared/camera/pose';
import { toWords, WORDS_PER_TURN } from '../../../shared/camera/words';
import type { Between } from './world';

export interface TimedPose {
  /** Wall time. */
  atMs: number;
  pose: Pose;
}

/** Whether the game, gliding from one to the other, might take an angle the long way round through 0 or 65535. */
export function crossesWrap(from: Pose, to: Pose): boolean {
  const a = toWords(from);
  const b = toWords(to);
  return Math.max(Math.abs(a.H - b.H), Math.abs(a.P - b.P), Math.abs(a.R - b.R)) > WORDS_PER_TURN / 2;
}

/**
 * Turns poses, each due a little in the future, into packets. The game glides to most of them. It must not glide over
 * a cut or an angle's 16-bit wrap, and a packet with no glide takes effect at once, so that packet waits until due.
 */
export class PoseStream {
  /** Oldest first, from the last that is already due. */
  #samples: (TimedPose & { cut: boolean; between?: Between })[] = [];
  #sent: TimedPose | undefined;

  constructor(private readonly send: (pose: Pose, moveMs: number) => void) {}

  /** Whether every pose is sent. */
  get drained(): boolean {
    return (this.#sent?.atMs ?? -Infinity) >= this.untilMs;
  }

  /** The time of the latest pose. The next must be later. */
  get untilMs(): number {
    return this.#samples.at(-1)?.atMs ?? -Infinity;
  }

  /** Starts afresh from where the game's camera is or, with none, so that the next pose is a cut at once. */
  restart(from?: TimedPose): void {
    this.#sent = from;
    this.#samples = from ? [{ ...from, cut: false }] : [];
  }

  add(atMs: number, pose: Pose, cut: boolean, between?: Between): void {
    this.#samples.push({ atMs, pose, cut, between });
  }

  poseAt(timeMs: number): Pose | undefined {
    const index = this.#samples.findIndex(({ atMs }) => atMs > timeMs);
    const [before, after] = index < 0 ? [this.#samples.at(-1)] : [this.#samples[index - 1], this.#samples[index]];
    if (!before || !after || after.cut) return (before ?? after)?.pose;
    if (after.between) return after.between(timeMs);
    return blend(before.pose, after.pose, (timeMs - before.atMs) / (after.atMs - before.atMs));
  }

  flush(nowMs: number): void {
    if (this.drained) return;
    const { untilMs } = this;
    const before = this.#sent;
    if (!before) this.#emit(untilMs, untilMs);
    else if (this.#blocked(untilMs) && this.#blocked(nowMs)) this.#emit(nowMs, nowMs);
    const aimMs = this.#reach(nowMs);
    if (aimMs !== undefined) this.#emit(aimMs, nowMs, 1);
    // With nowhere further to go yet, the last pose is repeated, so that packets stay evenly spaced.
    else if (before && before === this.#sent) this.send(before.pose, Math.max(1, Math.round(before.atMs - nowMs)));
    while ((this.#samples[1]?.atMs ?? Infinity) <= nowMs) this.#samples.shift();
  }

  /** The latest time that the game can safely glide to, if that takes it any further. */
  #reach(nowMs: number): number | undefined {
    if (this.drained) return undefined;
    if (!this.#blocked(this.untilMs)) return this.untilMs;
    const earliestMs = Math.max(this.#sent?.atMs ?? nowMs, nowMs);
    for (let aheadMs = Math.ceil(this.untilMs - nowMs) - 1; nowMs + aheadMs > earliestMs; aheadMs--) {
      const aimMs = nowMs + aheadMs;
      if (!this.#blocked(aimMs)) return this.poseAt(aimMs) === this.#sent?.pose ? undefined : aimMs;
    }
    return undefined;
  }

  #blocked(timeMs: number): boolean {
    const sent = this.#sent;
    const pose = this.poseAt(timeMs);
    if (!sent || !pose || timeMs <= sent.atMs) return false;
    return (
      crossesWrap(sent.pose, pose) || this.#samples.some(({ atMs, cut }) => cut && atMs > sent.atMs && atMs <= timeMs)
    );
  }

  #emit(atMs: number, nowMs: number, leastMs = 0): void {
    const pose = this.poseAt(atMs);
    if (!pose) return;
    this.#sent = { atMs, pose };
    this.send(pose, Math.max(leastMs, Math.round(atMs - nowMs)));
  }
}
