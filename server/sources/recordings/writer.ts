import type { Notices } from '../../../shared/notices';
import { causeOf } from '../../../shared/refusal';
import { encodeHeader, waitMarker } from '../../lfs/recording/format';
import type { Journal } from '../../lfs/recording/journal';
import { atomicWrite } from '../../store/atomicWrite';
import { GrowingFile } from './growingFile';
import type { Library } from './library';

const NOTICE = 'recording';
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 30_000;
/** Playback skips the rest of a longer silence. */
const MAX_WAIT_MS = 2000;
/** Shorter waits add up until they are worth a marker. */
const MIN_WAIT_MS = 4;

/** A kill must not lose a lap time. Positions matter less, and each write wakes two threads. */
const JOURNAL_FLUSH_MS = 100;
const RECORDING_FLUSH_MS = 1000;

interface Part {
  name: string;
  recording: GrowingFile;
  journal: GrowingFile;
  startBytes: number;
}

/** Writes the two files of the session under way: the latest part of its recording, and its journal. */
export class RecordingWriter {
  #part: Part | undefined;
  #closing: Promise<unknown> = Promise.resolve();
  #writtenAt = 0;
  #journalWritten = false;
  #retryAt = 0;
  #retryMs = FIRST_RETRY_MS;

  constructor(
    private readonly library: Library,
    private readonly notices: Notices,
  ) {}

  /** The journal has never been written in this run, and the next write tries again. */
  get retrying(): boolean {
    return !this.#part && !this.#journalWritten && this.#retryAt > 0 && performance.now() >= this.#retryAt;
  }

  /** `journal` has already taken these records, and `added` is what it kept of them. */
  write(journal: Journal, records: Buffer[], added: Buffer | undefined): void {
    const part = this.#part;
    const now = performance.now();
    if (!part) {
      // The file is named after its session, so it waits until that is known. The journal holds all until then.
      const { cars, format } = journal.facts;
      return now >= this.#retryAt && cars.length > 0 && format.track !== '' ? this.#open(journal, now) : undefined;
    }

    const waitMs = Math.floor(now - this.#writtenAt);
    if (waitMs >= MIN_WAIT_MS) {
      part.recording.append(waitMarker(Math.min(waitMs, MAX_WAIT_MS)));
      this.#writtenAt += waitMs;
    }
    for (const record of records) part.recording.append(record);
    if (added) part.journal.append(added);
    this.library.grew(part.recording.size);
    if (part.recording.size - part.startBytes >= this.library.partBytes) void this.close();
  }

  /** The next write begins a new part. Resolves when everything is on disk. */
  async close(): Promise<void> {
    const part = this.#part;
    this.#part = undefined;
    if (part) {
      const closed = Promise.all([part.recording.close(), part.journal.close()]);
      this.#closing = closed.then(() => this.library.finished(part.name));
    }
    await this.#closing;
  }

  #open(journal: Journal, now: number): void {
    const { track, kind } = journal.facts.format;
    const before = journal.header;
    const header = before
      ? { ...before, part: before.part + 1 }
      : { startedAt: new Date().toISOString(), track, kind, part: 1 };
    const name = this.library.freeName(header);
    // Not joined, since late in a long race that would copy many megabytes.
    const start = [encodeHeader(header), journal.records];
    const startBytes = start.reduce((sum, { length }) => sum + length, 0);
    // Windows cannot replace the journal while the part before has it open.
    const closing = this.#closing;
    const grow = (path: string, flushMs: number): GrowingFile =>
      new GrowingFile(
        path,
        startBytes,
        async () => {
          await closing;
          await atomicWrite(path, start);
          this.#journalWritten ||= path === this.library.journalPath;
        },
        flushMs,
        (error) => this.#part === part && this.#failed(error),
      );
    const recording = grow(this.library.pathOf(name), RECORDING_FLUSH_MS);
    const journalFile = grow(this.library.journalPath, JOURNAL_FLUSH_MS);
    const part: Part = { name, recording, journal: journalFile, startBytes };
    this.#part = part;
    this.#writtenAt = now;
    journal.header = header;
    void Promise.all([recording.created, journalFile.created]).then(() => {
      if (this.#part === part) {
        this.notices.clear(NOTICE);
        return this.library.began(name);
      }
      if (now < this.#retryAt && journal.header === header) journal.header = before;
    });
  }

  #failed(error: unknown): void {
    this.notices.raise(
      NOTICE,
      `The session is not being recorded (${causeOf(error)}). Check that the data folder is writable and has room. ` +
        'Timing goes on, and recording starts again by itself.',
    );
    // A disk that fails again and again must not be left with a new part for every second.
    const now = performance.now();
    const inARow = now - this.#retryAt < LAST_RETRY_MS;
    this.#retryMs = inARow ? Math.min(LAST_RETRY_MS, this.#retryMs * 1.5) : FIRST_RETRY_MS;
    this.#retryAt = now + this.#retryMs;
    void this.close();
  }
}
