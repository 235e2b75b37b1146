import { open, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import type { Recording, RecordingHeader } from '../../../shared/protocol/recordings';
import { causeOf, notFound, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import { Signal } from '../../../shared/signal';
import { checkRecording, MAX_HEADER_BYTES, readHeader } from '../../lfs/recording/format';
import { atomicWrite } from '../../store/atomicWrite';
import type { Store } from '../../store/store';

const EXTENSION = '.gantry';
const IMPORTED = 'imported_';
const MEGABYTE = 1_000_000;
const MAX_PART_BYTES = 200 * MEGABYTE;
export const MAX_IMPORT_BYTES = 250 * MEGABYTE;
const MAX_IMPORTED_BYTES = 2000 * MEGABYTE;
const MAX_OWN_FILES = 1000;
const MAX_IMPORTED_FILES = 200;
/** The total is checked against the cap each time the recording under way has grown by this. */
const STEP_BYTES = 250_000;

const totalBytes = (list: Recording[]): number => list.reduce((sum, { bytes }) => sum + bytes, 0);

/** The recordings folder. Imported recordings have their own limit, and are never deleted to make room. */
export class Library {
  readonly changed = new Signal();
  /** Newest first. Replaced, never changed. */
  list: Recording[] = [];
  writing: string | null = null;
  readonly folder: string;
  /** Names given out in this run, whose files may not exist yet. */
  readonly #reserved = new Set<string>();
  readonly #queue = pLimit(1);

  constructor(
    private readonly store: Store,
    private readonly settings: Setting<{ maxMegabytes: number }>,
  ) {
    this.folder = join(store.folder, 'recordings');
  }

  /** Small enough that even one long session leaves something old to delete. */
  get partBytes(): number {
    return Math.min(MAX_PART_BYTES, (this.settings.value.maxMegabytes * MEGABYTE) / 4);
  }

  pathOf(name: string): string {
    return join(this.folder, name + EXTENSION);
  }

  /** Only a listed name ever becomes a path. */
  find(name: string): Recording & { path: string; fileName: string } {
    const found = this.list.find((recording) => recording.name === name);
    if (!found) throw notFound(`There is no recording called ${name.slice(0, 100)}.`);
    return { ...found, path: this.pathOf(name), fileName: name + EXTENSION };
  }

  freeName({ startedAt, track, kind, part }: RecordingHeader, prefix = ''): string {
    const local = new Date(Date.parse(startedAt) - new Date(startedAt).getTimezoneOffset() * 60_000);
    const when = local.toISOString().slice(0, 19).replace('T', '_').replaceAll(':', '');
    const base = `${prefix}${when}_${track.replace(/\W/g, '')}_${kind}${part > 1 ? `_part${part}` : ''}`;
    let name = base;
    const taken = (): boolean => this.#reserved.has(name) || this.list.some((other) => other.name === name);
    for (let copy = 2; taken(); copy++) name = `${base}_${copy}`;
    this.#reserved.add(name);
    setTimeout(() => this.#reserved.delete(name), 60_000).unref();
    return name;
  }

  began(name: string): Promise<void> {
    this.writing = name;
    return this.tidy();
  }

  grew(bytes: number): void {
    const listed = this.writing && this.list.find(({ name }) => name === this.writing);
    if (!listed || bytes - listed.bytes < STEP_BYTES) return;
    this.list = this.list.map((other) => (other === listed ? { ...listed, bytes } : other));
    void this.#queue(() => this.#prune());
  }

  finished(name: string): Promise<void> {
    if (this.writing === name) this.writing = null;
    return this.tidy();
  }

  /** Rescans the folder, and deletes the oldest recordings that do not fit. Never rejects. */
  tidy(): Promise<void> {
    return this.#queue(() => this.#scan().then(() => this.#prune()));
  }

  async delete(name: string): Promise<void> {
    const { path } = this.find(name);
    if (name === this.writing) throw notNow('That session is still being recorded.');
    await rm(path, { force: true }).catch(cannot('deleted'));
    await this.tidy();
  }

  async import(file: Buffer): Promise<string> {
    const { header, size } = await checkRecording(file);
    const imported = this.list.filter((recording) => recording.imported);
    if (imported.length >= MAX_IMPORTED_FILES || totalBytes(imported) + size > MAX_IMPORTED_BYTES) {
      const limit = `${MAX_IMPORTED_FILES} files and ${MAX_IMPORTED_BYTES / MEGABYTE} MB`;
      throw notNow(`Imported recordings are limited to ${limit}. Delete one first.`);
    }
    const name = this.freeName(header, IMPORTED);
    await atomicWrite(this.pathOf(name), file.subarray(0, size)).catch(cannot('saved'));
    await this.tidy();
    return name;
  }

  async #scan(): Promise<void> {
    const known = new Map(this.list.map((recording) => [recording.name, recording]));
    const list: Recording[] = [];
    for (const file of await readdir(this.folder).catch(() => [])) {
      if (!file.endsWith(EXTENSION)) continue;
      const name = file.slice(0, -EXTENSION.length);
      try {
        const header = known.get(name) ?? (await headerOf(this.pathOf(name)));
        list.push({
          ...header,
          name,
          imported: name.startsWith(IMPORTED),
          bytes: (await stat(this.pathOf(name))).size,
        });
      } catch {
        // Not a recording that we can read, so not ours to list or to delete.
      }
    }
    this.list = list.sort((a, b) => b.startedAt.localeCompare(a.startedAt) || b.part - a.part);
  }

  async #prune(): Promise<void> {
    const gone = await this.store.deleteFiles([this.settings], () => this.#tooOld());
    if (gone.length > 0) this.list = this.list.filter(({ name }) => !gone.includes(this.pathOf(name)));
    this.changed.emit();
  }

  /** The paths of the recordings that do not fit. If Windows holds one for now, no newer one goes in its place. */
  #tooOld(): string[] {
    const own = this.list.filter(({ imported }) => !imported);
    const paths: string[] = [];
    let bytes = totalBytes(own) + STEP_BYTES;
    for (const oldest of own.toReversed()) {
      if (bytes <= this.settings.value.maxMegabytes * MEGABYTE && own.length - paths.length <= MAX_OWN_FILES) break;
      if (oldest.name === this.writing) continue;
      paths.push(this.pathOf(oldest.name));
      bytes -= oldest.bytes;
    }
    return paths;
  }
}

const cannot = (done: string) => (error: unknown) => {
  throw notNow(
    `The recording could not be ${done} (${causeOf(error)}). Check that the data folder is writable and has room.`,
  );
};

async function headerOf(path: string): Promise<RecordingHeader> {
  const file = await open(path);
  try {
    return readHeader((await file.read(Buffer.alloc(MAX_HEADER_BYTES))).buffer).header;
  } finally {
    await file.close();
  }
}
