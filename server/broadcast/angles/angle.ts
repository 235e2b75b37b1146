import type { Shot } from '../../../shared/protocol/camera';
import { Camera, type CameraParts } from '../camera/camera';
import type { CameraWorld } from '../camera/world';
import { SYSTEM_CLOCK } from '../clock';
import { CleanPicture } from '../mixer/cleanPicture';
import type { SideGame } from '../../sources/games/sideGame';

/** A further game's camera: the same engine as the main one, with the same track, cameras and paths. */
export class Angle {
  readonly camera: Camera;
  readonly clean: CleanPicture;
  readonly #stops: (() => void)[];

  constructor(
    { game, footage }: SideGame,
    private readonly mainWorld: CameraWorld,
    pathNamed: CameraParts['pathNamed'],
  ) {
    // A path that is tied to a replay time winds the main game only.
    const camera = new Camera({ game, clock: SYSTEM_CLOCK, pathNamed, seek: () => undefined });
    const clean = new CleanPicture(
      { on: false, hidden: false },
      (instruction) => game.send(instruction),
      () => undefined,
    );
    this.camera = camera;
    this.clean = clean;
    this.#stops = [
      game.events.on((event) => camera.onEvent(event)),
      game.on('synced', () => clean.apply()),
      game.leaving.on(() => clean.restore()),
      footage.jumped.on(() => camera.jumped()),
      footage.frames.on((frame) => {
        this.#copyTrack();
        camera.world.onFrame(frame, performance.now());
      }),
    ];
    if (!game.hello) return;
    camera.onEvent(game.hello);
    game.send({ type: 'resync' });
  }

  take(shot: Shot): void {
    this.#copyTrack();
    this.camera.take(shot, { by: 'operator', reason: '' });
  }

  /** Leaves the game as it was found. */
  close(): void {
    this.camera.release();
    this.clean.set(false);
    this.#stops.forEach((stop) => stop());
  }

  #copyTrack(): void {
    const { world } = this.camera;
    world.course = this.mainWorld.course;
    world.terrain = this.mainWorld.terrain;
    world.coverage = this.mainWorld.coverage;
  }
}
