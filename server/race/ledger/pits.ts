import type { GameEventOf, TyreSet } from '../../../shared/game/events';
import { pushCapped, type Entrant, type PitVisit } from './entrant';
import type { Entry } from './facts';

export function enterLane(entrant: Entrant, { atMs, exact }: Entry): PitVisit {
  const lap = entrant.laps + 1;
  entrant.visit = { lap, enteredAtMs: atMs, stoppedAtMs: null, stopMs: null, exitedAtMs: null, timed: exact };
  entrant.inPitLane = entrant.pittedThisLap = true;
  entrant.lapState = 'in';
  return entrant.visit;
}

/** Without an entry, the car left the lane unseen. */
export function leaveLane(entrant: Entrant, entry?: Entry): void {
  const { visit } = entrant;
  if (visit && entrant.inPitLane) {
    if (entry) visit.exitedAtMs = Math.max(visit.enteredAtMs, entry.atMs);
    else entrant.visit = undefined;
    visit.timed &&= entry?.exact ?? false;
  }
  entrant.inPitLane = false;
}

export function fitTyres(entrant: Entrant, tyres: TyreSet, sinceLap: number | null): void {
  if (tyres.every((tyre) => tyre === null)) return;
  const rear = tyres[0] ?? tyres[1] ?? entrant.tyres?.rear;
  const front = tyres[2] ?? tyres[3] ?? entrant.tyres?.front;
  if (front && rear) entrant.tyres = { front, rear, sinceLap };
}

export function beginStop(entrant: Entrant, fact: GameEventOf<'pitStop'>, entry: Entry): boolean {
  let visit = entrant.inPitLane ? entrant.visit : undefined;
  if (visit && visit.stoppedAtMs !== null && fact.stops <= entrant.gameStops) return false;
  if (!visit || visit.stoppedAtMs !== null) visit = enterLane(entrant, { ...entry, exact: false });
  visit.stoppedAtMs = entry.atMs;
  pushCapped(entrant.stopHistory, visit);
  entrant.gameStops = Math.max(entrant.gameStops, fact.stops);
  fitTyres(entrant, fact.tyres, entrant.laps);
  if (entrant.fuel !== null && fact.fuelAdded !== null) entrant.fuel = Math.min(100, entrant.fuel + fact.fuelAdded);
  return true;
}

export function endStop(entrant: Entrant, stopMs: number, entry: Entry): void {
  const atMs = entry.atMs - stopMs;
  const visit = (entrant.inPitLane && entrant.visit) || enterLane(entrant, { ...entry, atMs, exact: false });
  if (visit.stoppedAtMs === null) pushCapped(entrant.stopHistory, visit);
  visit.stoppedAtMs ??= atMs;
  visit.stopMs = stopMs;
}
