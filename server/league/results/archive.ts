import { readFile, rm, stat } from 'node:fs/promises';
import pLimit from 'p-limit';
import type { Notices } from '../../../shared/notices';
import { resultId, type KeptResult } from '../../../shared/protocol/results';
import { causeOf, codeOf, notFound, notNow, type Refusal } from '../../../shared/refusal';
import { Signal } from '../../../shared/signal';
import { atomicWrite } from '../../store/atomicWrite';
import { RETRY_MS } from '../../store/disk';
import { MAX_FILE_BYTES, parseStored } from '../../store/fileFormat';
import { sessionRecord, type SessionRecord } from './record';
import { summaryOf } from './result';
import { pathOf, ResultList, stampOf } from './resultList';
import { fromVersion1 } from './version1';

/** Version 3 added each event's names, class and corner, which an event need not have. */
const VERSION = 3;
const INDEX_AFTER_MS = 500;

const noSuchResult = (): Refusal => notFound('No kept session has that id. The desk lists them.');

/** The kept sessions, each in a file of its own, which is read only when it is asked for. */
export class Archive {
  /** With the id of the result; undefined if any may have changed. */
  readonly changed = new Signal<string | undefined>();
  /** The latest `open` has ended. Never rejects. */
  opened = Promise.resolve();
  readonly #list: ResultList;
  /** Until they are on disk. */
  readonly #unsaved = new Map<string, SessionRecord>();
  readonly #disk = pLimit(1);
  readonly #timers = new Map<'write' | 'index', NodeJS.Timeout>();
  /** It is usually the next to be added to. */
  #lastPut: SessionRecord | undefined;
  #closed = false;

  constructor(
    private readonly folder: string,
    private readonly notices: Notices,
  ) {
    this.#list = new ResultList(folder);
  }

  /** Newest first. */
  get list(): KeptResult[] {
    return this.#list.all;
  }

  /** Checks the list against the files. Rejects if their folder cannot be read. */
  open(): Promise<void> {
    const scanning = this.#scan();
    this.opened = scanning.catch(() => undefined);
    return scanning;
  }

  async read(id: string): Promise<SessionRecord> {
    const held = this.#unsaved.get(id) ?? (this.#lastPut?.id === id ? this.#lastPut : undefined);
    if (held) return held;
    if (id.toLowerCase() === 'index' || !resultId.safeParse(id).success) throw noSuchResult();
    try {
      await this.#list.readIndex();
      return await this.#load(id);
    } catch (error) {
      if (codeOf(error) === 'ENOENT' && !this.#list.get(id)) throw noSuchResult();
      throw notFound(
        `results/${id}.json is missing or damaged (${causeOf(error)}). Play that session's recording or replay, and export from there.`,
      );
    }
  }

  /** It holds at once. Rejects with words for the operator if it cannot be written, and then keeps trying. */
  put(record: SessionRecord): Promise<void> {
    const added = !this.#list.get(record.id);
    this.#unsaved.set(record.id, (this.#lastPut = record));
    this.#list.set(summaryOf(record));
    this.changed.emit(record.id);
    // A stale line in the index is found by its stamp, so a long list is not written again with every lap.
    if (added) this.#saveIndexSoon();
    return this.#disk(() => this.#write());
  }

  async delete(id: string): Promise<void> {
    await this.opened;
    if (!this.#list.get(id)) throw noSuchResult();
    await this.#disk(() => rm(pathOf(this.folder, id), { force: true })).catch((error: unknown) => {
      throw notNow(`results/${id}.json could not be deleted (${causeOf(error)}).`);
    });
    this.#unsaved.delete(id);
    if (this.#lastPut?.id === id) this.#lastPut = undefined;
    this.#list.remove(id);
    this.changed.emit(id);
    this.#saveIndexSoon();
  }

  /** Resolves when each write that was begun has ended. Never rejects. */
  async flush(): Promise<void> {
    await this.#disk(() => this.#write()).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#timers.forEach(clearTimeout);
    await this.opened;
    await this.flush();
    await this.#saveIndex();
  }

  async #scan(): Promise<void> {
    await this.#list.readIndex();
    this.changed.emit(undefined);
    const summarise = async (id: string): Promise<KeptResult> => summaryOf(await this.#load(id));
    const [first, ...more] = await this.#list.scan(summarise, () => this.#closed);
    const others = more.length > 0 ? ` and ${more.length} more` : '';
    if (first)
      this.notices.raise('results unread', `results/${first}.json${others} could not be read. Nothing was deleted.`);
    this.changed.emit(undefined);
    this.#saveIndexSoon();
  }

  async #load(id: string): Promise<SessionRecord> {
    const path = pathOf(this.folder, id);
    const { size, mtime } = await stat(path);
    if (size > MAX_FILE_BYTES) throw new Error('it is over 100 MB');
    const listed = this.#list.get(id) ?? { id, endedAt: mtime.toISOString(), rehearsal: false };
    const format = {
      version: VERSION,
      schema: sessionRecord,
      migrations: { 1: (data: unknown) => fromVersion1(data, listed), 2: (data: unknown) => data },
    };
    // A file that was copied or renamed goes by its name.
    return { ...parseStored(await readFile(path, 'utf8'), format), id };
  }

  async #write(): Promise<void> {
    let failure: unknown;
    for (const [id, record] of [...this.#unsaved]) {
      try {
        const path = pathOf(this.folder, id);
        await atomicWrite(path, JSON.stringify({ version: VERSION, data: record }));
        if (this.#unsaved.get(id) !== record) continue;
        this.#unsaved.delete(id);
        const stamp = await stampOf(path).catch(() => '');
        if (!this.#unsaved.has(id)) this.#list.written(id, stamp);
      } catch (error) {
        failure = error;
      }
    }
    if (!failure) return this.notices.clear('results');
    const text =
      `A session's results could not be saved (${causeOf(failure)}). Check that the data folder is writable and has room. ` +
      'Gantry keeps trying. Export them before you close it.';
    this.notices.raise('results', text);
    this.#later('write', RETRY_MS, () => this.flush());
    throw notNow(text);
  }

  /** Nothing is lost if it fails: the next start makes the list from the files. */
  #saveIndex(): Promise<void> {
    return this.#disk(() => this.#list.save()).catch(() => undefined);
  }

  #saveIndexSoon(): void {
    this.#later('index', INDEX_AFTER_MS, () => this.#saveIndex());
  }

  #later(name: 'write' | 'index', ms: number, task: () => unknown): void {
    clearTimeout(this.#timers.get(name));
    if (!this.#closed) this.#timers.set(name, setTimeout(task, ms).unref());
  }
}
