/** The wall clock. It is handed to the engine, so that a test can run an hour in a second. */
export interface Clock {
  /** Milliseconds that only go forward. */
  now(): number;
  /** Milliseconds since 1970, for times that are stored. */
  date(): number;
  /** Returns the function that stops it. */
  every(ms: number, task: () => void): () => void;
}

export const sleep = (clock: Clock, ms: number): Promise<void> =>
  new Promise((resolve) => {
    const stop = clock.every(ms, () => {
      stop();
      resolve();
    });
  });

/** After a late turn, the next comes no sooner than this share of a period. */
const SHORTEST_SHARE = 2 / 3;

export const SYSTEM_CLOCK: Clock = {
  now: () => performance.now(),
  date: () => Date.now(),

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
