import type { View } from '../../../../shared/game/terms';
import { toWorld } from '../../../../shared/path/anchor';
import type { ShotPlayer, ShotTime, Picture, CameraWorld } from '../world';
import { SmoothedCar } from '../smoothedCar';
import { FollowShotPlayer } from './follow';
import { TracksidePlacer } from './trackside';

/** Measured from the car: X to its right, Y ahead. The game's own figures depend on the car and the user's options. */
const LOOKALIKES = {
  follow: { position: { x: 0, y: -6.5, z: 2.2 }, heading: 0, pitch: -8, roll: 0, fov: 80 },
  heli: { position: { x: 0, y: -28, z: 22 }, heading: 0, pitch: -36, roll: 0, fov: 55 },
  tv: { position: { x: 14, y: 28, z: 5 }, heading: 153.4, pitch: -8.4, roll: 0, fov: 30 },
  cockpit: { position: { x: 0, y: 0.9, z: 1.15 }, heading: 0, pitch: -2, roll: 0, fov: 90 },
  custom: { position: { x: 0, y: 2.2, z: 0.7 }, heading: 0, pitch: -1, roll: 0, fov: 90 },
};

/** Roughly what one of the game's own views shows: for the monitors, and for moves that begin or end in one. */
export class LookalikeShotPlayer implements ShotPlayer {
  readonly #subject: SmoothedCar;
  readonly #trackside: ShotPlayer | undefined;

  constructor(
    world: CameraWorld,
    readonly plid: number,
    readonly view: View,
  ) {
    this.#subject = new SmoothedCar(world, plid);
    if (view === 'tv') this.#trackside = new FollowShotPlayer(world, new TracksidePlacer(world), { plid });
  }

  at(time: ShotTime): Picture {
    const car = this.#subject.at(time.gameMs);
    const trackside = this.#trackside?.at(time);
    if (!car) return { kind: 'game', view: this.view };
    if (trackside?.kind === 'free') return trackside;
    return { kind: 'free', pose: toWorld(LOOKALIKES[this.view], 'car', car), cut: car.fresh };
  }
}
