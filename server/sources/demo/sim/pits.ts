import { metresBetween } from '../geometry';
import { SAFETY_CAR, type Driver } from '../drivers';
import { ease, PIT, pitRoadOffset } from '../layout';
import { STOP_GO_MS, type Car, type Session } from './car';
import { brakingSpeed } from './pace';
import { progressOf, report } from './timing';
import type { Intent } from './traffic';

const PIT_BRAKING = 9;

/** The safety car waits nearest the exit. */
export const boxOf = (driver: Driver): number =>
  PIT.firstBox - (driver === SAFETY_CAR ? -2 : driver.index) * PIT.boxSpacing;

const stopsAtBox = (car: Car): boolean => car.pitReason !== null && car.pitReason !== 'driveThrough';

/** Steers a car along the pit road, and to its box if it stops there. */
export function steerInPits(car: Car, intent: Intent, reach: number): void {
  if (car.phase !== 'pitRoad') return;
  const fromLine = metresBetween(0, car.metres);
  const toBox = boxOf(car.driver) - fromLine;
  intent.offset = pitRoadOffset(fromLine + reach);
  if (fromLine < PIT.exit) {
    intent.speed = Math.min(intent.speed, brakingSpeed(PIT.speedLimit - 0.2, PIT.entry - 8 - fromLine, PIT_BRAKING));
  }
  if (!stopsAtBox(car)) return;
  intent.offset += (PIT.boxOffset - PIT.laneOffset) * ease(32, 16, toBox);
  intent.speed = Math.min(intent.speed, brakingSpeed(0, toBox - 1, PIT_BRAKING));
}

function pitReasonOf(car: Car, session: Session): Car['pitReason'] {
  if (car.finishMs !== null) return 'park';
  if (car.penalty) return 'driveThrough';
  // A penalty cannot be served while the race is neutralised.
  if (car.calledIn === 'park' || (car.calledIn && !session.neutral)) return car.calledIn;
  return session.kind === 'race' && car.stops === 0 && car.laps + 1 >= car.stopLap ? 'stop' : null;
}

function beginStop(car: Car, session: Session): void {
  const { nowMs, random } = session;
  Object.assign(car, { phase: 'box', speed: 0, stoppedMs: nowMs, releaseMs: Infinity });
  if (car.pitReason === 'park') return;
  if (car.pitReason === 'stopGo') {
    car.stops++;
    car.releaseMs = nowMs + STOP_GO_MS + 400;
    return report(session, car, { type: 'pitStop', fuelAdded: 0, tyres: 'none', ...progressOf(car, session) });
  }
  const fuelAdded = Math.round(16 + random() * 6);
  const allTyres = random() < 0.7;
  const fumbled = random() < 0.12;
  car.stops++;
  car.fuel += fuelAdded;
  car.tyreMetres *= allTyres ? 0 : 0.5;
  car.releaseMs = nowMs + (allTyres ? 6200 : 4600) + random() * 1500 + (fumbled ? 3500 : 0);
  report(session, car, { type: 'pitStop', fuelAdded, tyres: allTyres ? 'all' : 'front', ...progressOf(car, session) });
}

/** Takes a car through the stages of a visit to the pits. */
export function runPits(car: Car, session: Session): void {
  if (car.phase === 'gone') return;
  const fromLine = metresBetween(0, car.metres);
  if (car.phase === 'track') {
    if (car.spin || fromLine < PIT.leaves - 40 || fromLine > PIT.leaves - 20) return;
    car.pitReason = pitReasonOf(car, session);
    if (car.pitReason) Object.assign(car, { phase: 'pitRoad', attack: null });
  } else if (car.phase === 'box') {
    if (session.nowMs < car.releaseMs) return;
    if (car.pitReason) report(session, car, { type: 'pitStopEnd', stopMs: Math.round(car.releaseMs - car.stoppedMs) });
    Object.assign(car, { phase: 'pitRoad', pitReason: null });
  } else if (car.pitReason && !car.inLane && fromLine >= PIT.entry) {
    const called = car.pitReason === car.calledIn;
    car.inLane = true;
    report(session, car, { type: 'pitLane', fact: called || car.pitReason === 'stopGo' ? 'stop' : car.pitReason });
    if (called) car.calledIn = null;
  } else if (stopsAtBox(car) && fromLine > boxOf(car.driver) - 2 && car.speed < 1.5) {
    beginStop(car, session);
  } else if (car.inLane && fromLine >= PIT.exit) {
    report(session, car, { type: 'pitLane', fact: 'exit' });
    if (car.pitReason === 'driveThrough' && car.penalty) {
      car.penalty = false;
      report(session, car, { type: 'penalty', given: false });
    }
    Object.assign(car, { inLane: false, pitReason: null });
  } else if (fromLine >= PIT.joins) car.phase = 'track';
}
