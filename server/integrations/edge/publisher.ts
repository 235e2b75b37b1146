import { randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { diff, type Patch } from '../../../shared/patch';
import { Turns } from '../../../shared/turns';
import { KEYS, STREAM_ENTRIES, type Bookmark, type News, type PublicState, type Topic } from './messages';
import { explainRedis, RedisLine } from './redisLine';
import { streamWriter } from './stream';

const BEAT_MS = 1000;
const PATIENCE_MS = 10_000;
/** The latest whole state must stay well inside the trimmed stream. */
const WHOLE_AFTER = { ms: 30_000, entries: STREAM_ENTRIES / 3 };
/** With this many unanswered, updates are dropped, and a whole state follows once Redis has caught up. */
const MAX_UNANSWERED = 300;
const RIVAL =
  'Another Gantry is feeding the same Redis. Give each a database of its own, such as /1 at the end of the URL.';

/** The broadcast PC's end: sends each change once, and never lets Redis hold anything up. */
export class Publisher {
  readonly #run = randomBytes(6).toString('base64url');
  readonly #line: RedisLine;
  readonly #write: ReturnType<typeof streamWriter>;
  readonly #timer = setInterval(() => void this.#beat(), BEAT_MS).unref();
  #state: PublicState;
  #serial = 0;
  #unanswered = 0;
  /** Undefined while the stream does not lead to the present state. */
  #whole: { serial: number; atMs: number } | undefined;
  /** Keeps messages in order while a whole state is being packed. */
  readonly #turns = new Turns();
  #beating = false;
  #rivalUntilMs = 0;

  /** `tell` gets what is wrong, or undefined when all is well. */
  constructor(
    url: string,
    state: PublicState,
    private readonly tell: (problem: string | undefined) => void,
  ) {
    this.#line = new RedisLine(url, PATIENCE_MS);
    this.#write = streamWriter(this.#line);
    this.#state = state;
    void this.#beat();
  }

  /** A channel has its patch already. */
  set<Name extends Topic>(topic: Name, value: PublicState[Name], known?: Patch): void {
    const before = this.#state[topic];
    this.#state = { ...this.#state, [topic]: value };
    if (!this.#whole) return;
    const patch = known ?? diff(before, value);
    if (patch !== undefined) this.#post({ kind: 'patch', topic, patch });
  }

  cars(frame: Uint8Array): void {
    this.#post({ kind: 'cars', frame });
  }

  close(): void {
    clearInterval(this.#timer);
    this.#line.close();
  }

  #post(news: News): void {
    if (this.#unanswered >= MAX_UNANSWERED) this.#whole = undefined;
    if (this.#whole) this.#send(news).catch(() => (this.#whole = undefined));
  }

  #send(news: News | Promise<News>): Promise<string> {
    const serial = ++this.#serial;
    this.#unanswered++;
    const ready = this.#turns.take(() => news);
    return ready.then((body) => this.#write({ ...body, run: this.#run, serial })).finally(() => this.#unanswered--);
  }

  async #beat(): Promise<void> {
    this.#post({ kind: 'beat' });
    if (this.#beating) return;
    this.#beating = true;
    try {
      // Answered after all that was sent before, so it also waits for a backlog to clear.
      const mark = await this.#line.run((redis) => redis.get(KEYS.bookmark));
      const nowMs = performance.now();
      if (this.#whole && mark && !mark.includes(this.#run)) this.#rivalUntilMs = nowMs + 2 * WHOLE_AFTER.ms;
      if (!mark || this.#wholeIsDue(nowMs)) await this.#sendWhole();
      this.tell(nowMs < this.#rivalUntilMs ? RIVAL : undefined);
    } catch (error) {
      this.#whole = undefined;
      this.tell(explainRedis(error));
    } finally {
      this.#beating = false;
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
    const id = await this.#send(packing.then((packed) => ({ kind: 'whole', packed })));
    const bookmark: Bookmark = { run: this.#run, id };
    await this.#line.run((redis) => redis.set(KEYS.bookmark, JSON.stringify(bookmark)));
  }
}
