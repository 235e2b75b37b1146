import type { Lens } from '../../../shared/protocol/camera';
import { playerOf, type PreparedShot } from './shots';
import { LookalikeShotPlayer } from './shots/lookalike';
import type { ShotPlayer, CameraWorld } from './world';

/** Shows what a shot would look like, without sending anything. */
export interface Viewfinder {
  /** Null while its car is not on the track. */
  read(): Lens | null;
}

/** `prepared` is asked until it has one. A path is previewed over and over, by the wall clock. */
export function viewfinderOf(
  world: CameraWorld,
  prepared: () => PreparedShot | undefined,
  now: () => number,
): Viewfinder {
  let playing: { player: ShotPlayer; plid: number | undefined; exact: boolean } | undefined;
  let lookalike: ShotPlayer | undefined;

  function start(): typeof playing {
    const found = prepared();
    if (!found) return undefined;
    const preview = found.kind === 'path' ? { ...found, onGameTime: undefined } : found;
    return { player: playerOf(world, preview, now()), plid: found.plid, exact: found.kind !== 'view' };
  }

  return {
    read(): Lens | null {
      playing ??= start();
      if (!playing) return null;
      const { player, plid, exact } = playing;
      const moment = world.moment(now());
      let picture = player.at(moment);
      if (picture.kind === 'free' && picture.last) playing = undefined;
      if (picture.kind === 'game' && plid !== undefined) {
        picture = (lookalike ??= new LookalikeShotPlayer(world, plid, picture.view)).at(moment);
      }
      if (picture.kind !== 'free') return null;
      return { pose: picture.pose, exact, cameraId: null, timeMs: moment.gameMs };
    },
  };
}
