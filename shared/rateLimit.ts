/** Lets through `perSecond` on average, and twice that in a burst. */
export class RateLimit {
  #allowance: number;
  #checkedAt = performance.now();

  constructor(private readonly perSecond: number) {
    this.#allowance = 2 * perSecond;
  }

  allows(): boolean {
    const now = performance.now();
    this.#allowance = Math.min(2 * this.perSecond, this.#allowance + ((now - this.#checkedAt) * this.perSecond) / 1000);
    this.#checkedAt = now;
    if (this.#allowance < 1) return false;
    this.#allowance--;
    return true;
  }
}
