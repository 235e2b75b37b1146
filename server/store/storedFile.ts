import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import pLimit from 'p-limit';
import type { Notices } from '../../shared/notices';
import { causeOf, notNow, Refusal } from '../../shared/refusal';
import type { Edit, Setting } from '../../shared/setting';
import { Signal } from '../../shared/signal';
import { atomicWrite } from './atomicWrite';
import { outOfReach, RETRY_MS, setAside } from './disk';
import { readStored, type FileFormat } from './fileFormat';

const MAX_WAITING_EDITS = 10_000;

/** One JSON file of the user's, `{ version, data }`, held in memory and written whole. Features get a `Setting`. */
export class StoredFile<Value> implements Setting<Value> {
  readonly changed = new Signal<Value>();
  /** The file has turned up, or can be read at last. */
  readonly found = new Signal();
  /** The system's code for why nothing has been read yet; `ENOENT` too, since the file may still turn up. */
  unread: string | undefined;
  readonly #path: string;
  #value: Value;
  /** The changes made while it is unread. */
  #edits: Edit<Value>[] = [];
  #unsaved = false;
  /** It has been read, set aside or written, so there is nothing on disk that this does not know of. */
  #known = false;
  #silent = false;
  readonly #writes = pLimit(1);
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
   * The new value holds at once; the promise resolves when it is on disk. If it cannot be written, the promise rejects
   * with words for the operator, and writing is tried again until it works.
   */
  update(edit: Edit<Value>): Promise<void> {
    const value = edit(this.#value);
    if (this.#edits.length >= MAX_WAITING_EDITS) this.#edits = [() => value];
    else if (!this.#known) this.#edits.push(edit);
    this.#value = value;
    this.#unsaved = true;
    clearTimeout(this.#retry);
    this.changed.emit(value);
    return this.flush();
  }

  /** For what no one is waiting on: a failure only raises the notice. */
  updateInBackground(edit: Edit<Value>): void {
    this.update(edit).catch(() => undefined);
  }

  /** Reads it now if it is unread. False if there may still be a file, so that nothing is deleted by its default. */
  settle(): boolean {
    if (this.unread) this.read();
    return !this.blocked;
  }

  flush(): Promise<void> {
    return this.#writes(() => this.#write());
  }

  /** Only while it is `unread`. Changes that were made meanwhile are made again to what it holds. */
  read(): void {
    try {
      const stored = readStored(this.#path, this.format);
      this.#value = this.#edited(stored);
    } catch (error) {
      this.unread = outOfReach(error) ?? this.#setAside(causeOf(error));
      if (!this.unread) this.#know();
      return;
    }
    this.#know();
    if (this.#silent) return;
    this.changed.emit(this.#value);
    this.found.emit();
  }

  /** From now on a late read only serves to save the file whole. */
  silence(): void {
    this.#silent = true;
  }

  #know(): void {
    this.unread = undefined;
    this.#known = true;
    this.#edits = [];
  }

  /** An edit that no longer fits is left out. If the others change anything, what was stored is kept as a copy. */
  #edited(stored: Value): Value {
    let value = stored;
    let misfit: unknown;
    for (const edit of this.#edits) {
      try {
        const next = edit(value);
        this.format.schema.parse(next);
        value = next;
      } catch (error) {
        misfit = error;
      }
    }
    if (!isDeepStrictEqual(value, stored)) copyFileSync(this.#path, `${this.#path}.earlier-${Date.now()}`);
    if (misfit) {
      const why = misfit instanceof Refusal ? misfit.message : 'It would hold too much.';
      this.notices.raise(this.#path, `A change made before ${this.name} could be read was not kept. ${why}`);
    }
    return value;
  }

  /** Returns the system's code if the damaged file is still in the way. */
  #setAside(damage: string): string | undefined {
    const problem = `${this.name} could not be read (${damage}).`;
    try {
      this.notices.raise(this.#path, `${problem} It is kept as ${setAside(this.#path)} in the data folder.`);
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
      if (!this.settle()) throw new Error(this.unread);
      this.#unsaved = false;
      // Nor may the file that is being written be taken for one that has turned up.
      const { unread } = this;
      this.unread = undefined;
      const contents = JSON.stringify({ version: this.format.version, data: this.#value });
      await atomicWrite(this.#path, contents).catch((error: unknown) => {
        this.unread = unread;
        throw error;
      });
      this.#know();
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
