import { RateLimiterMemory } from 'rate-limiter-flexible';

/** Allows each key `perSecond` on average. It counts over two seconds, so a burst can be twice that. */
export class RateLimit {
  readonly #limiter: RateLimiterMemory;

  constructor(perSecond: number) {
    this.#limiter = new RateLimiterMemory({ points: 2 * perSecond, duration: 2 });
  }

  allows(key = '', cost = 1): Promise<boolean> {
    return this.#limiter.consume(key, cost).then(
      () => true,
      () => false,
    );
  }
}
