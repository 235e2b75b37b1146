import { join } from 'node:path';
import type { Notices } from '../../shared/notices';
import { StoredFile, type FileFormat } from './storedFile';

/** Text from a user or the game as part of a file name: safe on Windows, and different for different texts. */
export function fileNamePart(text: string): string {
  const safe = text.replace(/[^A-Z0-9-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`);
  return /^(CON|PRN|AUX|NUL|COM\d|LPT\d|)$/.test(safe) ? `_${safe}` : safe;
}

/** The user's data folder. */
export class Store {
  readonly #files = new Map<string, StoredFile<unknown>>();

  constructor(
    readonly folder: string,
    private readonly notices: Notices,
  ) {}

  /** `name` is a path inside the folder. Opening it again gives the same object. */
  open<Value>(name: string, format: FileFormat<Value>): StoredFile<Value> {
    const file = this.#files.get(name) ?? new StoredFile<unknown>(join(this.folder, name), format, this.notices);
    this.#files.set(name, file);
    return file as StoredFile<Value>;
  }

  async flush(): Promise<void> {
    await Promise.allSettled([...this.#files.values()].map((file) => file.flush()));
  }
}
