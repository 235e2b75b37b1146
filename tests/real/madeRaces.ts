// Seeded races on the other tracks, and what the standings of each must be at any moment.
import { chartRace, measures, sharedTrack } from './reference';

/** With the time of a lap at a usual pace. */
const TRACKS = { BL1: 70_000, BL1R: 70_000, FE2: 65_000, SO1R: 45_000, AS1: 50_000, AS2: 70_000 };

export function dice(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (low, high) => low + Math.floor(next() * (high - low + 1));
  return { between, chance: (share) => next() < share, pick: (list) => list[between(0, list.length - 1)] };
}

export const onTrack = (code, laps, cars, events = []) =>
  chartRace({ code, track: sharedTrack(code), laps, cars, events });

export function madeRace(seed, { sizes = [1, 2, 3, 6, 12], paces = [0.6, 1, 1, 1, 3] } = {}) {
  const { between, chance, pick } = dice(seed);
  const code = pick(Object.keys(TRACKS));
  const laps = between(1, 6);
  const paceMs = TRACKS[code] * pick(paces);
  const spread = pick([0.01, 0.05, 0.5]);
  const cars = Array.from({ length: pick(sizes) }, (_, index) => {
    const ownMs = paceMs + between(0, paceMs * spread);
    const done = index > 0 && chance(0.2) ? between(1, laps) : laps;
    const numbers = Array.from({ length: done }, (_, lap) => lap + 1);
    const stops = numbers.filter(() => chance(0.15)).map((lap) => ({ lap, ms: between(3000, 40_000) }));
    return {
      plid: 1 + ((seed * 7 + index * 37) % 255),
      car: 'XFG',
      stops,
      leavesAfterMs: pick([1000, 30_000, 200_000]),
      lapMs: numbers.map((lap) => ownMs + between(0, 1500) + (stops.find((stop) => stop.lap === lap)?.ms ?? 0)),
      swaps: stops.filter(() => chance(0.3)).map(({ lap }) => lap),
    };
  });
  return onTrack(code, laps, cars);
}

/** What the game has said of each car by `ms`, and where it is. */
export function truthAt(script, ms) {
  return script.cars.map((car) => {
    const said = script.events.filter(({ plid, at }) => plid === car.plid && at <= ms);
    const last = (type) => said.findLast((event) => event.type === type);
    const finish = last('finish');
    const laps = said.filter(({ type }) => type === 'lap');
    const racing = said.filter(({ at }) => at <= (finish?.at ?? Infinity));
    return {
      car,
      plid: car.plid,
      finish,
      result: last('result'),
      left: last('leave'),
      progress: car.progress(ms),
      userName: (racing.findLast(({ type }) => type === 'swap') ?? car).driver.user,
      laps: laps.length,
      lastLapMs: laps.at(-1)?.lapMs ?? null,
      bestLapMs: laps.length > 0 ? Math.min(...laps.map(({ lapMs }) => lapMs)) : null,
      stops: racing.filter(({ type }) => type === 'stop').length,
      status: finish ? 'finished' : last('leave') ? 'out' : last('pitLane')?.entering ? 'pit' : 'running',
    };
  });
}

export const trueIntervalMs = (ahead, behind, ms) => measures.intervalAt(ahead.car, behind.car, ms);
