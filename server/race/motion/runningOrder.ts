import type { Entrant } from '../ledger/entrant';
import { length } from '../types';
import { gapAtLineMs } from './gaps';
import type { CarMotion } from './carMotion';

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

const byGrid = (a: Entrant, b: Entrant): number => (a.grid && b.grid ? b.grid - a.grid : 0);
const byLines = (a: Entrant, b: Entrant): number => a.line - b.line || (gapAtLineMs(a, b) ?? 0);

function byGamePosition(a: CarMotion, b: CarMotion): number {
  const comparable = a.entrant.carriedLaps === b.entrant.carriedLaps;
  return comparable && a.sample?.position && b.sample?.position ? b.sample.position - a.sample.position : 0;
}

function onRoad(a: CarMotion, b: CarMotion, nodes: number): Lead {
  const dx = a.x - b.x;
  const dy = a.y - b.y;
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

function leadOf(a: CarMotion, b: CarMotion, { racing, started, nodes }: OrderRules): Lead {
  const first = a.entrant;
  const second = b.entrant;
  if (!racing) return certain(byBestLap(first, second));
  const tier = tierOf(first);
  if (tier !== tierOf(second)) return certain(tierOf(second) - tier);
  if (first.finished || second.finished) {
    const stillGoing = Number(second.finished) - Number(first.finished);
    const onTime = first.laps - second.laps || byLines(first, second);
    return certain(onTime || stillGoing || byGamePosition(a, b));
  }
  if (tier > 0) return certain(byLines(first, second));
  if (a.waiting !== b.waiting) return certain(Number(b.waiting) - Number(a.waiting));
  if (!started) return certain(byGrid(first, second) || byGamePosition(a, b));
  if (a.located && b.located) return onRoad(a, b, nodes);
  // Without nodes, and until both have been seen to pass a timing line, the game's own order is the best there is.
  const lead = byGamePosition(a, b);
  if (Math.abs(lead) === 1) return lead;
  return certain(lead || byLines(first, second) || (a.sample && b.sample ? 0 : byGrid(first, second)));
}

/** Keeps the running order, with no flicker. It trails the order on the road, in which every pass counts at once. */
export class RunningOrder {
  #road: CarMotion[] = [];
  /** The list that `#road` was made from. */
  #listed: CarMotion[] | undefined;
  /** For each car, those it is ahead of on the road but not yet in the running order, and since when. */
  readonly #leads = new Map<CarMotion, Map<CarMotion, number>>();

  /** `sinceMs` is when the car really got in front. */
  constructor(private readonly onPlaceChange: (by: CarMotion, on: CarMotion, sinceMs: number) => void) {}

  /** Sorts at once, for when there is no earlier order to go by. */
  settle(motions: CarMotion[], rules: OrderRules): void {
    insertionSort(motions, (behind, ahead) => leadOf(behind, ahead, rules) > 0);
    this.#listed = motions;
    this.#road = [...motions];
    this.#leads.clear();
  }

  update(motions: CarMotion[], rules: OrderRules, nowMs: number): void {
    if (motions !== this.#listed) this.#relist(motions);
    insertionSort(this.#road, (behind, ahead) => {
      if (!(leadOf(behind, ahead, rules) > 0) || isHeldByLag(ahead, behind, rules)) return false;
      const passedBack = this.#endLead(ahead, behind);
      const leads = this.#leads.get(behind) ?? new Map<CarMotion, number>();
      if (!passedBack) this.#leads.set(behind, leads.set(ahead, nowMs));
      return true;
    });
    if (this.#leads.size === 0) return;
    insertionSort(motions, (behind, ahead) => {
      const sinceMs = this.#leads.get(behind)?.get(ahead);
      if (sinceMs === undefined || isHeldByLag(ahead, behind, rules)) return false;
      const lead = leadOf(behind, ahead, rules);
      const unreliable = ahead.frozen || nowMs < Math.max(ahead.unreliableUntilMs, behind.unreliableUntilMs);
      const counts = lead === Infinity || (!unreliable && (lead >= CLEAR_METRES || nowMs - sinceMs >= LASTING_MS));
      if (!counts) return false;
      this.#endLead(behind, ahead);
      this.onPlaceChange(behind, ahead, sinceMs);
      return true;
    });
  }

  /** False if there was none. */
  #endLead(by: CarMotion, on: CarMotion): boolean {
    const leads = this.#leads.get(by);
    const ended = leads?.delete(on) ?? false;
    if (leads?.size === 0) this.#leads.delete(by);
    return ended;
  }

  /** Newcomers go last, as they do in the running order. */
  #relist(motions: CarMotion[]): void {
    const listed = new Set(motions);
    this.#listed = motions;
    this.#road = [...new Set([...this.#road.filter((motion) => listed.has(motion)), ...motions])];
    for (const motion of this.#leads.keys()) if (!listed.has(motion)) this.#leads.delete(motion);
  }
}

/** A racing car that is frozen by lag is further on than it is shown, so it keeps its place. */
const isHeldByLag = ({ frozen, entrant }: CarMotion, behind: CarMotion, { racing }: OrderRules): boolean =>
  frozen && racing && !entrant.finished && !behind.entrant.finished && tierOf(entrant) === 0;

/** It compares only neighbours, so it stays sane where three cars abreast have no true order. */
function insertionSort<Item>(items: Item[], overtakes: (behind: Item, ahead: Item) => boolean): void {
  for (let next = 1; next < items.length; next++) {
    const item = items[next]!;
    for (let index = next; index > 0 && overtakes(item, items[index - 1]!); index--) {
      items[index] = items[index - 1]!;
      items[index - 1] = item;
    }
  }
}
