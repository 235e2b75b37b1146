import { MAX_TRACK_FILE_BYTES } from '../../shared/protocol/track';
import { notFound, notNow } from '../../shared/refusal';
import type { ApiWith } from '../services';
import { CurrentTrack, type TrackSources } from './currentTrack';
import type { LearnedLine } from './lineLearner';
import { learnedLineSchema } from './learnedSchema';
import type { GameTrack } from './search';
import { TrackFolders } from './trackFolders';

const LEARNED = { version: 1, schema: learnedLineSchema.nullable(), initial: null };

interface Needs extends ApiWith<'store' | 'game' | 'race' | 'lifecycle' | 'report'> {
  lfsFolder: string | undefined;
  builtIn: TrackSources['builtIn'];
}

export function serveTrack(needs: Needs): { track: CurrentTrack; folders: TrackFolders } {
  const { commands, channels, routes, store, game, race, lfsFolder, builtIn, lifecycle, report } = needs;
  const folders = new TrackFolders(store, lfsFolder);
  const lines = store.group<LearnedLine | null>('lines', LEARNED);
  const track = new CurrentTrack({
    searchFolders: () => folders.searchFolders(),
    builtIn,
    recall: (code) => lines.get(code).value ?? undefined,
    keep: (code, learned) => lines.get(code).updateInBackground(() => learned),
  });

  const statusChanged = channels.serve('track', () => track.status);
  const filesChanged = channels.serve('trackFiles', () => ({
    ...folders.install,
    lineFile: track.line.file ?? null,
    sceneryFile: track.scenery.file ?? null,
    problems: [...folders.install.problems, ...track.lineProblems, ...track.scenery.problems],
  }));
  track.changed.on(statusChanged);
  track.changed.on(filesChanged);
  lifecycle.onStart(() => void folders.searchFolders().then(filesChanged, report));
  lifecycle.onClose(() => track.close());

  const moveTo = (to: GameTrack): void => void track.moveTo(to).catch(report);
  game.events.onExceptPositions((event) => {
    if (event.type === 'sourceChanged') moveTo({ code: '' });
    if (event.type === 'state' && event.track) moveTo({ code: event.track });
    if (event.type === 'sessionStart' && event.track) moveTo({ ...event, code: event.track });
    if (event.type === 'pitLane') track.learner?.pitLane(event.plid, event.entering);
    if (event.type === 'garage' || event.type === 'playerLeft') track.learner?.interrupt(event.plid);
    if (event.type === 'connected' || (event.type === 'sessionStart' && !event.requested)) track.learner?.interrupt();
  });
  race.jumped.on(() => track.learner?.interrupt());
  race.samples.on(({ cars, timeMs }) => {
    track.learner?.onFrame(cars, timeMs);
    if (!track.course) statusChanged();
  });

  async function searchAgain(): Promise<void> {
    await folders.searchFolders();
    await track.searchAgain();
  }

  folders.changed.on(() => void searchAgain().catch(report));
  lines.changed.on((code) => code === track.code && !track.course && track.restartLearning());

  commands.handle('track.folder', async ({ folder }) => {
    await folders.choose(folder);
    await searchAgain();
  });

  commands.handle('track.forget', async () => {
    const { code } = track;
    if (!code) throw notNow('The game has not named a track yet.');
    const forgotten = lines.get(code).update(() => null);
    track.restartLearning();
    await Promise.all([forgotten, folders.forget(code)]);
    await searchAgain();
  });

  routes.change('PUT', '/api/track/file', MAX_TRACK_FILE_BYTES, async ({ query, body }) => {
    const keptAs = await folders.drop(query.get('name') ?? '', body, track.game);
    await searchAgain();
    return { json: { keptAs, inUse: [track.line.file, track.scenery.file].some((file) => file?.endsWith(keptAs)) } };
  });

  routes.get('/api/track', 'public', () => ({ json: track.reply }));

  routes.get('/api/track/scenery', 'public', () => {
    const { bytes } = track.scenery;
    if (!bytes) throw notFound('There is no scenery for this track. Set-up > Track says why.');
    return { body: Buffer.from(bytes.buffer), type: 'application/octet-stream' };
  });

  return { track, folders };
}
