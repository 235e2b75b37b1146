import { RateLimit } from '../../shared/rateLimit';
import { Refusal } from '../../shared/refusal';
import { READS_PER_SECOND } from './limits';
import { isLoopback } from './origin';

const MAX_ADDRESSES = 10_000;

/** Keeps one reader on another machine from using up the broadcast PC. */
export class ReaderLimit {
  readonly #rates = new Map<string, RateLimit>();

  check(address: string): void {
    if (isLoopback(address.replace(/^::ffff:/, ''))) return;
    if (this.#rates.size >= MAX_ADDRESSES) this.#rates.clear();
    const rate = this.#rates.get(address) ?? new RateLimit(READS_PER_SECOND);
    this.#rates.set(address, rate);
    if (!rate.allows())
      throw new Refusal(429, `Gantry answers ${READS_PER_SECOND} requests a second from one address.`);
  }
}
