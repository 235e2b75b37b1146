// Five hours of 48 cars through the race model.
import { Race } from '../../server/race';
import { fixed } from './rig';
import { racing } from '../support/racing';

const HOUR_MS = 3_600_000;
const CARS = 48;
const READ_EVERY_MS = 10_000;

function heldMegabytes() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Counts the model's processor time, and not that of making up the race. */
export function longRace() {
  const hours = 5;
  const intervalMs = 50;
  const race = new Race();
  const cars = Array.from({ length: CARS }, () => ({}));
  const game = racing({ connected: false, cars, intervalMs, laps: null, durationMs: hours * HOUR_MS });
  const queue = [];
  const byHour = [];
  game.race.apply = (event) => queue.push(event);
  game.connect();
  let busyMs = 0;
  for (let ms = READ_EVERY_MS; ms <= hours * HOUR_MS; ms += READ_EVERY_MS) {
    for (let plid = 1; plid <= CARS; plid++)
      game.car(plid).speed = 24 - plid / 50 + Math.sin(plid * 12.9 + ms / 40_000) / 2;
    game.runTo(ms);
    busyMs -= cpuMs();
    for (const event of queue.splice(0)) race.apply(event);
    const laps = race.rows().reduce((sum, row) => sum + row.laps, 0);
    busyMs += cpuMs();
    if (ms % HOUR_MS === 0) byHour.push({ laps, megabytes: heldMegabytes() });
  }
  const first = byHour[0];
  const last = byHour.at(-1);
  const perLap = ((last.megabytes - first.megabytes) * 1000) / (last.laps - first.laps);
  const result = `${fixed(busyMs / 1000, 1)} s of CPU; ${fixed(perLap, 1)} kB more for each lap`;
  return [['Five hours of 48 cars through the model', result, 'under a minute', busyMs < 60_000]];
}
