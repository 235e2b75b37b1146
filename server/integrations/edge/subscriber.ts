import { setTimeout as sleep } from 'node:timers/promises';
import { Signal } from '../../../shared/signal';
import { KEYS, STREAM_ENTRIES, type Bookmark, type Message } from './messages';
import { explainRedis, RedisConnection } from './redisConnection';
import { Replica } from './replica';

const BLOCK_MS = 1000;
const TIMEOUT_MS = 8000;
const RETRY_MS = 500;
/** The broadcast PC sends a heartbeat every second. */
const STALE_MS = 4000;
/** Older car positions are of no use to anybody. */
const LATE_CARS_MS = 500;

interface Entry {
  id: string;
  message: { message?: string };
}

/** An entry's id starts with the time on Redis's clock. */
const timeOf = (id: string): number => Number.parseInt(id, 10);

/** An edge's end: reads the stream from the latest whole state on, and again from there after any failure. */
export class Subscriber {
  readonly replica = new Replica();
  readonly cars = new Signal<Uint8Array>();
  /** After each attempt to read: what is wrong, or undefined. */
  readonly polled = new Signal<string | undefined>();
  readonly #redis: RedisConnection;
  #closed = false;
  /** The last entry read; undefined to start again from the bookmark. */
  #after: string | undefined;
  #bookmarkId = '';
  /** While reading a backlog: the time on Redis's clock. */
  #catchingUpToMs: number | undefined;
  #lastMessageAtMs = -Infinity;
  #missed = false;

  constructor(url: string) {
    this.#redis = new RedisConnection(url, TIMEOUT_MS);
    void this.#follow();
  }

  get stale(): boolean {
    return performance.now() - this.#lastMessageAtMs > STALE_MS;
  }

  close(): void {
    this.#closed = true;
    this.#redis.close();
  }

  async #follow(): Promise<void> {
    while (!this.#closed) {
      try {
        for (const { id, message: fields } of await this.#read()) {
          // An entry without the field is from another version of Gantry.
          if (fields.message) this.#onMessage(JSON.parse(fields.message) as Message, id);
        }
        this.polled.emit(undefined);
      } catch (error) {
        this.#after = undefined;
        this.polled.emit(explainRedis(error));
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
  }

  async #read(): Promise<Entry[]> {
    this.#catchingUpToMs = undefined;
    if (this.#after === undefined || this.#missed || this.stale) await this.#rewind();
    const from = { key: KEYS.stream, id: this.#after ?? '0' };
    // A whole backlog comes in one reply, so that viewers are not shown old states one by one.
    const options = { BLOCK: BLOCK_MS, COUNT: 2 * STREAM_ENTRIES };
    const reply = (await this.#redis.run((redis) => redis.xRead(from, options))) as { messages: Entry[] }[] | null;
    const entries = reply?.[0]?.messages ?? [];
    this.#after = entries.at(-1)?.id ?? from.id;
    return entries;
  }

  /** Goes back to the latest whole state, unless that is the one already read, which would not fill the gap. */
  async #rewind(): Promise<void> {
    this.#missed = false;
    const [mark, [seconds, micros]] = await this.#redis.run((redis) =>
      Promise.all([redis.get(KEYS.bookmark), redis.time()]),
    );
    const id = mark ? (JSON.parse(mark) as Bookmark).id : '';
    if (this.#after !== undefined && id === this.#bookmarkId) return;
    this.#bookmarkId = id;
    this.#after = id ? `${timeOf(id) - 1}` : '0';
    this.#catchingUpToMs = Number(seconds) * 1000 + Number(micros) / 1000;
  }

  #onMessage(message: Message, id: string): void {
    const outcome = this.replica.apply(message);
    this.#missed ||= outcome === 'missed';
    if (outcome !== 'applied') return;
    const ageMs = Math.max(0, (this.#catchingUpToMs ?? 0) - timeOf(id));
    this.#lastMessageAtMs = performance.now() - ageMs;
    if (message.kind === 'cars' && ageMs < LATE_CARS_MS) this.cars.emit(Buffer.from(message.frame, 'base64'));
  }
}
