import type { Pose } from '../../shared/camera/pose';
import { lerp, signedDegrees } from '../../shared/maths';
import { distance, mix } from '../../shared/vector';

const MAX_POSES = 90;
/** Poses further apart than any of these are two shots, and are not blended. */
const CUT = { ms: 300, metres: 25, degrees: 25 };

/** The on-air camera's recent poses. Cars are drawn a little late, so the camera must be too, or it would lead them. */
export class PoseTrail {
  #entries: { atMs: number; pose: Pose | null }[] = [];

  add(pose: Pose | null, atMs: number): void {
    this.#entries = [...this.#entries.slice(1 - MAX_POSES), { atMs, pose }];
  }

  at(timeMs: number): Pose | null {
    const next = this.#entries.findIndex(({ atMs }) => atMs > timeMs);
    const before = this.#entries[next - 1];
    const after = this.#entries.at(next);
    if (!before || !after) return after?.pose ?? null;
    const from = before.pose;
    const to = after.pose;
    const spanMs = after.atMs - before.atMs;
    if (!from || !to || spanMs > CUT.ms || distance(from.position, to.position) > CUT.metres) return from;
    const turn = signedDegrees(to.heading - from.heading);
    if (Math.abs(turn) > CUT.degrees) return from;
    const share = (timeMs - before.atMs) / spanMs;
    return {
      position: mix(from.position, to.position, share),
      heading: from.heading + turn * share,
      pitch: lerp(from.pitch, to.pitch, share),
      roll: from.roll + signedDegrees(to.roll - from.roll) * share,
      fov: lerp(from.fov, to.fov, share),
    };
  }
}
