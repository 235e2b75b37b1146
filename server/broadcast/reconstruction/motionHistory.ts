import { CLIP_STEP_MS } from '../../../shared/graphics/clipTime';
import { lerp, signedDegrees } from '../../../shared/maths';
import type { Vector } from '../../../shared/vector';
import type { Frame } from '../../race/types';

/** At least 20 s, which covers the slowest event to be announced and the lead-up to it. */
const SIZE = 200;
const PLIDS = 256;
const FIELDS = 4;
/** In m/s. A car that seems faster was put somewhere else. */
const IMPOSSIBLE_SPEED = 200;

interface Sample {
  timeMs: number;
  /** X, Y, Z and heading by plid; NaN for a car that is not on the track. */
  poses: Float32Array;
  onAir: readonly number[];
}

/** Where every car has lately been, and which were on air. Its buffers are reused, so its memory never grows. */
export class MotionHistory {
  #samples: Sample[] = [];

  add({ timeMs, cars }: Frame, onAir: () => readonly number[]): void {
    const sinceMs = timeMs - (this.#samples.at(-1)?.timeMs ?? -Infinity);
    if (Math.abs(sinceMs) < CLIP_STEP_MS) return;
    if (sinceMs < 0) this.clear();
    const poses = this.#samples.length < SIZE ? new Float32Array(PLIDS * FIELDS) : this.#samples.shift()!.poses;
    poses.fill(NaN);
    for (const { plid, x, y, z, heading } of cars) {
      const at = plid * FIELDS;
      poses[at] = x;
      poses[at + 1] = y;
      poses[at + 2] = z;
      poses[at + 3] = heading;
    }
    this.#samples.push({ timeMs, poses, onAir: onAir() });
  }

  clear(): void {
    this.#samples = [];
  }

  get latestMs(): number {
    return this.#samples.at(-1)?.timeMs ?? -Infinity;
  }

  onAirAt(timeMs: number): readonly number[] {
    return this.#samples.findLast((sample) => sample.timeMs <= timeMs)?.onAir ?? [];
  }

  poseAt(plid: number, timeMs: number): (Vector & { heading: number }) | undefined {
    const index = this.#samples.findIndex((sample) => sample.timeMs >= timeMs);
    const before = this.#samples[index - 1];
    const after = this.#samples[index];
    if (!before || !after) return undefined;
    const from = (field: number): number => before.poses[plid * FIELDS + field]!;
    const to = (field: number): number => after.poses[plid * FIELDS + field]!;
    const spanMs = after.timeMs - before.timeMs;
    const movedM = Math.hypot(to(0) - from(0), to(1) - from(1));
    if (Number.isNaN(movedM) || movedM > (IMPOSSIBLE_SPEED * spanMs) / 1000) return undefined;
    const share = (timeMs - before.timeMs) / spanMs;
    const mixed = (field: number): number => lerp(from(field), to(field), share);
    return { x: mixed(0), y: mixed(1), z: mixed(2), heading: from(3) + signedDegrees(to(3) - from(3)) * share };
  }
}
