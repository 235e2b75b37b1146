/** The first estimate is made quickly. A correction needs a longer count. */
const FIRST = { sets: 4, ms: 1000 };
const LATER = { sets: 80, ms: 4000 };
const ROUND_MS = [500, 100, 50, 10, 1];

/** The roundest interval that lets `sets` sets fall in `spanMs`, give or take one at the ends. */
function roundest(spanMs: number, sets: number): number {
  const rounded = ROUND_MS.map((step) => Math.max(1, Math.round(spanMs / sets / step)) * step);
  return rounded.find((intervalMs) => fits(intervalMs, spanMs, sets)) ?? Math.max(1, Math.round(spanMs / sets));
}

/** The 10 ms allow for InSim 9's clock, which counts hundredths. */
const fits = (intervalMs: number, spanMs: number, sets: number): boolean =>
  Math.abs(spanMs - sets * intervalMs) < intervalMs + 10;

/** A relay does not say how often it sends positions, so they are counted between readings of the game's clock. */
export class IntervalMeter {
  intervalMs: number | undefined;
  #fromMs: number | undefined;
  #lastMs = 0;
  #sets = 0;
  #setSinceReading = false;
  /** What the last count gave, if it disagreed. A seek or dropped sets spoil one count, but not two alike. */
  #candidateMs: number | undefined;

  restart(): void {
    this.#fromMs = undefined;
  }

  set(): void {
    this.#sets++;
    this.#setSinceReading = true;
  }

  time(timeMs: number): void {
    const moving = timeMs > this.#lastMs;
    const afterSet = this.#setSinceReading;
    this.#lastMs = timeMs;
    this.#setSinceReading = false;
    if (!moving) return this.restart();
    if (!afterSet) return;
    if (this.#fromMs !== undefined) {
      const spanMs = timeMs - this.#fromMs;
      const needed = this.intervalMs === undefined ? FIRST : LATER;
      if (this.#sets < needed.sets || spanMs < needed.ms) return;
      this.#conclude(spanMs, this.#sets);
    }
    this.#fromMs = timeMs;
    this.#sets = 0;
  }

  #conclude(spanMs: number, sets: number): void {
    const measuredMs = roundest(spanMs, sets);
    const agrees = this.intervalMs !== undefined && fits(this.intervalMs, spanMs, sets);
    const confirmed = this.#candidateMs !== undefined && fits(this.#candidateMs, spanMs, sets);
    if (!agrees && (this.intervalMs === undefined || confirmed)) this.intervalMs = measuredMs;
    this.#candidateMs = agrees ? undefined : measuredMs;
  }
}
