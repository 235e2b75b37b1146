import type { Notices } from '../../../shared/notices';
import type { RecordingHeader } from '../../../shared/protocol/recordings';
import { causeOf } from '../../../shared/refusal';
import { encodeHeader, waitMarker } from '../../lfs/recording/format';
import type { Journal } from '../../lfs/recording/journal';
import { atomicWrite } from '../../store/atomicWrite';
import type { LastRunFile } from '../../store/lastRunFile';
import { GrowingFile } from './growingFile';
import type { Library } from './library';

const NOTICE = 'recording';
const JOURNAL_NOTICE = 'journal';
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 30_000;
/** Playback skips the rest of a longer silence. */
const MAX_WAIT_MS = 2000;
/** Shorter waits add up until they are worth a marker. */
const MIN_WAIT_MS = 4;
/** The limits on size are checked each time a recording has grown by this, not at every set. */
const CHECK_BYTES = 25_000;

/** A kill must not lose a lap time. Positions matter less, and each write wakes two threads. */
const JOURNAL_FLUSH_MS = 100;
const RECORDING_FLUSH_MS = 1000;

/** When to try again. A disk that fails again and again must not be left with a new part for every second. */
class Retry {
  /** 0 until the first failure. */
  atMs = 0;
  #waitMs = FIRST_RETRY_MS;

  get due(): boolean {
    return performance.now() >= this.atMs;
  }

  failed(): void {
    const now = performance.now();
    const inARow = this.atMs > 0 && now - this.atMs < LAST_RETRY_MS;
    this.#waitMs = inARow ? Math.min(LAST_RETRY_MS, this.#waitMs * 1.5) : FIRST_RETRY_MS;
    this.atMs = now + this.#waitMs;
  }
}

interface Part {
  name: string;
  journal: Journal;
  recording: GrowingFile;
  /** Undefined after a failure, until it is tried again. The recording goes on without it. */
  journalFile?: GrowingFile;
  startBytes: number;
  /** Its size when that was last held against the limits. */
  checkedBytes: number;
}

/** Not joined, since late in a long race that would copy many megabytes. */
const startOf = (header: RecordingHeader, journal: Journal): Buffer[] => [encodeHeader(header), journal.records];
const sizeOf = (buffers: Buffer[]): number => buffers.reduce((sum, { length }) => sum + length, 0);

/** Writes the two files of the session under way: the latest part of its recording, and its journal. */
export class RecordingWriter {
  #part: Part | undefined;
  #closing: Promise<unknown> = Promise.resolve();
  #writtenAt = 0;
  readonly #retry = new Retry();
  readonly #journalRetry = new Retry();

  constructor(
    private readonly library: Library,
    private readonly storedJournal: Pick<LastRunFile<Journal>, 'path' | 'hasChanged' | 'replace'>,
    private readonly notices: Notices,
  ) {}

  /** `journal` has already taken these records, and `added` is what it kept of them. */
  write(journal: Journal, records: Buffer[], added: Buffer | undefined): void {
    if (this.#part && this.#part.journal !== journal) void this.close();
    const part = this.#part;
    const now = performance.now();
    if (!part) {
      // The file is named after its session, so it waits until that is known. The journal holds all until then.
      const { cars, format } = journal.facts;
      return this.#retry.due && cars.length > 0 && format.track !== '' ? this.#open(journal, now) : undefined;
    }

    const waitMs = Math.floor(now - this.#writtenAt);
    if (waitMs >= MIN_WAIT_MS) {
      part.recording.append(waitMarker(Math.min(waitMs, MAX_WAIT_MS)));
      this.#writtenAt += waitMs;
    }
    for (const record of records) part.recording.append(record);
    if (part.journalFile && added) part.journalFile.append(added);
    if (!part.journalFile && journal.header && this.#journalRetry.due) this.#openJournal(part, journal.header);
    if (part.recording.size - part.checkedBytes >= CHECK_BYTES) this.#checkSize(part);
  }

  #checkSize(part: Part): void {
    part.checkedBytes = part.recording.size;
    this.library.grew(part.checkedBytes);
    if (part.checkedBytes - part.startBytes >= this.library.partBytes) void this.close();
  }

  /** The next write begins a new part. Resolves when everything is on disk. */
  async close(): Promise<void> {
    const part = this.#part;
    this.#part = undefined;
    if (part) {
      const closed = Promise.all([part.recording.close(), part.journalFile?.close()]);
      this.#closing = closed.then(() => this.library.finished(part.name));
    }
    await this.#closing;
  }

  #open(journal: Journal, now: number): void {
    // The recorder may then have gone on with that journal.
    if (this.storedJournal.hasChanged()) return;
    const { track, kind } = journal.facts.format;
    const before = journal.header;
    const header = before
      ? { ...before, part: before.part + 1 }
      : { startedAt: new Date().toISOString(), track, kind, part: 1 };
    const name = this.library.freeName(header);
    const start = startOf(header, journal);
    const path = this.library.pathOf(name);
    const closing = this.#closing;
    const create = (): Promise<void> => closing.then(() => atomicWrite(path, start));
    const onFailure = (error: unknown): void => void (this.#part === part && this.#failed(error));
    const recording = new GrowingFile(path, sizeOf(start), create, RECORDING_FLUSH_MS, onFailure);
    const part: Part = { name, journal, recording, startBytes: sizeOf(start), checkedBytes: 0 };
    this.#part = part;
    this.#writtenAt = now;
    journal.header = header;
    this.#openJournal(part, header);

    void recording.created.then(() => {
      if (this.#part === part) {
        this.notices.clear(NOTICE);
        return this.library.began(name);
      }
      if (now < this.#retry.atMs && journal.header === header) journal.header = before;
    });
  }

  #openJournal(part: Part, header: RecordingHeader): void {
    const start = startOf(header, part.journal);
    // Windows cannot replace the journal while the part before has it open.
    const closing = this.#closing;
    const create = async (): Promise<void> => {
      await closing;
      await this.storedJournal.replace(start);
      this.notices.clear(JOURNAL_NOTICE);
    };
    const file = new GrowingFile(this.storedJournal.path, sizeOf(start), create, JOURNAL_FLUSH_MS, (error) => {
      void file.close();
      part.journalFile = undefined;
      this.#journalRetry.failed();
      const text =
        `session.journal cannot be written (${causeOf(error)}), perhaps because a virus scanner or a sync program has it. ` +
        'The recording goes on, and Gantry keeps trying. Until then, a crash would lose the lap times.';
      void part.recording.created.then(() => this.#part === part && this.notices.raise(JOURNAL_NOTICE, text));
    });
    part.journalFile = file;
  }

  #failed(error: unknown): void {
    this.notices.clear(JOURNAL_NOTICE);
    this.notices.raise(
      NOTICE,
      `The session is not being recorded (${causeOf(error)}). Check that the data folder is writable and has room. ` +
        'Timing goes on, and recording starts again by itself.',
    );
    this.#retry.failed();
    void this.close();
  }
}
