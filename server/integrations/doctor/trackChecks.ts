// Where the game keeps its track files, and whether they fit what it sends. No finding names a whole path.
import { basename, dirname } from 'node:path';
import type { SessionStart } from '../../../shared/game/events';
import { notNow } from '../../../shared/refusal';
import type { TrackLine } from '../../../shared/track/line';
import { searchLine, searchScenery, type SearchFolders } from '../../track/search';
import type { TrackFolders } from '../../track/trackFolders';
import { expected, noted, skipped, type Check, type Examination } from './examination';

const ANSWER_MS = 3000;
/** Nodes lie up to 18 m apart, and a car can be wide of the line or in the pits. */
const NEAR_NODE_M = 50;

const HOW_FOUND = {
  found: 'It is in a usual place',
  chosen: 'It was chosen in Set-up',
  flag: 'It was given by --lfs-dir',
};

/** Any other folder may be named after its user. */
const isGames = (folder: string): boolean => /^(pth|smx)$/i.test(basename(folder));
const shortName = (path: string): string =>
  (isGames(dirname(path)) ? `${basename(dirname(path))}/` : '') + basename(path);

async function sessionOf({ game }: Examination): Promise<SessionStart> {
  game.send({ type: 'resync' });
  const [session] = await Promise.all([game.next('sessionStart', ANSWER_MS), game.next('synced', ANSWER_MS)]);
  if (!session) throw notNow('The game did not describe its session.');
  return session;
}

/** They run in this order, and each goes on from what the one before found. */
export function trackChecks(trackFolders: TrackFolders): Check[] {
  let folders: SearchFolders = [];
  let line: TrackLine | undefined;

  const folder: Check = {
    subject: 'LFS folder',
    async run() {
      folders = (await trackFolders.searchFolders()).filter(({ origin }) => origin === 'folder');
      const { folderFrom } = trackFolders.install;
      if (folderFrom === 'none')
        return expected(false, 'It is in no usual place on this PC. Choose it in Set-up > Track.');
      if (folders.length === 0) return expected(false, `${HOW_FOUND[folderFrom]}, but has no data/smx or data/pth.`);
      const names = folders.flatMap(({ folder = '' }) => (isGames(folder) ? basename(folder) : []));
      return expected(true, `${HOW_FOUND[folderFrom]}, and has ${names.join(' and ') || 'loose track files'}.`);
    },
  };

  const lineFile: Check = {
    subject: 'Track line',
    async run(exam) {
      if (folders.length === 0) return skipped('There is no folder to look in.');
      const { track, ...session } = await sessionOf(exam);
      if (session.nodes === 0) return skipped(`${track} is an open configuration, which has no line.`);
      const { found, problems } = await searchLine(folders, { ...session, code: track });
      if (!found) return expected(false, problems.join(' ') || `There is no ${track}.pth.`);
      line = found.value;
      return expected(true, [`${shortName(found.path)} has the game's ${session.nodes} nodes.`, ...problems].join(' '));
    },
  };

  const carsOnLine: Check = {
    subject: 'Cars on the line',
    async run({ game }) {
      if (!line) return skipped('There is no line to compare them with.');
      const { nodes } = line;
      game.send({ type: 'ask', about: 'positions' });
      const cars = (await game.next('positions', ANSWER_MS))?.cars.filter(({ lap }) => lap > 0) ?? [];
      const metres = cars.map(({ x, y, node }) =>
        Math.hypot(x - (nodes[node]?.x ?? Infinity), y - (nodes[node]?.y ?? Infinity)),
      );
      const median = metres.sort((a, b) => a - b)[Math.floor((metres.length - 1) / 2)];
      if (median === undefined) return skipped('No car is on the track.');
      return expected(
        median < NEAR_NODE_M,
        `Half of the cars are within ${Math.ceil(median)} m of the node that the game gives them.`,
      );
    },
  };

  const scenery: Check = {
    subject: 'Scenery',
    async run(exam) {
      if (folders.length === 0) return skipped('There is no folder to look in.');
      const { found, problems } = await searchScenery(folders, (await exam.read('state')).track);
      if (found) return noted(`${shortName(found.path)} can be read.`);
      return problems.length > 0 ? expected(false, problems.join(' ')) : noted('There is none for this track.');
    },
  };

  return [folder, lineFile, carsOnLine, scenery];
}
