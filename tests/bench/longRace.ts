// Five hours of 48 cars through the race model. Alone: npx tsx --expose-gc tests/bench/longRace.ts [interval in ms]
import { pathToFileURL } from 'node:url';
import { Race } from '../../server/race';
import { racing } from '../support/racing';

const HOUR_MS = 3_600_000;
const CARS = 48;
const READ_EVERY_MS = 10_000;

function heldMegabytes() {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** Adds up the time spent in the model, apart from the time spent making up the race. */
class TimedRace extends Race {
  busyMs = 0;

  apply(event) {
    const from = performance.now();
    super.apply(event);
    this.busyMs += performance.now() - from;
  }
}

/** The memory figures mean something only under `--expose-gc`. */
export function longRace({ hours = 5, intervalMs = 50 } = {}) {
  const race = new TimedRace();
  const cars = Array.from({ length: CARS }, () => ({}));
  const game = racing({ race, cars, intervalMs, laps: null, durationMs: hours * HOUR_MS });
  const byHour = [];
  for (let ms = READ_EVERY_MS; ms <= hours * HOUR_MS; ms += READ_EVERY_MS) {
    for (let plid = 1; plid <= CARS; plid++) game.car(plid).speed = 24 - plid / 50 + Math.sin(plid * 12.9 + ms / 40_000) / 2;
    game.runTo(ms).announced.length = 0;
    const laps = race.rows().reduce((sum, row) => sum + row.laps, 0);
    if (ms % HOUR_MS === 0) byHour.push({ laps, megabytes: heldMegabytes() });
  }
  const [first, last] = [byHour[0], byHour.at(-1)];
  return {
    seconds: race.busyMs / 1000,
    microsecondsPerSet: (race.busyMs * 1000) / ((hours * HOUR_MS) / intervalMs),
    bytesPerLap: ((last.megabytes - first.megabytes) * 1e6) / (last.laps - first.laps),
    byHour,
  };
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  console.log(longRace({ intervalMs: Number(process.argv[2] ?? 50) }));
}
