// The one rule for who finished where. The tower, the banners, the exports and the points all go by it.
import type { Decision, Placing, ResultRules } from '../../shared/protocol/results';
import type { FinalResult } from './ledger/entrant';
import type { Gap } from './motion/gaps';

export const DEFAULT_RULES: ResultRules = { classifiedPercent: null };

export type Amendment = Pick<Decision, 'car' | 'addMs' | 'addLaps' | 'disqualify'>;

/** How far one car has got, by the game alone. */
export interface Outcome {
  id: string;
  className: string;
  /** `stopped` is a car that has left, or is in the garage, or is parked. */
  state: 'finished' | 'racing' | 'stopped';
  laps: number;
  bestLapMs: number | null;
  /** The race time at which it completed its last lap. */
  lastLapAtMs: number | null;
  /** To the first car on the road, in a race. */
  gapMs: number | null;
  lapsDown: number;
  result: FinalResult | null;
}

export interface Field<Car extends Outcome> {
  race: boolean;
  /** Nobody can finish any more. */
  over: boolean;
  /** In their order on the road, or by best lap outside races. */
  cars: readonly Car[];
}

export interface Placed<Car extends Outcome = Outcome> extends Placing {
  car: Car;
  /** The stewards' part of `penaltyMs`. */
  addedMs: number;
  /** The laps that it is ranked by. A car that is on its way to the flag counts the lap that it is on. */
  rankLaps: number;
  /** Orders cars that are level on `rankLaps`. */
  rankMs: number;
}

/** Later than any race time, and still exact when a time is added. */
const LATER_MS = 1e12;

function amended<Car extends Outcome>(car: Car, amendments: readonly Amendment[]): Placed<Car> {
  const { result } = car;
  let { laps } = car;
  let addedMs = 0;
  let disqualified = result?.disqualified ?? false;
  for (const amendment of amendments) {
    if (amendment.car !== car.id) continue;
    laps += amendment.addLaps;
    addedMs += amendment.addMs;
    disqualified ||= amendment.disqualify;
  }
  return {
    car,
    position: 0,
    classPosition: 0,
    laps: Math.max(0, laps),
    totalMs: result && Math.max(0, result.totalMs + addedMs),
    penaltyMs: (result?.penaltyMs ?? 0) + addedMs,
    addedMs,
    bestLapMs: car.bestLapMs,
    disqualified,
    classified: !disqualified && car.state !== 'stopped',
    rankLaps: 0,
    rankMs: 0,
  };
}

/** Time that the stewards add goes on the best lap. */
function rankByBestLap(field: Placed[]): void {
  for (const placed of field) {
    if (placed.bestLapMs !== null) placed.bestLapMs = Math.max(0, placed.bestLapMs + placed.addedMs);
    placed.classified = !placed.disqualified && placed.bestLapMs !== null;
    placed.rankMs = placed.bestLapMs ?? LATER_MS;
  }
}

/** Time and laps are applied at the flag, so that until then the order is the one that viewers see. */
function rankOnRoad(field: Placed[]): void {
  for (const placed of field) placed.laps = placed.car.laps;
}

function rankAsStopped(placed: Placed): void {
  placed.classified = false;
  placed.rankLaps = placed.laps;
  placed.rankMs = 2 * LATER_MS + (placed.car.lastLapAtMs ?? LATER_MS);
}

function rankAtFlag(field: Placed[], over: boolean): void {
  const flagLaps = Math.max(...field.map(({ car }) => (car.state === 'finished' ? car.laps : 0)));
  let aheadMs = 0;
  for (const placed of field) {
    const { state, laps, result, lastLapAtMs } = placed.car;
    if (state === 'finished') {
      // A finish that only the positions have shown has no time yet.
      aheadMs = result ? result.totalMs - result.penaltyMs : (lastLapAtMs ?? aheadMs);
      placed.rankLaps = placed.laps;
      placed.rankMs = aheadMs + placed.penaltyMs;
    } else if (state === 'racing' && !over) {
      placed.rankLaps = placed.laps + (laps < flagLaps ? 1 : 0);
      placed.rankMs = LATER_MS;
    } else rankAsStopped(placed);
  }
}

