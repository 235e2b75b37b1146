import { z } from 'zod';
import { needsCar } from '../../shared/path/anchor';
import { durationOf } from '../../shared/path/evaluate';
import { MAX_PATHS } from '../../shared/path/limits';
import { pathSchema, trackCode, type CameraPath, type PathSummary } from '../../shared/protocol/paths';
import { badInput, notFound, notNow } from '../../shared/refusal';
import { fileNamePart } from '../store/store';
import type { StoredFile } from '../store/storedFile';
import type { Core } from './core';

export interface PathService {
  /** The current track's path of that name. It is another object after every save. */
  get: (name: string) => CameraPath | undefined;
}

const savedPath = pathSchema.extend({ revision: z.number() });
type SavedPath = z.output<typeof savedPath>;

const FORMAT = { version: 1, schema: z.array(savedPath), initial: [], itemKey: 'name' };

const summarise = (path: SavedPath): PathSummary => ({
  name: path.name,
  keyCount: path.keys.length,
  durationMs: durationOf(path),
  loop: path.loop,
  needsCar: needsCar(path),
  replayAtMs: path.replayAtMs,
  revision: path.revision,
});

export function wirePaths(core: Core): PathService {
  const { game, store, commands, channels, routes } = core;

  /** Kept while the game is away, so that editing can go on. */
  let current = '';
  let lastRevision = 0;
  /** The clock keeps it rising across restarts, and `before` does if the clock has been put back. */
  const nextRevision = (before = 0): number => (lastRevision = Math.max(lastRevision + 1, before + 1, Date.now()));

  function fileOf(track = current): StoredFile<SavedPath[]> {
    if (!track) throw notNow('Paths belong to a track, and the game has not named one yet. Load a track in the game.');
    return store.open<SavedPath[]>(`paths/${fileNamePart(track.toUpperCase())}.json`, FORMAT);
  }

  function find(name: string, track = current): SavedPath {
    const path = fileOf(track).value.find((other) => other.name === name);
    if (!path) throw notFound(`There is no path called "${name.slice(0, 100)}" for ${track}.`);
    return path;
  }

  const currentPaths = (): SavedPath[] => (current ? fileOf().value : []);
  const changed = channels.serve('paths', () => ({ track: current, paths: currentPaths().map(summarise) }));

  function write(track: string | undefined, paths: SavedPath[]): Promise<void> {
    changed();
    return fileOf(track).save(paths);
  }

  function moveTo(track: string): void {
    if (track === current) return;
    current = track;
    // Read now: by the first save, the folder may be out of reach.
    currentPaths();
    changed();
  }
  store.readLate.on(changed);
  game.on('state', ({ track }) => moveTo(track || current));
  game.on('sourceChanged', () => moveTo(''));

  commands.handle('path.save', async ({ track, ...path }) => {
    const paths = [...fileOf(track).value];
    const index = paths.findIndex(({ name }) => name === path.name);
    if (index < 0 && paths.length >= MAX_PATHS) throw notNow(`A track can have ${MAX_PATHS} paths. Delete one first.`);
    const revision = nextRevision(paths[index]?.revision);
    paths[index < 0 ? paths.length : index] = { ...path, revision };
    await write(track, paths);
    return { revision };
  });

  commands.handle('path.rename', ({ name, to, track }) => {
    const [path, paths] = [find(name, track), fileOf(track).value];
    if (to !== name && paths.some((other) => other.name === to)) throw notNow(`A path is already called "${to}".`);
    return write(track, paths.with(paths.indexOf(path), { ...path, name: to, revision: nextRevision() }));
  });

  commands.handle('path.delete', ({ name, track, ifPresent }) => {
    if (!ifPresent) find(name, track);
    const others = fileOf(track).value.filter((other) => other.name !== name);
    return write(track, others);
  });

  routes.get('/api/path', 'crew', ({ query }) => {
    const [name, track] = [query.get('name'), trackCode.optional().safeParse(query.get('track') ?? undefined)];
    if (!name) throw badInput('Say which path, as in /api/path?name=Opening.');
    if (!track.success) throw badInput('track must be a code such as BL1.');
    return { json: find(name, track.data) };
  });

  return { get: (name) => currentPaths().find((path) => path.name === name) };
}
