import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { keptResult, type KeptResult } from '../../../shared/protocol/results';
import { codeOf } from '../../../shared/refusal';
import { atomicWrite } from '../../store/atomicWrite';
import { outOfReach } from '../../store/disk';
import { parseStored } from '../../store/fileFormat';

const INDEX = 'index.json';
/** A copy of the version 1 index, which alone has the date and the source of the results of its time. */
const FIRST_INDEX = 'index.v1.bak';
const FILES_AT_ONCE = 8;

/** A stamp tells whether a file has changed since it was listed. Version 1 had none. */
const INDEX_FORMAT = {
  version: 2,
  schema: z.object({ results: z.array(keptResult), stamps: z.record(z.string(), z.string()) }),
  migrations: { 1: (results: unknown) => ({ results, stamps: {} }) },
};

export const pathOf = (folder: string, id: string): string => join(folder, `${id}.json`);

export async function stampOf(path: string): Promise<string> {
  const { size, mtimeMs } = await stat(path);
  return `${size} ${Math.round(mtimeMs)}`;
}

/** The entries that are whole in the text of an index, however it is damaged. */
function salvage(text: string): KeptResult[] {
  return (text.match(/\{\s*"id"(?:[^{}"]|"(?:[^"\\]|\\.)*"){1,500}\}/g) ?? []).flatMap((entry) => {
    try {
      return [keptResult.parse(JSON.parse(entry))];
    } catch {
      return [];
    }
  });
}

/** A line about each kept session. Its file, the index, only saves reading them all: the sessions' files have the say. */
export class ResultList {
  readonly #entries = new Map<string, KeptResult>();
  readonly #stamps = new Map<string, string>();
  /** Set or removed in this run, and so newer than anything that a scan may still find. */
  readonly #touched = new Set<string>();
  #sorted: KeptResult[] | undefined;
  #unsaved = false;
  /** Until then, writing the index would lose the dates that only it has of a version 1 file. */
  #indexRead = false;
  /** The text of a version 1 index, until it has been copied. */
  #firstIndex: string | undefined;

  constructor(private readonly folder: string) {}

  /** Newest first. */
  get all(): KeptResult[] {
    const newer = (a: KeptResult, b: KeptResult): number =>
      Number(a.endedAt < b.endedAt) - Number(a.endedAt > b.endedAt);
    return (this.#sorted ??= [...this.#entries.values()].reverse().sort(newer));
  }

  get(id: string): KeptResult | undefined {
    return this.#entries.get(id);
  }

  set(entry: KeptResult): void {
    this.#touched.add(entry.id);
    this.#put(entry);
  }

  written(id: string, stamp: string): void {
    this.#stamps.set(id, stamp);
    this.#unsaved = true;
  }

  remove(id: string): void {
    this.#touched.add(id);
    this.#drop(id);
  }

  /** Rejects if it cannot be read. What is left of a damaged one is used, and a missing one is looked for again. */
  async readIndex(): Promise<void> {
    if (this.#indexRead) return;
    let text = '';
    try {
      text = await readFile(join(this.folder, INDEX), 'utf8');
      if (/^\W*version\W+1\b/.test(text)) this.#firstIndex = text;
      const { results, stamps } = parseStored(text, INDEX_FORMAT);
      for (const entry of results.toReversed()) if (!this.#touched.has(entry.id)) this.#put(entry);
      for (const [id, stamp] of Object.entries(stamps)) if (!this.#touched.has(id)) this.#stamps.set(id, stamp);
      this.#unsaved = this.#touched.size > 0;
    } catch (error) {
      const code = outOfReach(error);
      if (code !== undefined && code !== 'ENOENT') throw error;
      const copy = await readFile(join(this.folder, FIRST_INDEX), 'utf8').catch(() => '');
      if (code === 'ENOENT' && !copy) return;
      for (const entry of salvage(copy + text).toReversed()) {
        if (this.#touched.has(entry.id) || this.#entries.has(entry.id)) continue;
        this.#put(entry);
        this.#stamps.set(entry.id, '');
      }
      this.#unsaved = true;
    }
    this.#indexRead = true;
  }

  /** Brings the list in line with the files, reading only those that are new or changed. Answers the unreadable ones. */
  async scan(summarise: (id: string) => Promise<KeptResult>, stopped: () => boolean): Promise<string[]> {
    const names = await readdir(this.folder).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw error;
      return [];
    });
    const ids = new Set(names.flatMap((name) => (name === INDEX ? [] : (/^(\w{1,64})\.json$/.exec(name)?.[1] ?? []))));
    for (const id of this.#entries.keys()) if (!ids.has(id) && !this.#touched.has(id)) this.#drop(id);
    const unreadable: string[] = [];
    const check = async (id: string): Promise<void> => {
      if (stopped() || this.#touched.has(id)) return;
      const stamp = await stampOf(pathOf(this.folder, id));
      const listed = this.#entries.has(id) && stamp === (this.#stamps.get(id) ?? stamp);
      const entry = listed ? undefined : await summarise(id);
      if (this.#touched.has(id)) return;
      if (entry) this.#put(entry);
      if (stamp !== this.#stamps.get(id)) this.written(id, stamp);
    };
    const waiting = ids.values();
    const checkInTurn = async (): Promise<void> => {
      for (const id of waiting) await check(id).catch(() => unreadable.push(id));
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, checkInTurn));
    return unreadable;
  }

  async save(): Promise<void> {
    await this.readIndex();
    if (!this.#unsaved) return;
    this.#unsaved = false;
    this.#indexRead = true;
    // One that is listed but not yet written gets a stamp that no file has.
    const stampFor = (id: string): string | undefined =>
      this.#stamps.get(id) ?? (this.#touched.has(id) ? '' : undefined);
    const data = { results: this.all, stamps: Object.fromEntries(this.all.map(({ id }) => [id, stampFor(id)])) };
    try {
      if (this.#firstIndex) await atomicWrite(join(this.folder, FIRST_INDEX), this.#firstIndex);
      this.#firstIndex = undefined;
      await atomicWrite(join(this.folder, INDEX), JSON.stringify({ version: INDEX_FORMAT.version, data }));
    } catch (error) {
      this.#unsaved = true;
      throw error;
    }
  }

  #put(entry: KeptResult): void {
    this.#entries.set(entry.id, entry);
    this.#sorted = undefined;
    this.#unsaved = true;
  }

  #drop(id: string): void {
    this.#entries.delete(id);
    this.#stamps.delete(id);
    this.#sorted = undefined;
    this.#unsaved = true;
  }
}
