import { CLIP_STEP_MS } from '../../../shared/graphics/clipTime';
import { lerp, signedDegrees } from '../../../shared/maths';
import type { Vector } from '../../../shared/vector';
import type { Frame } from '../../race/types';

/** At least 20 s, which covers the slowest event to be announced and the lead-up to it. */
const SIZE = 200;
const FIELDS = 5;
/** In m/s. A car that seems faster was put somewhere else. */
const IMPOSSIBLE_SPEED = 200;

interface Sample {
  timeMs: number;
  /** Each car's plid, X, Y, Z and heading in turn. Objects kept for this long would be slow to collect. */
  poses: Float32Array;
  onAir: readonly number[];
}

export type CarPose = Vector & { heading: number };

function poseIn({ poses }: Sample, plid: number): CarPose | undefined {
  for (let at = 0; at < poses.length; at += FIELDS) {
    if (poses[at] === plid) return { x: poses[at + 1]!, y: poses[at + 2]!, z: poses[at + 3]!, heading: poses[at + 4]! };
  }
  return undefined;
}

/** Where every car has lately been, and which were on air. */
export class MotionHistory {
  #samples: Sample[] = [];

  /** A stretch that is kept as it is, and shares its samples with this one. */
  between(fromMs: number, toMs: number): MotionHistory {
    const stretch = new MotionHistory();
    const first = this.#samples.findLastIndex(({ timeMs }) => timeMs < fromMs);
    const last = this.#samples.findIndex(({ timeMs }) => timeMs >= toMs);
    stretch.#samples = this.#samples.slice(Math.max(0, first), last < 0 ? undefined : last + 1);
    return stretch;
  }

  add({ timeMs, cars }: Frame, onAir: () => readonly number[]): void {
    const sinceMs = timeMs - (this.#samples.at(-1)?.timeMs ?? -Infinity);
    if (Math.abs(sinceMs) < CLIP_STEP_MS) return;
    if (sinceMs < 0) this.clear();
    if (this.#samples.length >= SIZE) this.#samples.shift();
    const poses = new Float32Array(cars.length * FIELDS);
    cars.forEach(({ plid, x, y, z, heading }, index) => {
      const at = index * FIELDS;
      poses[at] = plid;
      poses[at + 1] = x;
      poses[at + 2] = y;
      poses[at + 3] = z;
      poses[at + 4] = heading;
    });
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

  poseAt(plid: number, timeMs: number): CarPose | undefined {
    const index = this.#samples.findIndex((sample) => sample.timeMs >= timeMs);
    const before = this.#samples[index - 1];
    const after = this.#samples[index];
    if (!before || !after) return undefined;
    const from = poseIn(before, plid);
    const to = poseIn(after, plid);
    const spanMs = after.timeMs - before.timeMs;
    if (!from || !to || Math.hypot(to.x - from.x, to.y - from.y) > (IMPOSSIBLE_SPEED * spanMs) / 1000) return undefined;
    const share = (timeMs - before.timeMs) / spanMs;
    return {
      x: lerp(from.x, to.x, share),
      y: lerp(from.y, to.y, share),
      z: lerp(from.z, to.z, share),
      heading: from.heading + signedDegrees(to.heading - from.heading) * share,
    };
  }
}
