import { createHash, timingSafeEqual } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../shared/refusal';

const FREE_FAILURES = 3;
const MAX_DELAY_MS = 1000;
const MAX_WAITING = 16;
const FORGET_AFTER_MS = 60_000;
const MAX_ADDRESSES = 10_000;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Takes the same time wherever the two differ, and whatever their lengths. */
const sameSecret = (given: string, secret: string): boolean => timingSafeEqual(digest(given), digest(secret));

/** Decides who belongs to the crew. Without a token, everyone who can reach the server does. */
export class Gate {
  readonly #wrongTokens = new Map<string, { failures: number; waiting: number; lastAt: number }>();

  /** With `viewersOnly` there is no crew at all. */
  constructor(
    private readonly token: string | undefined,
    private readonly viewersOnly = false,
  ) {}

  /** The answer for someone who was not admitted. */
  refusal(): Refusal {
    if (this.viewersOnly)
      return new Refusal(403, 'This server only shows the race. Changes are made on the broadcast PC.');
    return new Refusal(
      401,
      'This needs the control token, sent as "Authorization: Bearer TOKEN". The desk shows it under Set-up > Crew.',
    );
  }

  /** After a few wrong tokens an address waits for every answer, so the delay does not show which token is right. */
  async admits(given: unknown, address: string): Promise<boolean> {
    if (this.viewersOnly) return false;
    if (this.token === undefined) return true;
    if (typeof given !== 'string' || given === '') return false;

    const known = this.#wrongTokens.get(address);
    const fresh = { failures: 0, waiting: 0, lastAt: 0 };
    const record = known && performance.now() - known.lastAt < FORGET_AFTER_MS ? known : fresh;
    if (record.failures >= FREE_FAILURES) {
      if (record.waiting >= MAX_WAITING) throw new Refusal(429, 'Too many wrong tokens. Wait a moment.');
      record.waiting++;
      await sleep(Math.min(MAX_DELAY_MS, 25 * 2 ** (record.failures - FREE_FAILURES)));
      record.waiting--;
    }

    this.#wrongTokens.delete(address);
    if (sameSecret(given, this.token)) return true;
    this.#wrongTokens.set(address, Object.assign(record, { failures: record.failures + 1, lastAt: performance.now() }));
    const [oldest] = this.#wrongTokens.keys();
    if (oldest !== undefined && this.#wrongTokens.size > MAX_ADDRESSES) this.#wrongTokens.delete(oldest);
    return false;
  }
}
