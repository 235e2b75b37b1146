import type { CompiledPath } from '../../../../shared/path/evaluate';
import type { Between, ShotPlayer, ShotTime, Picture, CameraWorld } from '../world';
import { SmoothedCar } from '../smoothedCar';

/** When a path begins: by the wall clock, or by the game's so that it repeats exactly. */
type PathStart = { wallMs: number } | { gameMs: number; seeking: boolean };

/** A replay that is no further into the path than this is taken to have arrived at its start. */
const ARRIVED_MS = 300;

export class PathShotPlayer implements ShotPlayer {
  readonly endsAtMs: number | undefined;
  readonly #subject: SmoothedCar | undefined;
  #epoch: number;
  #seeking: boolean;
  #timeMs: number;
  readonly #fromMs: number;

  constructor(
    private readonly world: CameraWorld,
    private readonly path: CompiledPath,
    private readonly start: PathStart,
    { plid, fromMs = 0 }: { plid?: number; fromMs?: number },
  ) {
    this.#epoch = world.epoch;
    this.#timeMs = this.#fromMs = fromMs;
    this.#seeking = 'seeking' in start && start.seeking;
    if (path.needsCar && plid !== undefined) this.#subject = new SmoothedCar(world, plid);
    if ('wallMs' in start && !path.loop) this.endsAtMs = start.wallMs + Math.max(0, path.durationMs - fromMs);
  }

  at({ wallMs, gameMs }: ShotTime): Picture {
    const { path, world, start } = this;
    const onGameTime = 'gameMs' in start;
    const car = this.#subject?.at(gameMs);
    if ((this.#subject && !car) || (onGameTime && !world.set)) return { kind: 'hold' };
    const jumped = onGameTime && world.epoch !== this.#epoch;
    const sinceMs = onGameTime ? gameMs - start.gameMs : this.#fromMs + Math.max(0, wallMs - start.wallMs);
    if (jumped || sinceMs < this.#fromMs + ARRIVED_MS) this.#seeking = false;
    const timeMs = this.#seeking ? this.#fromMs : Math.max(0, sinceMs);
    const cut = jumped || car?.fresh === true || path.cutsBetween(this.#timeMs, timeMs);
    this.#epoch = world.epoch;
    this.#timeMs = timeMs;
    const last = onGameTime ? !path.loop && timeMs >= path.durationMs : wallMs >= (this.endsAtMs ?? Infinity);
    const between: Between | undefined =
      onGameTime || car ? undefined : (atMs) => path.poseAt(timeMs - (wallMs - atMs));
    return { kind: 'free', pose: path.poseAt(last ? path.durationMs : timeMs, car), cut, last, between };
  }
}
