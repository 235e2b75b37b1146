import type { Pose } from '../../../shared/camera/pose';
import type { CarPosition } from '../../../shared/game/events';
import type { View } from '../../../shared/game/terms';
import type { Course } from '../../../shared/track/course';
import type { Frame } from '../../race';
import type { Terrain } from '../../track/terrain';
import type { Coverage } from '../../track/cameras/cameraSet';
import { PlayClock } from './playClock';

/** The time that a picture is for. */
export interface ShotTime {
  wallMs: number;
  gameMs: number;
  /** Game time from now until then. */
  aheadMs: number;
}

/** The true pose at a wall time between the picture before and this one, from a shot that knows it. */
export type Between = (wallMs: number) => Pose;

export type Picture =
  /** `cut` says that it does not follow from the picture before; `last`, that none follows. */
  | { kind: 'free'; pose: Pose; cut?: boolean; last?: boolean; cameraId?: string; between?: Between }
  /** One of the game's own views. */
  | { kind: 'game'; view: View; last?: boolean }
  /** The camera stays where it is. */
  | { kind: 'hold' };

/** A shot as it plays. It is asked for its pictures in order of wall time, and reads no clock of its own. */
export interface ShotPlayer {
  at(time: ShotTime): Picture;
  /** The wall time of its last picture, if that is known. */
  readonly endsAtMs?: number;
}

/** What is known of the track. Each part is undefined until it is. */
export interface CameraTrack {
  readonly course?: Course;
  readonly terrain?: Terrain;
  readonly coverage?: Coverage;
}

/** All that a camera can see: the cars, the track and the time. */
export class CameraWorld {
  readonly playClock = new PlayClock();
  /** The latest positions. */
  set: Frame | undefined;
  /** Goes up whenever the cars do not carry on from where they were. */
  epoch = 0;

  constructor(readonly track: CameraTrack) {}

  onFrame(set: Frame, wallMs: number): void {
    if (this.set && set.timeMs < this.set.timeMs - 1000) this.jump();
    this.set = set;
    this.playClock.onFrame(set.timeMs, wallMs);
  }

  jump(): void {
    this.epoch++;
    this.set = undefined;
    this.playClock.reset();
  }

  car(plid: number): CarPosition | undefined {
    return this.set?.cars.find((car) => car.plid === plid);
  }

  moment(nowMs: number, wallMs = nowMs): ShotTime {
    const aheadMs = (wallMs - nowMs) * this.playClock.rate;
    return { wallMs, gameMs: this.playClock.at(nowMs) + aheadMs, aheadMs };
  }
}
