import { RateLimit } from '../../shared/rateLimit';
import { Refusal } from '../../shared/refusal';
import { isLoopback } from './origin';

/** A path of 1,000 keys is about a quarter of this. */
export const MAX_COMMAND_BYTES = 1_000_000;

/** For each socket, and for all changes over HTTP together. Dragging in the editor sends about 60. */
export const MESSAGES_PER_SECOND = 500;

/** For each address beyond loopback. The timing page asks for a few a lap. */
const READS_PER_SECOND = 50;

export const tooFast = (): Refusal =>
  new Refusal(429, `Gantry takes ${MESSAGES_PER_SECOND} requests a second at most.`);

/** Keeps one reader on another machine from overloading the broadcast PC. */
export class ReaderLimit {
  readonly #rate = new RateLimit(READS_PER_SECOND);

  async check(address: string): Promise<void> {
    if (isLoopback(address.replace(/^::ffff:/, '')) || (await this.#rate.allows(address))) return;
    throw new Refusal(429, `Gantry answers ${READS_PER_SECOND} requests a second from one address.`);
  }
}
