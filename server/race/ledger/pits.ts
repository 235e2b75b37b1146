import type { GameEventOf, TyreSet } from '../../../shared/game/events';
import { pushCapped, type Entrant, type PitVisit } from './entrant';
import type { DatedFact } from './facts';

export function enterLane(entrant: Entrant, { atMs, exact }: DatedFact): PitVisit {
  const lap = entrant.laps + 1;
  entrant.visit = { lap, enteredAtMs: atMs, stoppedAtMs: null, stopMs: null, exitedAtMs: null, timed: exact };
  entrant.inPitLane = entrant.pittedThisLap = true;
  entrant.lapState = 'in';
  return entrant.visit;
}

/** Without `dated`, the car left the lane unseen. */
export function leaveLane(entrant: Entrant, dated?: DatedFact): void {
  const { visit } = entrant;
  if (visit && entrant.inPitLane) {
    if (dated) visit.exitedAtMs = Math.max(visit.enteredAtMs, dated.atMs);
    else entrant.visit = undefined;
    visit.timed &&= dated?.exact ?? false;
  }
  entrant.inPitLane = false;
}

export function fitTyres(entrant: Entrant, tyres: TyreSet, sinceLap: number | null): void {
  if (tyres.every((tyre) => tyre === null)) return;
  const rear = tyres[0] ?? tyres[1] ?? entrant.tyres?.rear;
  const front = tyres[2] ?? tyres[3] ?? entrant.tyres?.front;
  if (front && rear) entrant.tyres = { front, rear, sinceLap };
}

export function beginStop(entrant: Entrant, fact: GameEventOf<'pitStop'>, dated: DatedFact): boolean {
  let visit = entrant.inPitLane ? entrant.visit : undefined;
  if (visit && visit.stoppedAtMs !== null && fact.stops <= entrant.gameStops) return false;
  if (!visit || visit.stoppedAtMs !== null) visit = enterLane(entrant, { ...dated, exact: false });
  visit.stoppedAtMs = dated.atMs;
  pushCapped(entrant.stopHistory, visit);
  entrant.gameStops = Math.max(entrant.gameStops, fact.stops);
  fitTyres(entrant, fact.tyres, entrant.laps);
  if (entrant.fuel !== null && fact.fuelAdded !== null) entrant.fuel = Math.min(100, entrant.fuel + fact.fuelAdded);
  return true;
}

export function endStop(entrant: Entrant, stopMs: number, dated: DatedFact): void {
  const atMs = dated.atMs - stopMs;
  const visit = (entrant.inPitLane && entrant.visit) || enterLane(entrant, { ...dated, atMs, exact: false });
  if (visit.stoppedAtMs === null) pushCapped(entrant.stopHistory, visit);
  visit.stoppedAtMs ??= atMs;
  visit.stopMs = stopMs;
}
