import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Lifecycle } from '../../shared/lifecycle';
import type { Notices } from '../../shared/notices';
import type { Setting } from '../../shared/setting';
import { Signal } from '../../shared/signal';
import { clearDrafts } from './atomicWrite';
import type { FileFormat } from './fileFormat';
import { LastRunFile, type LastRunFormat } from './lastRunFile';
import { LateRead, type Read } from './lateRead';
import { StoredFile } from './storedFile';

/** Text from a user or the game as part of a file name: safe on Windows, and different for different texts. */
export function fileNamePart(text: string): string {
  const safe = text.replace(/[^A-Z0-9-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`);
  return /^(CON|PRN|AUX|NUL|COM\d|LPT\d|)$/.test(safe) ? `_${safe}` : safe;
}

/** Files of one format in one folder, such as one for each track. */
export interface FileGroup<Value> {
  /** With the key of the file that may have changed. */
  readonly changed: Signal<string>;
  get(key: string): Setting<Value>;
}

/**
 * The user's data folder. It can be out of reach when Gantry starts, as on a network drive. Files then hold their
 * defaults until they can be read, and to the rest of Gantry that late read is a `changed` like any other.
 */
export class Store {
  readonly #files = new Map<string, StoredFile<unknown>>();
  readonly #late: LateRead;

  constructor(
    readonly folder: string,
    private readonly notices: Notices,
    log?: (line: string) => void,
  ) {
    this.#late = new LateRead(folder, notices, log);
  }

  /** Call it before anything else is added to `lifecycle`, so that the files are saved last. */
  follow(lifecycle: Lifecycle): this {
    lifecycle.onStart(() => void clearDrafts(this.folder));
    lifecycle.closing.on(() => this.#late.stop());
    lifecycle.onClose(() => this.flush());
    return this;
  }

  async flush(): Promise<void> {
    await Promise.allSettled([...this.#files.values()].map((file) => file.flush()));
  }

  /** `name` is a path inside the folder. Opening it again gives the same object. */
  open<Value>(name: string, format: FileFormat<Value>): Setting<Value> {
    const known = this.#files.get(name);
    if (known) return known as StoredFile<Value>;
    const file = new StoredFile(this.folder, name, format, this.notices);
    this.#files.set(name, file as StoredFile<unknown>);
    this.#late.add(file as StoredFile<unknown>);
    return file;
  }

  group<Value>(folder: string, format: FileFormat<Value>): FileGroup<Value> {
    const changed = new Signal<string>();
    const get = (key: string): Setting<Value> => {
      const name = `${folder}/${fileNamePart(key)}.json`;
      if (!this.#files.has(name)) this.open(name, format).changed.on(() => changed.emit(key));
      return this.open(name, format);
    };
    return { changed, get };
  }

  /** A value that is made on the first start, and cannot change while Gantry runs. `ifLate` tells the user what to do. */
  constant<Value>(key: string, format: FileFormat<Value>, ifLate: string): Value {
    const file = this.open(`${key}.json`, format);
    const inUse = file.value;
    // Saved without being changed, so that it never replaces a stored one that could not be read yet.
    if (inUse === format.initial) file.updateInBackground((kept) => kept);
    const text = `${key}.json was read late. ${ifLate}`;
    file.changed.on((stored) => isDeepStrictEqual(stored, inUse) || this.notices.raise(key, text));
    return inUse;
  }

  openLastRun<Value>(name: string, format: LastRunFormat<Value>): LastRunFile<Value> {
    const file = new LastRunFile(join(this.folder, name), format, this.notices);
    void this.#late.keepTrying(() => void file.read());
    return file;
  }

  /** For a feature that reads a folder of its own. Resolves after the first try, and never rejects. */
  read(read: Read): Promise<void> {
    return this.#late.keepTrying(read);
  }

  /**
   * Deletes the files that `choose` picks by the settings `decidedBy`, and resolves to those that are gone. Nothing is
   * deleted by the default of a setting that could not be read. Never rejects.
   */
  async deleteFiles(decidedBy: readonly object[], choose: () => string[]): Promise<string[]> {
    if (!decidedBy.every((setting) => setting instanceof StoredFile && setting.settle())) return [];
    const paths = choose();
    const outcomes = await Promise.allSettled(paths.map((path) => rm(path, { force: true })));
    return paths.filter((_, index) => outcomes[index]?.status === 'fulfilled');
  }
}
