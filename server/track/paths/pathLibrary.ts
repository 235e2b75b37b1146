import { z } from 'zod';
import { needsCar } from '../../../shared/path/anchor';
import { durationOf } from '../../../shared/path/evaluate';
import { MAX_PATHS } from '../../../shared/path/limits';
import { pathSchema, type CameraPath, type PathSummary } from '../../../shared/protocol/paths';
import { notFound, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import { Signal } from '../../../shared/signal';
import type { FileGroup, Store } from '../../store/store';

const savedPath = pathSchema.extend({ revision: z.number() });
type SavedPath = z.output<typeof savedPath>;

const FORMAT = { version: 1, schema: z.array(savedPath), initial: [] };

const summarise = (path: SavedPath): PathSummary => ({
  name: path.name,
  keyCount: path.keys.length,
  durationMs: durationOf(path),
  loop: path.loop,
  needsCar: needsCar(path),
  replayAtMs: path.replayAtMs,
  revision: path.revision,
});

/** The saved camera paths, in a file for each track. A `track` that is left out is the current one. */
export class PathLibrary {
  readonly changed = new Signal();
  /** Kept while the game is away, so that editing can go on. */
  track = '';
  #lastRevision = 0;
  readonly #files: FileGroup<SavedPath[]>;

  constructor(store: Store) {
    this.#files = store.group<SavedPath[]>('paths', FORMAT);
    this.#files.changed.on(() => this.changed.emit());
  }

  get summaries(): PathSummary[] {
    return this.#current.map(summarise);
  }

  moveTo(track: string): void {
    if (track === this.track) return;
    this.track = track;
    // Opened now, so that no cut to a path depends on the disk.
    if (track) this.#fileOf(track);
    this.changed.emit();
  }

  get(name: string): SavedPath | undefined {
    return this.#current.find((path) => path.name === name);
  }

  /** Refuses a name that is not there. */
  find(name: string, track = this.track): SavedPath {
    const path = this.#fileOf(track).value.find((other) => other.name === name);
    if (!path) throw notFound(`There is no path called "${name.slice(0, 100)}" for ${track}.`);
    return path;
  }

  /** Resolves to its revision. */
  async save(path: CameraPath, track = this.track): Promise<number> {
    let revision = 0;
    await this.#fileOf(track).update((paths) => {
      const index = paths.findIndex(({ name }) => name === path.name);
      if (index < 0 && paths.length >= MAX_PATHS)
        throw notNow(`A track can have ${MAX_PATHS} paths. Delete one first.`);
      revision = this.#nextRevision(paths[index]?.revision);
      return index < 0 ? [...paths, { ...path, revision }] : paths.with(index, { ...path, revision });
    });
    return revision;
  }

  rename(name: string, to: string, track = this.track): Promise<void> {
    this.find(name, track);
    return this.#fileOf(track).update((paths) => {
      if (to !== name && paths.some((other) => other.name === to)) throw notNow(`A path is already called "${to}".`);
      return paths.map((path) => (path.name === name ? { ...path, name: to, revision: this.#nextRevision() } : path));
    });
  }

  delete(name: string, track = this.track): Promise<void> {
    return this.#fileOf(track).update((paths) => paths.filter((other) => other.name !== name));
  }

  get #current(): SavedPath[] {
    return this.track ? this.#fileOf(this.track).value : [];
  }

  #fileOf(track: string): Setting<SavedPath[]> {
    if (!track) throw notNow('Paths belong to a track, and the game has not named one yet. Load a track in the game.');
    return this.#files.get(track.toUpperCase());
  }

  /** The clock keeps it rising across restarts, and `before` does if the clock has been put back. */
  #nextRevision(before = 0): number {
    this.#lastRevision = Math.max(this.#lastRevision + 1, before + 1, Date.now());
    return this.#lastRevision;
  }
}
