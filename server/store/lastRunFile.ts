import { basename, dirname } from 'node:path';
import type { Notices } from '../../shared/notices';
import { causeOf } from '../../shared/refusal';
import { Signal } from '../../shared/signal';
import { atomicWrite } from './atomicWrite';
import { outOfReach, setAside } from './disk';

export interface LastRunFormat<Value> {
  /** Gives nothing for a file that is of no use. Throws the system's error, or its own for damage. */
  read(path: string): Value | undefined;
  /** What the user loses if it is damaged, as in "earlier laps cannot be brought back". */
  loss: string;
}

/** A file that the last run of Gantry left, which is read once and then replaced by this run's. */
export class LastRunFile<Value> {
  /** There is something to take. */
  readonly changed = new Signal();
  #value: Value | undefined;
  /** The system's code for why it has not been read. */
  #unread: string | undefined = 'ENOENT';

  constructor(
    readonly path: string,
    private readonly format: LastRunFormat<Value>,
    private readonly notices: Notices,
  ) {}

  /** Gives it only once, since it can be large. */
  take(): Value | undefined {
    const value = this.#value;
    this.#value = undefined;
    return value;
  }

  /** True if it has now found something. Throws while there may be a file that it has not read. */
  read(): boolean {
    if (!this.#unread) return false;
    try {
      this.#value = this.format.read(this.path);
      this.#unread = undefined;
    } catch (error) {
      this.#unread = outOfReach(error);
      if (!this.#unread) this.#setAside();
      else if (this.#unread !== 'ENOENT') throw error;
    }
    if (this.#value === undefined) return false;
    this.changed.emit();
    return true;
  }

  /** Ask before making what will replace it. If it is true, `changed` has just been emitted. */
  hasChanged(): boolean {
    try {
      return this.read();
    } catch {
      return false;
    }
  }

  /** Rejects if the last run's file is unread, or was unread when `contents` were made. */
  async replace(contents: Uint8Array[]): Promise<void> {
    if (this.read()) throw new Error('the earlier one has only just been read');
    // The file that is being written must not be taken for the last run's.
    const unread = this.#unread;
    this.#unread = undefined;
    await atomicWrite(this.path, contents).catch((error: unknown) => {
      this.#unread = unread;
      throw error;
    });
  }

  #setAside(): void {
    let outcome: string;
    try {
      outcome = `It is kept as ${setAside(this.path)} in the ${basename(dirname(this.path))} folder.`;
    } catch (error) {
      outcome = `It could not be set aside either (${causeOf(error)}).`;
    }
    this.notices.raise(this.path, `${basename(this.path)} could not be read, so ${this.format.loss}. ${outcome}`);
  }
}
