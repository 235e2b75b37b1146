// Looks through the folders for a track's files, and says why any was passed over.
import { basename } from 'node:path';
import { badInput, codeOf, messageOf } from '../../shared/refusal';
import type { TrackLine } from '../../shared/track/line';
import { filesIn, readTrackFile } from './install';
import { readPth } from './pth';
import { inSlices } from './slices';
import { readSmx, type Venue } from './smx';

/** What the game says of the track. `nodes` is unknown until a session starts, and 0 on an open configuration. */
export interface GameTrack {
  code: string;
  nodes?: number;
  finishNode?: number;
  splitNodes?: number[];
}

/** In the order they are tried. */
export type SearchFolders = { origin: 'dropped' | 'folder'; folder: string | undefined }[];

export interface Search<Value> {
  found?: { value: Value; path: string; origin: SearchFolders[number]['origin'] };
  problems: string[];
}

/** The line with the game's own finish and splits. Throws if it is not the path that the game is using. */
export function fitted(line: TrackLine, { code, nodes, finishNode, splitNodes = [] }: GameTrack): TrackLine {
  if (nodes === undefined) return line;
  if (line.nodes.length !== nodes) {
    const counts = `It has ${line.nodes.length} nodes and the game's ${code} has ${nodes}`;
    throw badInput(`${counts}, so it is for another track or another version of LFS.`);
  }
  const splits = splitNodes.filter((node) => node < nodes);
  return {
    ...line,
    finishNode: finishNode !== undefined && finishNode < nodes ? finishNode : line.finishNode,
    splitNodes: splits.length > 0 ? splits : line.splitNodes,
  };
}

async function search<Value>(
  folders: SearchFolders,
  code: string,
  kind: 'pth' | 'smx',
  read: (bytes: Buffer) => Value | Promise<Value>,
): Promise<Search<Value>> {
  const problems: string[] = [];
  for (const { origin, folder } of folders) {
    const path = (await filesIn(folder, code))[kind];
    if (path === undefined) continue;
    try {
      return { found: { value: await read(await readTrackFile(path)), path, origin }, problems };
    } catch (error) {
      const cause = codeOf(error);
      const reason = cause ? `It could not be read (${cause}).` : messageOf(error);
      const which = origin === 'dropped' ? `The dropped ${basename(path)}` : `${basename(path)} in the LFS folder`;
      problems.push(`${which} was passed over. ${reason}`);
    }
  }
  return { problems };
}

export const searchLine = (folders: SearchFolders, track: GameTrack): Promise<Search<TrackLine>> =>
  search(folders, track.code, 'pth', (bytes) => fitted(readPth(bytes), track));

export const searchScenery = (folders: SearchFolders, code: string): Promise<Search<Venue | undefined>> =>
  search(folders, code, 'smx', (bytes) => inSlices(readSmx(bytes)));
