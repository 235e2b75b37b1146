/** The wall clock, which tests replace. */
export interface Clock {
  now(): number;
  /** Returns the function that stops it. */
  every(ms: number, task: () => void): () => void;
}

/** After a late turn, the next comes no sooner than this share of a period. */
const SHORTEST_SHARE = 2 / 3;

export const SYSTEM_CLOCK: Clock = {
  now: () => performance.now(),

  // `setInterval` counts each period from when the last turn really ran. On Windows, whose timers fire every 15.6 ms,
  // a period of nearly that would then miss every other tick. This keeps to the beat instead.
  every(ms, task) {
    let dueMs = performance.now() + ms;
    let timer = setTimeout(turn, ms);
    function turn(): void {
      const nowMs = performance.now();
      dueMs = Math.max(dueMs + ms, nowMs + ms * SHORTEST_SHARE);
      timer = setTimeout(turn, Math.round(dueMs - nowMs));
      task();
    }
    return () => clearTimeout(timer);
  },
};
