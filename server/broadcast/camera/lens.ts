import { isDeepStrictEqual } from 'node:util';
import type { Pose } from '../../../shared/camera/pose';
import type { GameCamera } from '../../../shared/game/events';
import { signedDegrees } from '../../../shared/maths';
import type { Lens } from '../../../shared/protocol/camera';
import { add, distance } from '../../../shared/vector';
import { LookalikeShotPlayer } from './shots/lookalike';
import type { GameView } from './gameView';
import type { CameraSender } from './cameraSender';
import type { CameraWorld } from './world';
import type { Clock } from '../clock';

/** How often the pages are sent a camera's pose. */
export const LENS_MS = 33;
const ASK_EVERY_MS = 200;

const differ = (a: Pose, b: Pose): boolean =>
  distance(a.position, b.position) > 0.25 ||
  [a.heading - b.heading, a.pitch - b.pitch, a.fov - b.fov].some((degrees) => Math.abs(signedDegrees(degrees)) > 0.5);

/** A camera that stands still keeps its `timeMs`, so that nothing is sent, until the game's clock goes back past it. */
export function withoutRepeats(read: () => Lens | null): () => Lens | null {
  let last: Lens | null = null;
  return () => {
    const lens = read();
    const still =
      lens && last && lens.timeMs >= last.timeMs && isDeepStrictEqual({ ...lens, timeMs: last.timeMs }, last);
    return still ? last : (last = lens);
  };
}

/** Knows where the camera on air is, whoever has it. */
export class LensFinder {
  /** The game's latest answer since Gantry last moved the camera. */
  #reported: { camera: GameCamera; atMs: number } | undefined;
  #askedAtMs = -Infinity;
  #lookalike: LookalikeShotPlayer | undefined;

  constructor(
    private readonly world: CameraWorld,
    private readonly sender: CameraSender,
    private readonly view: GameView,
    private readonly clock: Clock,
    private readonly ask: () => void,
  ) {}

  /** Being read is what makes it ask the game, so nothing is asked while no monitor is open. */
  read(aheadMs = 0): Lens | null {
    const nowMs = this.clock.now();
    const timeMs = this.world.playClock.at(nowMs);
    if (!this.view.expected('freeView')) {
      const pose = this.#lookalikePose(nowMs);
      return pose ? { pose, exact: false, cameraId: null, timeMs } : null;
    }
    if (!this.sender.driving && nowMs - this.#askedAtMs >= ASK_EVERY_MS) {
      this.#askedAtMs = nowMs;
      this.ask();
    }
    const pose = (this.#current && this.inWorld(this.#current)) ?? this.sender.poseIn(aheadMs);
    return pose ? { pose, exact: true, cameraId: this.sender.cameraId ?? null, timeMs } : null;
  }

  /** Takes an answer to TINY_SCP. Returns whether someone has flown the camera since the one before. */
  onCamera(camera: GameCamera): boolean {
    if (this.sender.driving) return false;
    const before = this.#current;
    this.#reported = { camera, atMs: this.clock.now() };
    return before !== undefined && before.freeView && camera.freeView && differ(before.pose, camera.pose);
  }

  /** Undefined outside free view. A following camera is reported from its car, along the world's axes. */
  inWorld({ pose, freeView, following, viewPlid }: GameCamera): Pose | undefined {
    if (!freeView || pose.fov <= 0) return undefined;
    const car = this.world.car(viewPlid);
    return following ? car && { ...pose, position: add(pose.position, car) } : pose;
  }

  get #current(): GameCamera | undefined {
    return this.#reported && this.#reported.atMs > this.sender.sentAtMs ? this.#reported.camera : undefined;
  }

  #lookalikePose(nowMs: number): Pose | undefined {
    const plid = this.view.expected('viewPlid');
    const view = this.view.expected('view');
    if (!plid || !view) return undefined;
    if (this.#lookalike?.plid !== plid || this.#lookalike.view !== view) {
      this.#lookalike = new LookalikeShotPlayer(this.world, plid, view);
    }
    const picture = this.#lookalike.at(this.world.moment(nowMs));
    return picture.kind === 'free' ? picture.pose : undefined;
  }
}
