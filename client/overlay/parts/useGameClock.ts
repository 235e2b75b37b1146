import { useEffect, useState } from 'react';
import type { Session } from '../../../shared/protocol/race';

const TICK_MS = 100;
/** Without news for this long, the clock waits instead of running away. */
const MAX_AHEAD_MS = 600;

/** The game's time between two updates of the session, for a running stopwatch. It costs nothing unless `running`. */
export function useGameClock({ timeMs, rate }: Session, running: boolean): number {
  const [ahead, setAhead] = useState({ ofMs: timeMs, byMs: 0 });

  useEffect(() => {
    if (!running || rate <= 0) return;
    const heardMs = performance.now();
    const timer = setInterval(() => {
      const sinceMs = performance.now() - heardMs;
      if (sinceMs > MAX_AHEAD_MS) clearInterval(timer);
      else setAhead({ ofMs: timeMs, byMs: sinceMs * rate });
    }, TICK_MS);
    return () => clearInterval(timer);
  }, [timeMs, rate, running]);

  // An update that arrives a little late must not turn the stopwatch back.
  const guessMs = ahead.ofMs + ahead.byMs;
  return rate > 0 && ahead.ofMs <= timeMs ? Math.max(timeMs, guessMs) : timeMs;
}
