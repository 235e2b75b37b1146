import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { Notices } from '../../shared/notices';
import { Signal } from '../../shared/signal';
import type { FileFormat } from './fileFormat';
import { RETRY_MS, StoredFile } from './storedFile';

const NOTICE = 'unread';

/** Text from a user or the game as part of a file name: safe on Windows, and different for different texts. */
export function fileNamePart(text: string): string {
  const safe = text.replace(/[^A-Z0-9-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`);
  return /^(CON|PRN|AUX|NUL|COM\d|LPT\d|)$/.test(safe) ? `_${safe}` : safe;
}

/** Files of one format in one folder, such as one for each track. */
export interface FileGroup<Value> {
  /** With the key of the file that may have changed. */
  readonly changed: Signal<string>;
  get(key: string): StoredFile<Value>;
}

/**
 * The user's data folder. It can be out of reach when Gantry starts, as on a network drive. Files then hold their
 * defaults until they can be read, and to the rest of Gantry that late read is a `changed` like any other.
 */
export class Store {
  readonly #files = new Map<string, StoredFile<unknown>>();
  #looking: NodeJS.Timeout | undefined;
  #announcing: NodeJS.Immediate | undefined;

  constructor(
    readonly folder: string,
    private readonly notices: Notices,
    private readonly log?: (line: string) => void,
  ) {}

  /** `name` is a path inside the folder. Opening it again gives the same object. */
  open<Value>(name: string, format: FileFormat<Value>): StoredFile<Value> {
    const known = this.#files.get(name);
    if (known) return known as StoredFile<Value>;
    const file = new StoredFile(this.folder, name, format, this.notices);
    this.#files.set(name, file as StoredFile<unknown>);
    file.found.on(() => this.#announceSoon());
    if (file.unread) this.#keepLooking();
    return file;
  }

  group<Value>(folder: string, format: FileFormat<Value>): FileGroup<Value> {
    const changed = new Signal<string>();
    const get = (key: string): StoredFile<Value> => {
      const name = `${folder}/${fileNamePart(key)}.json`;
      if (!this.#files.has(name)) this.open(name, format).changed.on(() => changed.emit(key));
      return this.open(name, format);
    };
    return { changed, get };
  }

  async flush(): Promise<void> {
    await Promise.allSettled([...this.#files.values()].map((file) => file.flush()));
  }

  /** For closing: what a late read sets going, such as a link to the game, would outlive Gantry. */
  stopLooking(): void {
    clearTimeout(this.#looking);
    clearImmediate(this.#announcing);
    this.#files.forEach((file) => file.silence());
  }

  /** A file that is missing from a folder which is there has simply never been saved, and is not waited for. */
  #keepLooking(): void {
    const driveIsAway = !existsSync(parse(this.folder).root || '.');
    const blocked = this.#unread.find((file) => file.blocked || driveIsAway);
    if (blocked) {
      const problem = `Files in the data folder could not be read (${blocked.name}: ${blocked.unread}).`;
      this.notices.raise(NOTICE, `${problem} Check the folder. Gantry keeps trying, and uses defaults until then.`);
    } else this.notices.clear(NOTICE);
    if (blocked || !existsSync(this.folder)) this.#looking ??= setTimeout(() => this.#look(), RETRY_MS).unref();
  }

  get #unread(): StoredFile<unknown>[] {
    return [...this.#files.values()].filter(({ unread }) => unread);
  }

  #look(): void {
    this.#looking = undefined;
    for (const file of this.#unread) if (file.unread) file.read();
    this.#keepLooking();
  }

  /** One file that turns up may mean that the whole folder is back. */
  #announceSoon(): void {
    this.#announcing ??= setImmediate(() => {
      clearTimeout(this.#looking);
      this.#look();
      this.#announcing = undefined;
      // What is no stored file may be back too, such as recordings, so those who wait on a missing file look again.
      for (const file of this.#unread) file.changed.emit(file.value);
      this.log?.('The data folder can be read again, and your files are in use.');
    });
  }
}
