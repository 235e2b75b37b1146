import { randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import pLimit from 'p-limit';
import { diff, type Patch } from '../../../shared/patch';
import { KEYS, STREAM_ENTRIES, type Bookmark, type Update, type PublicState, type Topic } from './messages';
import { explainRedis, RedisConnection } from './redisConnection';

const HEARTBEAT_MS = 1000;
const TIMEOUT_MS = 10_000;
/** The latest whole state must stay well inside the trimmed stream. */
const WHOLE_AFTER = { ms: 30_000, entries: STREAM_ENTRIES / 3 };
/** With this many unanswered, updates are dropped, and a whole state follows once Redis has caught up. */
const MAX_UNANSWERED = 300;
const TRIM = { strategy: 'MAXLEN', strategyModifier: '~', threshold: STREAM_ENTRIES } as const;
const SHARED_REDIS =
  'Another Gantry is feeding the same Redis. Give each a database of its own, such as /1 at the end of the URL.';

/** The broadcast PC's end: sends each change once, and never waits for Redis. */
export class Publisher {
  readonly #run = randomBytes(6).toString('base64url');
  readonly #redis: RedisConnection;
  readonly #timer = setInterval(() => void this.#heartbeat(), HEARTBEAT_MS).unref();
  #state: PublicState;
  #serial = 0;
  #unanswered = 0;
  /** The last whole state sent. Undefined once an update has been lost, until the next is sent. */
  #whole: { serial: number; atMs: number } | undefined;
  /** Keeps messages in order while a whole state is being packed. */
  readonly #inOrder = pLimit(1);
  #checking = false;
  #sharedUntilMs = 0;

  /** `onStatus` gets what is wrong, or undefined when all is well. */
  constructor(
    url: string,
    state: PublicState,
    private readonly onStatus: (problem: string | undefined) => void,
  ) {
    this.#redis = new RedisConnection(url, TIMEOUT_MS);
    this.#state = state;
    void this.#heartbeat();
  }

  /** `known` is the patch, if the caller has it already. */
  set<Name extends Topic>(topic: Name, value: PublicState[Name], known?: Patch): void {
    const before = this.#state[topic];
    this.#state = { ...this.#state, [topic]: value };
    if (!this.#whole) return;
    const patch = known ?? diff(before, value);
    if (patch !== undefined) this.#post({ kind: 'patch', topic, patch });
  }

  cars(frame: Uint8Array): void {
    this.#post({ kind: 'cars', frame: Buffer.from(frame).toString('base64') });
  }

  close(): void {
    clearInterval(this.#timer);
    this.#redis.close();
  }

  #post(update: Update): void {
    if (this.#unanswered >= MAX_UNANSWERED) this.#whole = undefined;
    if (this.#whole) this.#send(update).catch(() => (this.#whole = undefined));
  }

  #send(update: Update | Promise<Update>): Promise<string> {
    const serial = ++this.#serial;
    this.#unanswered++;
    return this.#inOrder(async () => JSON.stringify({ ...(await update), run: this.#run, serial }))
      .then((message) => this.#redis.run((redis) => redis.xAdd(KEYS.stream, '*', { message }, { TRIM })))
      .finally(() => this.#unanswered--);
  }

  async #heartbeat(): Promise<void> {
    this.#post({ kind: 'heartbeat' });
    if (this.#checking) return;
    this.#checking = true;
    try {
      // Answered after all that was sent before, so it also waits for a backlog to clear.
      const mark = await this.#redis.run((redis) => redis.get(KEYS.bookmark));
      const nowMs = performance.now();
      if (this.#whole && mark && !mark.includes(this.#run)) this.#sharedUntilMs = nowMs + 2 * WHOLE_AFTER.ms;
      if (!mark || this.#wholeIsDue(nowMs)) await this.#sendWhole();
      this.onStatus(nowMs < this.#sharedUntilMs ? SHARED_REDIS : undefined);
    } catch (error) {
      this.#whole = undefined;
      this.onStatus(explainRedis(error));
    } finally {
      this.#checking = false;
    }
  }

  #wholeIsDue(nowMs: number): boolean {
    const whole = this.#whole;
    return !whole || nowMs - whole.atMs >= WHOLE_AFTER.ms || this.#serial - whole.serial >= WHOLE_AFTER.entries;
  }

  async #sendWhole(): Promise<void> {
    // Updates were left out, and a gap in the count is what makes an edge read the whole state.
    if (!this.#whole) this.#serial++;
    this.#whole = { serial: this.#serial, atMs: performance.now() };
    const packing = promisify(gzip)(JSON.stringify(this.#state));
    const id = await this.#send(packing.then((bytes) => ({ kind: 'whole', packed: bytes.toString('base64') })));
    const bookmark: Bookmark = { run: this.#run, id };
    await this.#redis.run((redis) => redis.set(KEYS.bookmark, JSON.stringify(bookmark)));
  }
}
