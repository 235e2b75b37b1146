const KEPT = 9;
const STEADY_MS = 30;

/** Where the race or qualifying time in lap packets starts on the game's clock. The two need not share a zero. */
export class RaceZero {
  atMs: number | undefined;
  readonly #readings: number[] = [];
  #lateCar: number | undefined;

  /** Returns the true time if the packets of two cars in a row show that the clock is slow. */
  onTiming(plid: number, totalMs: number, nowMs: number, stepMs: number): number | undefined {
    if (this.atMs !== undefined && this.#readings.length >= 3 && this.atMs + totalMs - nowMs > 2 * stepMs + 100) {
      const agreed = this.#lateCar !== undefined && this.#lateCar !== plid;
      this.#lateCar = agreed ? undefined : plid;
      return agreed ? this.atMs + totalMs : undefined;
    }
    this.#lateCar = undefined;
    if (this.#readings.push(nowMs + stepMs / 2 - totalMs) > KEPT) this.#readings.shift();
    const median = this.#readings.toSorted((a, b) => a - b)[this.#readings.length >> 1] ?? 0;
    if (this.atMs === undefined || Math.abs(median - this.atMs) > STEADY_MS) this.atMs = Math.round(median);
    return undefined;
  }
}
