import { copyFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Notices } from '../../shared/notices';
import { causeOf, codeOf, notNow } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import { Turns } from '../../shared/turns';
import { atomicWrite } from './atomicWrite';
import { readStored, type FileFormat } from './fileFormat';
import { merge } from './merge';

export const RETRY_MS = 2000;

/** One JSON file of the user's, `{ version, data }`, held in memory and written whole. */
export class StoredFile<Value> {
  /** After a save, and after a late read. Whatever copies the value must follow this, or `found`. */
  readonly changed = new Signal<Value>();
  /** The file has turned up, or can be read at last. */
  readonly found = new Signal();
  /** The system's code for why nothing has been read yet; `ENOENT` too, since the file may still turn up. */
  unread: string | undefined;
  readonly #path: string;
  #value: Value;
  #unsaved = false;
  #silent = false;
  readonly #writes = new Turns();
  #retry: NodeJS.Timeout | undefined;
  /** The key of the notice that the disk is failing. */
  readonly #trouble: string;

  /** `name` is its path inside the folder. */
  constructor(
    folder: string,
    readonly name: string,
    private readonly format: FileFormat<Value>,
    private readonly notices: Notices,
  ) {
    this.#value = format.initial;
    this.#path = join(folder, name);
    this.#trouble = `disk ${this.#path}`;
    this.read();
  }

  get value(): Value {
    return this.#value;
  }

  /** There may be a file, and it cannot be read. */
  get blocked(): boolean {
    return this.unread !== undefined && this.unread !== 'ENOENT';
  }

  /**
   * The value holds at once; the promise resolves when it is on disk. If it cannot be written, the promise rejects
   * with words for the operator, and writing is tried again until it works.
   */
  save(value: Value): Promise<void> {
    this.#value = value;
    this.#unsaved = true;
    clearTimeout(this.#retry);
    this.changed.emit(value);
    return this.flush();
  }

  /** For what no one is waiting on: a failure only raises the notice. */
  saveInBackground(value: Value): void {
    this.save(value).catch(() => undefined);
  }

  flush(): Promise<void> {
    return this.#writes.take(() => this.#write());
  }

  /** Only while it is `unread`. Changes that were made meanwhile are joined to what it holds. */
  read(): void {
    try {
      const stored = readStored(this.#path, this.format);
      this.#value = this.#unsaved ? this.#joinedTo(stored) : stored;
    } catch (error) {
      // A folder that is away, or a file that another program holds, is no damage.
      const code = codeOf(error);
      this.unread = code === undefined || code === 'EISDIR' ? this.#setAside(causeOf(error)) : code;
      return;
    }
    this.unread = undefined;
    if (this.#silent) return;
    this.changed.emit(this.#value);
    this.found.emit();
  }

  /** From now on a late read only serves to save the file whole. */
  silence(): void {
    this.#silent = true;
  }

  #joinedTo(stored: Value): Value {
    const { initial, schema, itemKey } = this.format;
    const { value, clashed } = merge(initial, stored, this.#value, itemKey);
    const joined = schema.safeParse(value);
    if (clashed || !joined.success) {
      const copy = `${this.#path}.earlier-${Date.now()}`;
      copyFileSync(this.#path, copy);
      const problem = `${this.name} was changed before it could be read, and the change is in use`;
      this.notices.raise(this.#path, `${problem}. What it held is kept beside it as ${basename(copy)}.`);
    }
    return joined.success ? joined.data : this.#value;
  }

  /** Returns the system's code if the damaged file is still in the way. */
  #setAside(damage: string): string | undefined {
    const problem = `${this.name} could not be read (${damage}).`;
    const aside = `${this.#path}.damaged-${Date.now()}`;
    try {
      renameSync(this.#path, aside);
      this.notices.raise(this.#path, `${problem} It is kept as ${basename(aside)} in the data folder.`);
      return undefined;
    } catch (error) {
      this.notices.raise(this.#path, `${problem} It has been left as it is.`);
      return causeOf(error);
    }
  }

  async #write(): Promise<void> {
    if (!this.#unsaved) return;
    clearTimeout(this.#retry);
    try {
      // A file that may be there is never written over unread.
      if (this.unread) this.read();
      if (this.blocked) throw new Error(this.unread);
      this.#unsaved = false;
      // Nor may the file that is being written be taken for one that has turned up.
      const { unread } = this;
      this.unread = undefined;
      const contents = JSON.stringify({ version: this.format.version, data: this.#value });
      await atomicWrite(this.#path, contents).catch((error: unknown) => {
        this.unread = unread;
        throw error;
      });
      this.notices.clear(this.#trouble);
    } catch (error) {
      this.#unsaved = true;
      this.#retry = setTimeout(() => void this.flush().catch(() => undefined), RETRY_MS).unref();
      const text =
        `${this.name} could not be saved (${causeOf(error)}). Check that the data folder is writable and has room. ` +
        'The change is in use, and Gantry will save it as soon as it can.';
      this.notices.raise(this.#trouble, text);
      throw notNow(text);
    }
  }
}
