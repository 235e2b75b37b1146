import type { PathSummary } from '../../../shared/protocol/paths';
import { notFound, notNow } from '../../../shared/refusal';
import { nearest } from './neighbour';

type Tied = PathSummary & { replayAtMs: number };

export const isTied = (path: PathSummary): path is Tied => path.replayAtMs !== null;

/** The path of that name, or else the nearest, with its position in the replay. Refuses one that cannot be played. */
export function tiedPath(
  paths: PathSummary[],
  name: string | undefined,
  replay: { timeMs: number; offsetMs: number; lengthMs: number },
): PathSummary & { timeMs: number } {
  if (name && !paths.some((other) => other.name === name)) throw notFound(`There is no path called "${name}".`);
  const tied = paths.filter(isTied).map((path) => ({ ...path, timeMs: path.replayAtMs + replay.offsetMs }));
  const path = name === undefined ? nearest(tied, replay.timeMs) : tied.find((other) => other.name === name);
  if (!path) throw notNow(`${name ? `"${name}" is not` : 'No path is'} tied to a replay time. Set one in the editor.`);
  if (path.timeMs > replay.lengthMs) throw notNow(`"${path.name}" begins after this replay ends.`);
  if (path.timeMs + path.durationMs < 0) throw notNow(`"${path.name}" ends before this replay begins.`);
  return path;
}
