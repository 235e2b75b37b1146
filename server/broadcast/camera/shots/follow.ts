import type { Vector } from '../../../../shared/vector';
import { Framing } from '../framing';
import { SecondCarTracker, type Pair } from '../secondCar';
import type { ShotPlayer, ShotTime, Picture, CameraWorld } from '../world';
import { SmoothedCar, type CarEstimate } from '../smoothedCar';

/** Places the camera of a shot that follows a car. */
export interface CameraPlacer {
  /** The picture's width at a slow car. */
  readonly tightM: number;
  /** Undefined if it has no camera for the car. After that, and for a fresh car, it cuts. */
  place(car: CarEstimate, seconds: number): { from: Vector; cut: boolean; cameraId?: string } | undefined;
}

/** After its car has gone the picture holds this long, in wall time, before the game takes over. */
const HOLD_MS = 1500;

/** Keeps a car, and whoever it is fighting, in the picture. With no camera for it, it is the game's TV view. */
export class FollowShotPlayer implements ShotPlayer {
  readonly #subject: SmoothedCar;
  readonly #partner: SecondCarTracker;
  #framing: Framing | undefined;
  #gameMs: number | undefined;
  #seenAtMs = -Infinity;

  constructor(
    private readonly world: CameraWorld,
    private readonly placer: CameraPlacer,
    pair: Pair,
  ) {
    this.#subject = new SmoothedCar(world, pair.plid);
    this.#partner = new SecondCarTracker(world, pair);
  }

  at({ wallMs, gameMs, aheadMs }: ShotTime): Picture {
    const seconds = Math.max(0, gameMs - (this.#gameMs ?? gameMs)) / 1000;
    this.#gameMs = gameMs;
    const car = this.#subject.at(gameMs);
    // A seek leaves no positions for as long as it takes.
    if (!this.world.set && this.#framing) return { kind: 'hold' };
    if (!car && wallMs - this.#seenAtMs < HOLD_MS) return { kind: 'hold' };
    const placed = car && this.placer.place(car, seconds);
    if (!car || !placed) {
      this.#framing = undefined;
      return { kind: 'game', view: 'tv' };
    }
    this.#seenAtMs = wallMs;
    const { from, cut, cameraId } = placed;
    if (cut || !this.#framing) this.#framing = new Framing(this.placer.tightM);
    const second = this.#partner.at(car, gameMs, seconds, cut);
    const pose = this.#framing.pose({ from, car, second, seconds, aheadS: aheadMs / 1000 });
    return { kind: 'free', pose, cut, cameraId };
  }
}
