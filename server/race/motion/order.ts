import type { Entrant } from '../ledger/entrant';
import { length } from '../types';
import { gapAtLineMs } from './gaps';
import type { Runner } from './runner';

/** Cars side by side trade places for a second or two at a time. A lead counts once it is clear, or has lasted. */
const LASTING_MS = 2500;
const CLEAR_METRES = 20;
/** Without nodes, two odometers this close say nothing: lines through a sector differ, and a spin adds to one. */
const ODOMETER_DOUBT = 120;

/** Positive if the first is ahead. Only a lead on the road is finite, and it is in metres. */
type Lead = number;
const certain = (difference: number): Lead => (difference ? Math.sign(difference) * Infinity : 0);

function tierOf({ status, result }: Entrant): number {
  if (result?.disqualified) return 3;
  return status === 'out' ? 2 : status === 'garage' ? 1 : 0;
}

function byBestLap(a: Entrant, b: Entrant): number {
  if (a.bestLapMs === null || b.bestLapMs === null) return Number(a.bestLapMs !== null) - Number(b.bestLapMs !== null);
  return b.bestLapMs - a.bestLapMs || (b.bestLap?.endedAtMs ?? 0) - (a.bestLap?.endedAtMs ?? 0);
}

function byResult(a: Entrant, b: Entrant): number | undefined {
  if (!a.result || !b.result) return undefined;
  const official = a.result.position && b.result.position && a.carriedLaps === 0 && b.carriedLaps === 0;
  const places = official ? (b.result.position ?? 0) - (a.result.position ?? 0) : 0;
  return places || a.laps - b.laps || b.result.totalMs - a.result.totalMs;
}

const byGrid = (a: Entrant, b: Entrant): number => (a.grid && b.grid ? b.grid - a.grid : 0);
const byLines = (a: Entrant, b: Entrant): number => a.line - b.line || (gapAtLineMs(a, b) ?? 0);

function byGamePosition(a: Runner, b: Runner): number {
  const comparable = a.entrant.carriedLaps === b.entrant.carriedLaps;
  return comparable && a.sample?.position && b.sample?.position ? b.sample.position - a.sample.position : 0;
}

function onRoad(a: Runner, b: Runner, nodes: number): Lead {
  const [dx, dy] = [a.x - b.x, a.y - b.y];
  const along = (dx * (a.alongX + b.alongX) + dy * (a.alongY + b.alongY)) / 2;
  if (nodes > 0) {
    const apart = (a.progress - b.progress) * nodes;
    if (Math.abs(apart) > 12) return certain(apart);
    return Math.abs(apart) > 2.5 ? Math.sign(apart) * length(dx, dy) : along;
  }
  const lines = a.line - b.line;
  const metres = a.odometer - b.odometer;
  if (lines !== 0 || Math.abs(metres) > ODOMETER_DOUBT) return certain(lines || metres);
  const sameWay = a.alongX * b.alongX + a.alongY * b.alongY > 0.5;
  return sameWay && length(dx, dy) < 2 * CLEAR_METRES ? along : 0;
}

export interface OrderRules {
  racing: boolean;
  started: boolean;
  nodes: number;
}

function leadOf(a: Runner, b: Runner, { racing, started, nodes }: OrderRules): Lead {
  const [first, second] = [a.entrant, b.entrant];
  if (!racing) return certain(byBestLap(first, second));
  const tier = tierOf(first);
  if (tier !== tierOf(second)) return certain(tierOf(second) - tier);
  if (first.finished || second.finished) {
    const stillGoing = Number(second.finished) - Number(first.finished);
    const onTime = byResult(first, second) ?? (first.laps - second.laps || byLines(first, second));
    return certain(onTime || stillGoing || byGamePosition(a, b));
  }
  if (tier > 0) return certain(byLines(first, second));
  if (!started) return certain(byGrid(first, second) || byGamePosition(a, b));
  if (a.located && b.located) return onRoad(a, b, nodes);
  // Without nodes, and before both have passed a timing line, the game's own order is all there is.
  const timed = first.lineTimes.has(first.line) && second.lineTimes.has(second.line);
  const lead = timed ? byLines(first, second) : byGamePosition(a, b);
  if (!timed && Math.abs(lead) === 1) return lead;
  return certain(lead || byLines(first, second) || (a.sample && b.sample ? 0 : byGrid(first, second)));
}

/** Keeps the running order, with no flicker. */
export class Order {
  #challenges = new WeakMap<Runner, { on: Runner; sinceMs: number }>();

  /** `passed` hears of each place that changes hands, and since when the car has really been in front. */
  constructor(private readonly passed: (by: Runner, on: Runner, sinceMs: number) => void) {}

  /** Sorts at once, for when there is no earlier order to go by. */
  settle(runners: Runner[], rules: OrderRules): void {
    this.#challenges = new WeakMap();
    insertionSort(runners, (behind, ahead) => leadOf(behind, ahead, rules) > 0);
  }

  update(runners: Runner[], rules: OrderRules, nowMs: number): void {
    insertionSort(runners, (behind, ahead) => {
      const lead = leadOf(behind, ahead, rules);
      const racingOn = !ahead.entrant.finished && !behind.entrant.finished && tierOf(ahead.entrant) === 0;
      const lagging = ahead.frozen || (lead < Infinity && nowMs < Math.max(ahead.shakyUntilMs, behind.shakyUntilMs));
      let challenge = this.#challenges.get(behind);
      if (!(lead > 0) || (rules.racing && racingOn && ahead.frozen)) {
        if (challenge) this.#challenges.delete(behind);
        return false;
      }
      if (challenge?.on !== ahead) this.#challenges.set(behind, (challenge = { on: ahead, sinceMs: nowMs }));
      if (lead < Infinity && (lagging || (lead < CLEAR_METRES && nowMs - challenge.sinceMs < LASTING_MS))) return false;
      this.#challenges.delete(behind);
      this.passed(behind, ahead, challenge.sinceMs);
      return true;
    });
  }
}

/** It compares only neighbours, so it stays sane where three cars abreast have no true order. */
function insertionSort<Item>(items: Item[], overtakes: (behind: Item, ahead: Item) => boolean): void {
  for (let next = 1; next < items.length; next++) {
    const item = items[next] as Item;
    for (let index = next; index > 0 && overtakes(item, items[index - 1] as Item); index--) {
      items[index] = items[index - 1] as Item;
      items[index - 1] = item;
    }
  }
}
