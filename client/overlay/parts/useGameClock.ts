import { useEffect, useState } from 'react';
import type { Session } from '../../../shared/protocol/race';
import { gameClock, gameTimeMs, watchCars } from '../../common/motion';

const TICK_MS = 100;
/** A reading further ahead of the session than this was taken before a seek. */
const MAX_AHEAD_MS = 1500;

/** The game's time between two updates of the session, for a stopwatch. It costs nothing unless `running`. */
export function useGameClock({ timeMs, rate }: Session, running: boolean): number {
  const [readingMs, setReadingMs] = useState(0);
  useEffect(() => {
    if (!running || rate <= 0) return;
    const stop = watchCars();
    // Lap and pit times are shown as they arrive, so the clock's delay is added back.
    const timer = setInterval(() => setReadingMs(gameTimeMs() + gameClock.delayMs * rate), TICK_MS);
    return () => {
      stop();
      clearInterval(timer);
    };
  }, [rate, running]);
  return readingMs > timeMs && readingMs - timeMs <= MAX_AHEAD_MS * rate ? readingMs : timeMs;
}
