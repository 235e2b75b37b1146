import { readFileSync, renameSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import type { Notices } from '../../shared/notices';
import { describeProblems } from '../../shared/problems';
import { messageOf, notNow } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import { atomicWrite } from './atomicWrite';

export interface FileFormat<Value> {
  /** Raise it with every change that an older file would not pass, and add the migration from the one before. */
  version: number;
  schema: z.ZodType<Value>;
  initial: Value;
  /** By the version they start from. */
  migrations?: Record<number, (data: unknown) => unknown>;
}

const MAX_FILE_BYTES = 100_000_000;
const RETRY_MS = 2000;
const envelope = z.object({ version: z.int().min(1), data: z.unknown() });

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function parse<Value>(text: string, format: FileFormat<Value>): Value {
  // Notepad adds a byte-order mark. JSON's own error is not passed on, since it quotes the file, secrets and all.
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw new Error('it is not valid JSON');
  }
  const file = envelope.safeParse(json);
  if (!file.success) throw new Error('it has no format version');
  let { version, data } = file.data;
  if (version > format.version) throw new Error('it is from a newer Gantry');
  for (; version < format.version; version++) data = format.migrations?.[version]?.(data);
  const parsed = format.schema.safeParse(data);
  if (!parsed.success) throw new Error(describeProblems(parsed.error));
  return parsed.data;
}

/** One JSON file of the user's, `{ version, data }`, held in memory and written whole. */
export class StoredFile<Value> {
  readonly changed = new Signal<Value>();
  #value: Value;
  #unsaved = false;
  /** Why nothing was read from disk. While this is set, a file that is there is set aside, not written over. */
  #unread: string | undefined;
  #writing = Promise.resolve();
  #retry: NodeJS.Timeout | undefined;
  /** The key of the notice that the disk is failing. */
  readonly #trouble: string;

  constructor(
    private readonly path: string,
    private readonly format: FileFormat<Value>,
    private readonly notices: Notices,
  ) {
    this.#value = format.initial;
    this.#trouble = `disk ${path}`;
    this.#read();
  }

  get value(): Value {
    return this.#value;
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
    const written = this.#writing.then(() => this.#write());
    this.#writing = written.catch(() => undefined);
    return written;
  }

  #read(): void {
    const { path, notices } = this;
    try {
      if (statSync(path).size > MAX_FILE_BYTES) throw new Error('it is over 100 MB');
      this.#value = parse(readFileSync(path, 'utf8'), this.format);
      this.#unread = undefined;
      this.changed.emit(this.#value);
    } catch (error) {
      const code = codeOf(error);
      this.#unread = code === 'ENOENT' ? 'it was not there when Gantry looked' : (code ?? messageOf(error));
      const problem = `${basename(path)} could not be read (${this.#unread}).`;
      if (code === 'ENOENT') return;
      if (code !== undefined && code !== 'EISDIR') {
        // A folder that is away, or a file that another program holds, is no damage.
        notices.raise(this.#trouble, `${problem} Check the data folder. Gantry keeps trying.`);
        this.#retry = setTimeout(() => this.#readAgain(), RETRY_MS).unref();
        return;
      }
      try {
        this.#setAside();
      } catch {
        notices.raise(path, `${problem} It has been left as it is.`);
      }
    }
  }

  #readAgain(): void {
    this.#retry = undefined;
    this.#read();
    if (!this.#retry) this.notices.clear(this.#trouble);
  }

  async #write(): Promise<void> {
    if (!this.#unsaved) return;
    this.#unsaved = false;
    clearTimeout(this.#retry);
    try {
      this.#setAside();
      await atomicWrite(this.path, JSON.stringify({ version: this.format.version, data: this.#value }));
      this.#unread = undefined;
      this.notices.clear(this.#trouble);
    } catch (error) {
      this.#unsaved = true;
      this.#retry = setTimeout(() => void this.flush().catch(() => undefined), RETRY_MS).unref();
      const cause = codeOf(error) ?? messageOf(error);
      const text =
        `${basename(this.path)} could not be saved (${cause}). Check that the data folder is writable and has room. ` +
        'The change is in use, and Gantry will save it as soon as it can.';
      this.notices.raise(this.#trouble, text);
      throw notNow(text);
    }
  }

  #setAside(): void {
    if (this.#unread === undefined) return;
    const aside = `${this.path}.damaged-${Date.now()}`;
    try {
      renameSync(this.path, aside);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return;
      throw error;
    }
    const problem = `${basename(this.path)} could not be read (${this.#unread})`;
    this.notices.raise(this.path, `${problem}. It is kept as ${basename(aside)} in the data folder.`);
    this.#unread = undefined;
  }
}
