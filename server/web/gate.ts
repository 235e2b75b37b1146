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

const tokenNeeded = (): Refusal =>
  new Refusal(
    401,
    'This needs the control token, sent as "Authorization: Bearer TOKEN". The desk shows it under Set-up > Crew.',
  );

/** Decides who belongs to the crew. Without a token, everyone who can reach the server does. */
export class Gate {
  readonly #suspects = new Map<string, { failures: number; waiting: number; lastAt: number }>();

  /** With `viewersOnly` there is no crew at all. */
  constructor(
    private readonly token: string | undefined,
    private readonly viewersOnly = false,
  ) {}

  /** What to tell someone who was not admitted. */
  refusal(): Refusal {
    if (!this.viewersOnly) return tokenNeeded();
    return new Refusal(403, 'This server only shows the race. Changes are made on the broadcast PC.');
  }

  /** An address that keeps failing waits for every answer, right or wrong, so the delay gives nothing away. */
  async admits(given: unknown, address: string): Promise<boolean> {
    if (this.viewersOnly) return false;
    if (this.token === undefined) return true;
    if (typeof given !== 'string' || given === '') return false;

    const known = this.#suspects.get(address);
    const fresh = { failures: 0, waiting: 0, lastAt: 0 };
    const suspect = known && performance.now() - known.lastAt < FORGET_AFTER_MS ? known : fresh;
    if (suspect.failures >= FREE_FAILURES) {
      if (suspect.waiting >= MAX_WAITING) throw new Refusal(429, 'Too many wrong tokens. Wait a moment.');
      suspect.waiting++;
      await sleep(Math.min(MAX_DELAY_MS, 25 * 2 ** (suspect.failures - FREE_FAILURES)));
      suspect.waiting--;
    }

    this.#suspects.delete(address);
    if (sameSecret(given, this.token)) return true;
    this.#suspects.set(address, Object.assign(suspect, { failures: suspect.failures + 1, lastAt: performance.now() }));
    const [oldest] = this.#suspects.keys();
    if (oldest !== undefined && this.#suspects.size > MAX_ADDRESSES) this.#suspects.delete(oldest);
    return false;
  }
}
