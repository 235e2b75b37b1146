import { MAX_TRACK_FILE_BYTES, type TrackReply } from '../../shared/protocol/track';
import { notFound, notNow } from '../../shared/refusal';
import { DEMO_CIRCUIT, DEMO_LINE } from '../sources/demo/circuit';
import { fileNamePart } from '../store/store';
import type { StoredFile } from '../store/storedFile';
import { CurrentTrack, type TrackService } from './currentTrack';
import type { LearnedLine } from './lineLearner';
import { learnedLineSchema } from './learnedSchema';
import type { GameTrack } from './search';
import { TrackFolders } from './trackFolders';
import type { Core } from '../core';
import type { RaceService } from '../race/api';

export type { TrackService };

const LEARNED = { version: 1, schema: learnedLineSchema.nullable(), initial: null };

export function wireTrack(core: Core & { race: RaceService }): TrackService {
  const { game, race, store, commands, channels, routes, report } = core;
  const folders = new TrackFolders(store, core.options.lfsFolder);
  const learnedFile = (code: string): StoredFile<LearnedLine | null> =>
    store.open<LearnedLine | null>(`lines/${fileNamePart(code)}.json`, LEARNED);
  const track = new CurrentTrack({
    searchFolders: () => folders.searchFolders(),
    builtIn: (code) => (code === DEMO_CIRCUIT.code ? DEMO_LINE : undefined),
    recall: (code) => learnedFile(code).value ?? undefined,
    keep: (code, learned) => learnedFile(code).updateInBackground(() => learned),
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
  core.onStart(() => void folders.searchFolders().then(filesChanged, report));
  core.onClose(() => track.close());

  const moveTo = (to: GameTrack): void => void track.moveTo(to).catch(report);
  game.events.on((event) => {
    if (event.type === 'sourceChanged') moveTo({ code: '' });
    if (event.type === 'state' && event.track) moveTo({ code: event.track });
    if (event.type === 'sessionStart' && event.track) moveTo({ ...event, code: event.track });
    if (event.type === 'pitLane') track.learner?.pitLane(event.plid, event.entering);
    if (event.type === 'garage' || event.type === 'playerLeft') track.learner?.interrupt(event.plid);
    if (event.type === 'connected' || (event.type === 'sessionStart' && !event.requested)) track.learner?.interrupt();
  });
  race.jumped.on(() => track.learner?.interrupt());
  race.frames.on(({ cars, timeMs }) => {
    track.learner?.onFrame(cars, timeMs);
    if (!track.course) statusChanged();
  });

  async function searchAgain(): Promise<void> {
    await folders.searchFolders();
    await track.searchAgain();
  }

  store.readLate.on(() => {
    if (!track.course) track.restartLearning();
    searchAgain().catch(report);
  });

  commands.handle('track.folder', async ({ folder }) => {
    await folders.choose(folder);
    await searchAgain();
  });

  commands.handle('track.forget', async () => {
    const { code } = track;
    if (!code) throw notNow('The game has not named a track yet.');
    const forgotten = learnedFile(code).update(() => null);
    track.restartLearning();
    await Promise.all([forgotten, folders.forget(code)]);
    await searchAgain();
  });

  routes.change('PUT', '/api/track/file', MAX_TRACK_FILE_BYTES, async ({ query, body }) => {
    const keptAs = await folders.drop(query.get('name') ?? '', body, track.game);
    await searchAgain();
    return { json: { keptAs, inUse: [track.line.file, track.scenery.file].some((file) => file?.endsWith(keptAs)) } };
  });

  routes.get('/api/track', 'public', () => ({
    json: { ...track.status, line: track.course?.line ?? null } satisfies TrackReply,
  }));

  routes.get('/api/track/scenery', 'public', () => {
    const { bytes } = track.scenery;
    if (!bytes) throw notFound('There is no scenery for this track. Set-up > Track says why.');
    return { body: Buffer.from(bytes.buffer), type: 'application/octet-stream' };
  });

  return track;
}
