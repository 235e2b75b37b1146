import { mean } from '../../../shared/maths';
import type { Chase } from '../../../shared/protocol/forecasts';
import type { RaceEvent } from '../../../shared/protocol/race';
import { JOIN_MS } from '../events/battleDetector';
import { byClass } from '../events/eventDetectors';
import { LINES_PER_LAP, type Entrant } from '../ledger/entrant';
import type { SessionState } from '../sessionState';
import { isRacingLap, lastLapOf, type TimedLap } from './pace';
import { penaltyStopMs } from './pitLane';

/** A car is caught at the gap at which a battle begins. */
export const CAUGHT_MS = JOIN_MS;
const FEWEST_LAPS = 3;
const MOST_LAPS = 5;
/** A trend of a few laps says nothing of a time much further off than that. */
const HORIZON_LAPS = 10;
/** The mean gain must be this many standard errors above nothing. */
const CLEAR_TREND = 2;
/** A lap this much slower than the car's best of these laps had a mistake or traffic in it, seen or not. */
const SPOILT = 1.03;

const isIncident = (event: RaceEvent): boolean =>
  ['spin', 'off', 'slow', 'stopped'].includes(event.kind) || (event.kind === 'contact' && event.severity !== 'light');

/** The car's latest unbroken run of racing laps, latest first, up to the lap that it is on. */
function undisturbedLaps(session: SessionState, entrant: Entrant, sinceMs: number): TimedLap[] {
  const { history, laps, status, pittedThisLap } = entrant;
  if (status !== 'running' || pittedThisLap || penaltyStopMs(entrant) !== undefined) return [];
  // One more than is needed, since the car ahead crosses the line first.
  const recent = history.slice(-MOST_LAPS - 2).reverse();
  const run: TimedLap[] = [];
  for (const [index, lap] of recent.entries()) {
    if (lap.lap !== laps - index || !isRacingLap(session, lap, recent[index + 1])) break;
    if (lap.endedAtMs - lap.lapMs < sinceMs) break;
    run.push(lap);
  }
  const bestMs = Math.min(...run.map(({ lapMs }) => lapMs));
  const spoilt = run.findIndex(({ lapMs }) => lapMs > bestMs * SPOILT);
  return spoilt < 0 ? run : run.slice(0, spoilt);
}

/** In how many laps a gap will be closed, if its trend is clear and even a gain one standard error less does it in time. */
export function lapsToCatch(gapsMs: number[], lapsLeft: number): number | undefined {
  const gains = gapsMs.slice(1).map((ms, index) => gapsMs[index]! - ms);
  const gainMs = mean(gains);
  const errorMs = Math.sqrt(mean(gains.map((ms) => (ms - gainMs) ** 2)) / (gains.length - 1));
  const toCloseMs = gapsMs.at(-1)! - CAUGHT_MS;
  if (toCloseMs <= 0 || gains.at(-1)! <= 0 || gainMs <= CLEAR_TREND * errorMs) return undefined;
  if (toCloseMs / (gainMs - errorMs) > lapsLeft) return undefined;
  // Trends are picked for being steep, so some of each is luck that will not last: the noisier, the more.
  const laps = Math.ceil(toCloseMs / (gainMs - errorMs ** 2 / gainMs));
  return laps <= HORIZON_LAPS ? laps : undefined;
}

function chaseOf(session: SessionState, ahead: Entrant, car: Entrant, runs: Map<Entrant, TimedLap[]>): Chase | [] {
  const lap = car.laps;
  const own = runs.get(car) ?? [];
  const theirs = (runs.get(ahead) ?? []).filter((one) => one.lap <= lap);
  const count = Math.min(own.length, theirs.length, MOST_LAPS);
  if (count < FEWEST_LAPS || theirs[0]?.lap !== lap) return [];
  const timeAt = ({ lineTimes }: Entrant, end: number): number => lineTimes.get(end * LINES_PER_LAP) ?? NaN;
  const laps = Array.from({ length: count + 1 }, (_, index) => lap - count + index);
  const allMs = laps.map((end) => timeAt(car, end) - timeAt(ahead, end));
  // Only since the two last changed places, or were a lap apart.
  const gapsMs = allMs.slice(allMs.findLastIndex((ms) => !(ms > 0 && ms < own[0]!.lapMs)) + 1);
  if (gapsMs.length <= FEWEST_LAPS) return [];
  const inLaps = lapsToCatch(gapsMs, (lastLapOf(session, car) ?? lap) - lap);
  const gainMs = Math.round((gapsMs[0]! - gapsMs.at(-1)!) / (gapsMs.length - 1));
  return { car: car.id, ahead: ahead.id, lap, gapsMs, gainMs, catchLap: inLaps === undefined ? null : lap + inLaps };
}

/** In running order within each class. */
export function chasesOf(session: SessionState, events: readonly RaceEvent[]): Chase[] {
  const { contenders: motions, control } = session;
  const troubledMs = new Map<string, number>();
  for (const event of events) if (isIncident(event)) for (const id of event.cars) troubledMs.set(id, event.timeMs);
  const sinceMs = ({ id }: Entrant): number => Math.max(troubledMs.get(id) ?? 0, control.greenAtMs ?? 0);
  const runs = new Map(motions.map(({ entrant }) => [entrant, undisturbedLaps(session, entrant, sinceMs(entrant))]));
  return [...byClass(motions).values()].flatMap((cars) =>
    cars.slice(1).flatMap(({ entrant }, index) => chaseOf(session, cars[index]!.entrant, entrant, runs)),
  );
}
