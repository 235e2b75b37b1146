// For Vitest. Unlike its fake timers, this leaves every other timer to run, so sockets and `fetch` work as usual.
import { onTestFinished, vi } from 'vitest';

/**
 * Watches the timers that are set from now until the test ends. The returned `skipWait(ms)` fires those of exactly
 * that length at once, as if their time were up.
 */
export function watchTimers() {
  const waiting = new Map();
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const clear = (timer) => {
    waiting.delete(timer);
    clearTimeout(timer);
  };
  vi.stubGlobal('clearTimeout', clear);
  vi.stubGlobal('clearInterval', clear);
  vi.stubGlobal('setTimeout', (task, ms, ...values) => {
    const timer = setTimeout(() => (waiting.delete(timer), task(...values)), ms);
    waiting.set(timer, { ms, fire: () => (clear(timer), task(...values)) });
    return timer;
  });
  vi.stubGlobal('setInterval', (task, ms, ...values) => {
    const timer = setInterval(task, ms, ...values);
    waiting.set(timer, { ms, fire: () => (timer.refresh(), task(...values)) });
    return timer;
  });
  onTestFinished(() => void vi.unstubAllGlobals());

  return function skipWait(ms) {
    for (const [timer, wait] of [...waiting]) if (wait.ms === ms && waiting.has(timer)) wait.fire();
  };
}