/** A race that was ended before the flag stands as it was on the road, where gaps take the place of times. */
function rankCutShort(field: Placed[]): void {
  const leaderLaps = field[0]?.car.laps ?? 0;
  let gapMs = 0;
  let lapsDown = 0;
  for (const placed of field) {
    const { car } = placed;
    if (car.state === 'stopped') rankAsStopped(placed);
    else {
      gapMs = Math.max(gapMs, car.gapMs ?? 0);
      lapsDown = Math.max(lapsDown, car.lapsDown);
      placed.rankLaps = leaderLaps - lapsDown + placed.laps - car.laps;
      placed.rankMs = gapMs + placed.addedMs;
    }
  }
}

function classifyByDistance(field: Placed[], { classifiedPercent }: ResultRules): void {
  if (classifiedPercent === null) return;
  const winnerLaps = Math.max(0, ...field.map(({ classified, laps }) => (classified ? laps : 0)));
  for (const placed of field) {
    const farEnough = placed.laps > 0 && placed.laps * 100 >= winnerLaps * classifiedPercent;
    placed.classified ||= farEnough && !placed.disqualified;
  }
}

const gamePlace = ({ car }: Placed): number => car.result?.position ?? LATER_MS;

/**
 * Classified cars come first, then the rest, then the disqualified. Each group goes by laps, then time, then the game's
 * own place, and otherwise stays in the order given.
 */
export function classify<Car extends Outcome>(
  { race, over, cars }: Field<Car>,
  amendments: readonly Amendment[],
  rules: ResultRules,
): Placed<Car>[] {
  const field = cars.map((car) => amended(car, amendments));
  const flagOut = cars.some(({ state }) => state === 'finished');
  const decided = race && (flagOut || over);
  if (!race) rankByBestLap(field);
  else if (flagOut) rankAtFlag(field, over);
  else if (over) rankCutShort(field);
  else rankOnRoad(field);
  if (decided) classifyByDistance(field, rules);

  const group = ({ disqualified, classified }: Placed): number => (disqualified ? 2 : decided && !classified ? 1 : 0);
  field.sort(
    (a, b) => group(a) - group(b) || b.rankLaps - a.rankLaps || a.rankMs - b.rankMs || gamePlace(a) - gamePlace(b),
  );
  const counts = new Map<string, number>();
  field.forEach((placed, index) => {
    placed.position = index + 1;
    placed.classPosition = (counts.get(placed.car.className) ?? 0) + 1;
    counts.set(placed.car.className, placed.classPosition);
  });
  return field;
}

/** The gap between two cars as they are classified. `measured` is the one on the road, which only a race has. */
export function classifiedGap(race: boolean, ahead: Placed, behind: Placed, measured: Gap): Gap {
  if (!race) return { ms: ahead.classified && behind.classified ? behind.rankMs - ahead.rankMs : null, laps: 0 };
  const finished = ahead.car.state === 'finished' && behind.car.state === 'finished';
  const lapsGiven = ahead.laps - ahead.car.laps - (behind.laps - behind.car.laps);
  const racing = behind.car.state === 'racing' && behind.classified;
  const laps = Math.max(0, racing ? measured.laps + lapsGiven : ahead.laps - behind.laps);
  if (!behind.classified) return { ms: null, laps };
  // Only in a race that was cut short is a car that has not finished ranked by a time.
  const cutShort = racing && behind.rankMs > 0 && behind.rankMs < LATER_MS;
  if (cutShort && laps === 0 && (ahead.addedMs !== 0 || behind.addedMs !== 0)) {
    return { ms: Math.max(0, behind.rankMs - ahead.rankMs), laps };
  }
  if (!finished) return { ms: measured.ms, laps };
  const ms = laps === 0 ? behind.rankMs - ahead.rankMs : measured.ms && measured.ms + behind.addedMs - ahead.addedMs;
  return { ms: ms && Math.max(0, ms), laps };
}
