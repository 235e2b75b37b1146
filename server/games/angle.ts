import type { Shot } from '../../shared/protocol/camera';
import { Camera, type CameraParts } from '../camera/camera';
import type { Stage } from '../camera/stage';
import { REAL_TIMERS } from '../camera/timers';
import { CleanPicture } from '../mixer/cleanPicture';
import type { SideGame } from './sideGame';

/** A further game's camera: the same engine as the main one, with the same track, cameras and paths. */
export class Angle {
  readonly camera: Camera;
  readonly clean: CleanPicture;
  readonly #stops: (() => void)[];

  constructor(
    { game, footage }: SideGame,
    private readonly mainStage: Stage,
    pathNamed: CameraParts['pathNamed'],
  ) {
    // A path that is tied to a replay time winds the main game only.
    const camera = new Camera({ game, timers: REAL_TIMERS, pathNamed, seek: () => undefined });
    const clean = new CleanPicture(
      { on: false, hidden: false },
      (instruction) => game.send(instruction),
      () => undefined,
    );
    this.camera = camera;
    this.clean = clean;
    this.#stops = [
      game.events.on((event) => camera.hear(event)),
      game.on('synced', () => clean.apply()),
      game.leaving.on(() => clean.restore()),
      footage.jumped.on(() => camera.jumped()),
      footage.frames.on((frame) => {
        this.#setStage();
        camera.stage.see(frame, performance.now());
      }),
    ];
    if (!game.hello) return;
    camera.hear(game.hello);
    game.send({ type: 'resync' });
  }

  take(shot: Shot): void {
    this.#setStage();
    this.camera.take(shot, { by: 'operator', reason: '' });
  }

  /** Leaves the game as it was found. */
  close(): void {
    this.camera.release();
    this.clean.set(false);
    this.#stops.forEach((stop) => stop());
  }

  #setStage(): void {
    const { stage } = this.camera;
    stage.course = this.mainStage.course;
    stage.terrain = this.mainStage.terrain;
    stage.coverage = this.mainStage.coverage;
  }
}
