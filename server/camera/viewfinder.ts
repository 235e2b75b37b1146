import type { Pose } from '../../shared/camera/pose';
import { filmOf, type Script } from './films';
import { LookalikeFilm } from './films/lookalike';
import type { Viewfinder } from './service';
import type { Film, Stage } from './stage';

/** `script` is asked until it has one. A path is previewed over and over, by the wall clock. */
export function viewfinderOf(stage: Stage, script: () => Script | undefined, now: () => number): Viewfinder {
  let playing: { film: Film; plid: number | undefined } | undefined;
  let lookalike: Film | undefined;

  function start(): typeof playing {
    const found = script();
    if (!found) return undefined;
    const preview = found.kind === 'path' ? { ...found, onGameTime: undefined } : found;
    return { film: filmOf(stage, preview, now()), plid: found.plid };
  }

  return {
    pose(): Pose | undefined {
      playing ??= start();
      if (!playing) return undefined;
      const { film, plid } = playing;
      const moment = stage.moment(now());
      let picture = film.at(moment);
      if (picture.kind === 'free' && picture.last) playing = undefined;
      if (picture.kind === 'game' && plid !== undefined) {
        picture = (lookalike ??= new LookalikeFilm(stage, plid, picture.view)).at(moment);
      }
      return picture.kind === 'free' ? picture.pose : undefined;
    },
  };
}
