import { aimAt, blend, type Pose } from '../../../../shared/camera/pose';
import { clamp, signedDegrees } from '../../../../shared/maths';
import { raised } from '../../../../shared/vector';
import type { ShotPlayer, ShotTime, Picture } from '../world';
import type { SmoothedCar } from '../smoothedCar';

/** A move as short as this is one step of a longer motion, such as a scrubber's, and easing would make that stutter. */
const UNEASED_MS = 150;
/** In metres a second, and in metres. */
const CRANE_SPEED = 3;
const MAX_CRANE_M = 15;

export interface Move {
  from: Pose;
  startMs: number;
  durationMs: number;
  /** The shot to arrive in, which may be moving. */
  to: ShotPlayer;
  /** What takes over on arrival, if not `to` itself. */
  then?: ShotPlayer;
  /** A car to keep in the picture on the way. */
  subject?: SmoothedCar;
}

/** Where a move starts when nothing tells where the camera is: straight above, since anywhere else may be in a wall. */
export function craneAbove(to: Pose, durationMs: number): Pose {
  const heightM = Math.min(MAX_CRANE_M, (CRANE_SPEED * durationMs) / 1000);
  return { ...to, position: raised(to.position, heightM) };
}

/** Glides from a pose into a shot, and then is that shot. */
export class MoveShotPlayer implements ShotPlayer {
  readonly #arrivesAtMs: number;
  #arrived = false;
  #turn = 0;
  #begun = false;
  /** The starting pose, with its aim measured from the subject. */
  #fromSubject: Pose | undefined;

  constructor(private readonly move: Move) {
    this.#arrivesAtMs = move.startMs + move.durationMs;
  }

  get endsAtMs(): number | undefined {
    return this.#arrived ? this.move.to.endsAtMs : this.#arrivesAtMs;
  }

  at(time: ShotTime): Picture {
    const { from, to, then = to, startMs, durationMs, subject } = this.move;
    if (time.wallMs >= this.#arrivesAtMs) this.#arrived = true;
    if (this.#arrived) return then.at(time);
    const target = to.at(time);
    // A shot that cuts, or has nothing to show, cannot be glided into any further.
    if (target.kind !== 'free' || (target.cut && this.#begun)) {
      this.#arrived = true;
      return then === to ? target : then.at(time);
    }
    this.#begun = true;
    const passed = clamp((time.wallMs - startMs) / durationMs, 0, 1);
    const share = durationMs <= UNEASED_MS ? passed : passed * passed * (3 - 2 * passed);

    const car = subject?.at(time.gameMs)?.position;
    const measured = (pose: Pose, sign: number): Pose => {
      if (!car) return pose;
      const aim = aimAt(pose.position, car);
      return { ...pose, heading: pose.heading + sign * aim.heading, pitch: pose.pitch + sign * aim.pitch };
    };
    const start = car ? (this.#fromSubject ??= measured(from, -1)) : from;
    const end = measured(target.pose, -1);
    this.#turn += signedDegrees(end.heading - start.heading - this.#turn);
    const pose = measured(blend(start, end, share, this.#turn), 1);
    return { kind: 'free', pose: { ...pose, pitch: clamp(pose.pitch, -90, 90) }, cameraId: target.cameraId };
  }
}
