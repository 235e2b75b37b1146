import type { Pose } from '../../../shared/camera/pose';
import type { View } from '../../../shared/game/terms';
import { clamp } from '../../../shared/maths';
import { Signal } from '../../../shared/signal';
import type { GameView } from './gameView';
import { PoseStream } from './poseStream';
import type { ShotPlayer, CameraWorld } from './world';
import type { Clock } from '../clock';

/** A little faster than a game at 60 Hz draws, and near the 15.6 ms that Windows makes of any shorter timer. */
export const TICK_MS = 15;
/** A packet's `Time`: two ticks or more, so that the game's camera is still gliding when the next one comes. */
const GLIDE_MS = 32;
/** In a fast replay the cars would be far along by then, so it is cut to this much game time, or to a tick at least. */
const GLIDE_GAME_MS = 80;
const SHORTEST_GLIDE_MS = 16;

const glideMsAt = (rate: number): number => Math.round(clamp(GLIDE_GAME_MS / rate, SHORTEST_GLIDE_MS, GLIDE_MS));

/** Sends one shot at a time to the game, as a stream of camera packets. */
export class CameraSender {
  /** A shot threw an error and has been stopped. */
  readonly failed = new Signal();
  /** When a free camera packet last went out. */
  sentAtMs = -Infinity;
  cameraId: string | undefined;
  readonly #stream = new PoseStream((pose, moveMs) => {
    this.sentAtMs = this.clock.now();
    this.view.free(pose, this.#plid, moveMs);
  });
  #player: ShotPlayer | undefined;
  #plid: number | undefined;
  /** The game's own view, while the shot asks for that. */
  #inGame: View | undefined;
  #ended = false;
  #stopTicking: (() => void) | undefined;

  constructor(
    private readonly world: CameraWorld,
    private readonly view: GameView,
    private readonly clock: Clock,
  ) {}

  /** Where Gantry has put the free camera, for as long as it is Gantry's. */
  get pose(): Pose | undefined {
    return this.#stream.poseAt(this.clock.now());
  }

  /** As `pose`, up to a tick from now. */
  poseIn(aheadMs: number): Pose | undefined {
    return this.#stream.poseAt(this.clock.now() + aheadMs);
  }

  /** Whether the camera is where `pose` says: at rest, the operator may have flown it elsewhere. */
  get driving(): boolean {
    return this.clock.now() - this.sentAtMs < 300;
  }

  /** Without `from` it opens with a cut, which has been sent when this returns. */
  play(player: ShotPlayer, plid: number | undefined, nowMs: number, from?: Pose): void {
    this.#player = player;
    this.#plid = plid;
    this.#inGame = undefined;
    this.#ended = false;
    this.#stream.restart(from && { atMs: nowMs, pose: from });
    // Leaving one of the game's views is a cut whatever the packet says, so that is done first and on its own.
    if (from && !this.view.expected('freeView')) this.view.free(from, plid, 0);
    this.#stopTicking ??= this.clock.every(TICK_MS, () => this.#tick(this.clock.now()));
    this.#tick(nowMs);
  }

  /** Puts the game back to what should be showing, as after a reconnection, and carries on from there. */
  resume(): void {
    if (this.#player) this.play(this.#player, this.#plid, this.clock.now());
  }

  pause(): void {
    this.#stopTicking?.();
    this.#stopTicking = undefined;
  }

  stop(): void {
    this.pause();
    this.#player = this.cameraId = undefined;
    this.#stream.restart();
  }

  #tick(nowMs: number): void {
    try {
      if (this.#player && !this.#ended) this.#shoot(this.#player, nowMs);
      this.#stream.flush(nowMs);
    } catch (error) {
      this.stop();
      this.failed.emit();
      throw error;
    }
    if (this.#ended && this.#stream.drained) this.pause();
  }

  #shoot(player: ShotPlayer, nowMs: number): void {
    const { untilMs } = this.#stream;
    const glideMs = untilMs === -Infinity ? 0 : glideMsAt(this.world.playClock.rate);
    const endsAtMs = player.endsAtMs ?? Infinity;
    const aimMs = endsAtMs > untilMs ? Math.min(nowMs + glideMs, Math.max(endsAtMs, nowMs)) : nowMs + glideMs;
    if (aimMs <= untilMs) return;
    const picture = player.at(this.world.moment(nowMs, aimMs));
    if (picture.kind === 'hold') return;
    this.#ended = picture.last === true;
    this.cameraId = picture.kind === 'free' ? picture.cameraId : undefined;
    if (picture.kind === 'free') {
      this.#inGame = undefined;
      this.#stream.add(aimMs, picture.pose, picture.cut === true, picture.between);
    } else if (picture.view !== this.#inGame) {
      this.#inGame = picture.view;
      this.#stream.restart();
      this.view.inGame(this.#plid, picture.view);
    }
  }
}
