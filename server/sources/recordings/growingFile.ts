import { open, type FileHandle } from 'node:fs/promises';
import pLimit from 'p-limit';
import { DoubleBuffer } from '../../lfs/recording/buffers';

const FLUSH_BYTES = 500_000;
const SYNC_MS = 5000;
/** Over a minute of 48 cars at the fastest rate. */
const MAX_BACKLOG_BYTES = 16_000_000;

/** A file that is added to in batches, off the main thread. After its first failure it takes nothing more. */
export class GrowingFile {
  /** Settles when the file has its first bytes, or has failed. */
  readonly created: Promise<void>;
  #file: FileHandle | undefined;
  #waiting = new DoubleBuffer();
  #backlog = 0;
  #unflushed = 0;
  #failed = false;
  #syncedAt = performance.now();
  readonly #queue = pLimit(1);
  #timer: NodeJS.Timeout | undefined;

  constructor(
    path: string,
    /** Bytes written and waiting. */
    public size: number,
    create: () => Promise<void>,
    private readonly flushMs: number,
    private readonly onFailure: (error: unknown) => void,
  ) {
    this.created = this.#run(async () => {
      await create();
      this.#file = await open(path, 'a');
    });
  }

  append(bytes: Buffer): void {
    if (this.#failed) return;
    this.#waiting.add(bytes);
    this.size += bytes.length;
    if ((this.#backlog += bytes.length) > MAX_BACKLOG_BYTES) return this.#fail(new Error('the disk is too slow'));
    if ((this.#unflushed += bytes.length) > FLUSH_BYTES) return void this.#flush();
    this.#timer ??= setTimeout(() => void this.#flush(), this.flushMs).unref();
  }

  async close(): Promise<void> {
    await this.#flush();
    await this.#file?.close().catch(() => undefined);
  }

  #flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#unflushed = 0;
    return this.#run(() => this.#write());
  }

  /** A failure is noted before the next task starts. */
  #run(task: () => Promise<void>): Promise<void> {
    return this.#queue(() => task().catch(this.#fail));
  }

  async #write(): Promise<void> {
    if (this.#failed || !this.#file || this.#backlog === 0) return;
    const batch = this.#waiting.take();
    // `appendFile` takes a turn of the event loop for every 512 kB, and falls behind a fast replay.
    for (let at = 0; at < batch.length;) at += (await this.#file.write(batch, at)).bytesWritten;
    this.#backlog -= batch.length;
    // Writing to a file that someone has deleted succeeds, and keeps nothing.
    if ((await this.#file.stat()).nlink === 0) throw new Error('its file was deleted');
    if (performance.now() - this.#syncedAt < SYNC_MS) return;
    this.#syncedAt = performance.now();
    await this.#file.datasync();
  }

  readonly #fail = (error: unknown): void => {
    if (this.#failed) return;
    this.#failed = true;
    this.#waiting = new DoubleBuffer();
    this.onFailure(error);
  };
}
