import type { CarPosition } from './events';

/** In metres a second. */
const RACING_SPEED = 10;
/** Time enough to start Gantry again. */
const BREAK_MS = 60_000;

/** Cars that race on while the clock runs on have not been restarted, though an admin may have reset their laps. */
export const racedOn = (advancedMs: number, cars: readonly CarPosition[]): boolean =>
  advancedMs >= 0 && advancedMs < BREAK_MS && cars.some(({ speed }) => speed > RACING_SPEED);
