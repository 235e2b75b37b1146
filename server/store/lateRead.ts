import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { Notices } from '../../shared/notices';
import { RETRY_MS } from './disk';
import type { StoredFile } from './storedFile';

const NOTICE = 'unread';

/** It fails if what it reads is out of reach. */
export type Read = () => void | Promise<void>;

/** Reads what could not be read at first, as soon as the data folder is back. */
export class LateRead {
  readonly #files: StoredFile<unknown>[] = [];
  readonly #waiting: Read[] = [];
  #looking: NodeJS.Timeout | undefined;
  #announcing: NodeJS.Immediate | undefined;
  #stopped = false;

  constructor(
    private readonly folder: string,
    private readonly notices: Notices,
    private readonly log?: (line: string) => void,
  ) {}

  add(file: StoredFile<unknown>): void {
    this.#files.push(file);
    file.found.on(() => this.#announceSoon());
    if (file.unread) this.#keepLooking();
  }

  /** Resolves after the first try. Never rejects. */
  async keepTrying(read: Read): Promise<void> {
    // With no folder, a read finds nothing and does not fail.
    let done = existsSync(this.folder);
    try {
      await read();
    } catch {
      done = false;
    }
    if (done || this.#stopped) return;
    this.#waiting.push(read);
    this.#lookSoon();
  }

  /** What a late read sets going, such as a link to the game, would outlive Gantry. */
  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#looking);
    clearImmediate(this.#announcing);
    this.#files.forEach((file) => file.silence());
  }

  get #unread(): StoredFile<unknown>[] {
    return this.#files.filter(({ unread }) => unread);
  }

  /** A file that is missing from a folder which is there has simply never been saved, and is not waited for. */
  #keepLooking(): void {
    const driveIsAway = !existsSync(parse(this.folder).root || '.');
    const blocked = this.#unread.find((file) => file.blocked || driveIsAway);
    if (blocked) {
      const problem = `Files in the data folder could not be read (${blocked.name}: ${blocked.unread}).`;
      this.notices.raise(NOTICE, `${problem} Check the folder. Gantry keeps trying, and uses defaults until then.`);
    } else this.notices.clear(NOTICE);
    if (blocked || !existsSync(this.folder)) this.#lookSoon();
  }

  #lookSoon(): void {
    this.#looking ??= setTimeout(() => this.#look(), RETRY_MS).unref();
  }

  #look(): void {
    clearTimeout(this.#looking);
    this.#looking = undefined;
    for (const file of this.#unread) if (file.unread) file.read();
    for (const read of this.#waiting.splice(0)) void this.keepTrying(read);
    this.#keepLooking();
  }

  /** One file that turns up may mean that the whole folder is back. */
  #announceSoon(): void {
    this.#announcing ??= setImmediate(() => {
      this.#look();
      this.#announcing = undefined;
      // What is no stored file may be back too, such as recordings, so those who wait on a missing file look again.
      for (const file of this.#unread) file.changed.emit(file.value);
      this.log?.('The data folder can be read again, and your files are in use.');
    });
  }
}
