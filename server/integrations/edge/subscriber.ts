import { setTimeout as sleep } from 'node:timers/promises';
import { Signal } from '../../../shared/signal';
import { KEYS, STREAM_ENTRIES, type Bookmark, type Message } from './messages';
import { explainRedis, RedisLine } from './redisLine';
import { Replica } from './replica';
import { readStream, type Entry } from './stream';

const BLOCK_MS = 1000;
const PATIENCE_MS = 8000;
const RETRY_MS = 500;
/** The broadcast PC says something every second. */
const STALE_MS = 4000;
/** Older car positions are of no use to anybody. */
const LATE_CARS_MS = 500;

/** An entry's id starts with the time on Redis's clock. */
const timeOf = (id: string): number => Number.parseInt(id, 10);

/** An edge's end: reads the stream from the latest whole state on, and again from there after any mishap. */
export class Subscriber {
  readonly replica = new Replica();
  readonly cars = new Signal<Uint8Array>();
  /** After each attempt to read: what is wrong, or undefined. */
  readonly polled = new Signal<string | undefined>();
  readonly #line: RedisLine;
  readonly #stop: () => void;
  /** The last entry read; undefined to start again from the bookmark. */
  #after: string | undefined;
  #bookmarkId = '';
  /** While reading what was written before we came: the time on Redis's clock. */
  #catchingUpToMs: number | undefined;
  #heardAtMs = -Infinity;
  #missed = false;

  constructor(url: string) {
    this.#line = new RedisLine(url, PATIENCE_MS);
    this.#stop = readStream(
      () => this.#poll(),
      (message, id) => this.#hear(message, id),
    );
  }

  get stale(): boolean {
    return performance.now() - this.#heardAtMs > STALE_MS;
  }

  close(): void {
    this.#stop();
    this.#line.close();
  }

  async #poll(): Promise<Entry[]> {
    try {
      const entries = await this.#read();
      setImmediate(() => this.polled.emit(undefined));
      return entries;
    } catch (error) {
      this.#after = undefined;
      this.polled.emit(explainRedis(error));
      await sleep(RETRY_MS, undefined, { ref: false });
      return [];
    }
  }

  async #read(): Promise<Entry[]> {
    this.#catchingUpToMs = undefined;
    if (this.#after === undefined || this.#missed || this.stale) await this.#rewind();
    const from = { key: KEYS.stream, id: this.#after ?? '0' };
    // A whole backlog comes in one reply, so that viewers never see the past go by.
    const options = { BLOCK: BLOCK_MS, COUNT: 2 * STREAM_ENTRIES };
    const reply = (await this.#line.run((redis) => redis.xRead(from, options))) as { messages: Entry[] }[] | null;
    const entries = reply?.[0]?.messages ?? [];
    this.#after = entries.at(-1)?.id ?? from.id;
    return entries;
  }

  /** A bookmark that has been read from once cannot fill a gap after it. */
  async #rewind(): Promise<void> {
    this.#missed = false;
    const [mark, [seconds, micros]] = await this.#line.run((redis) =>
      Promise.all([redis.get(KEYS.bookmark), redis.time()]),
    );
    const id = mark ? (JSON.parse(mark) as Bookmark).id : '';
    if (this.#after !== undefined && id === this.#bookmarkId) return;
    this.#bookmarkId = id;
    this.#after = id ? `${timeOf(id) - 1}` : '0';
    this.#catchingUpToMs = Number(seconds) * 1000 + Number(micros) / 1000;
  }

  #hear(message: Message, id: string): void {
    const outcome = this.replica.hear(message);
    this.#missed ||= outcome === 'missed';
    if (outcome !== 'taken') return;
    const ageMs = Math.max(0, (this.#catchingUpToMs ?? 0) - timeOf(id));
    this.#heardAtMs = performance.now() - ageMs;
    if (message.kind === 'cars' && ageMs < LATE_CARS_MS) this.cars.emit(message.frame);
  }
}
