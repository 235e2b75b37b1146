// Every race has light contacts, a collision with a penalty, a spin and a crash. The seed decides who is involved.
import { bendAt, metresBetween } from '../geometry';
import { ease, HALF_ROAD, HALF_RUN_OFF } from '../layout';
import { isRacing, STEP_SECONDS, type Car, type Session } from './car';
import { report } from './timing';
import { CAR_LENGTH } from './traffic';

const SPIN_MS = 3200;
const STEWARDS_MS = 14_000;
const ABANDON_MS = 18_000;
const SPECTATE_MS = 25_000;

export const inCorner = (car: Car): boolean =>
  Math.abs(bendAt(car.metres)) > 0.011 && Math.abs(metresBetween(0, car.metres)) > 420;

export function startSpin(car: Car, session: Session, fatal: boolean): void {
  car.spin = { startMs: session.nowMs, side: bendAt(car.metres) > 0 ? 1 : -1, fatal, stoppedMs: null };
  Object.assign(car, { attack: null, yellow: true });
  report(session, car, { type: 'flag', flag: 'yellow', on: true });
}

/** Moves a car that is out of control on by one step. */
export function slide(car: Car, session: Session): void {
  const { spin } = car;
  if (!spin) return;
  const { nowMs } = session;
  if (spin.stoppedMs === null) {
    const wasOnRoad = Math.abs(car.offset) <= HALF_ROAD;
    car.speed = Math.max(0, car.speed - (spin.fatal ? 3 : 7.5) * STEP_SECONDS);
    const drift = spin.fatal ? 0.7 : 0.3 * ease(HALF_ROAD + 4, HALF_ROAD, Math.abs(car.offset));
    car.slope += (spin.side * drift - car.slope) * 0.15;
    const metres = (car.speed * STEP_SECONDS) / Math.hypot(1 + bendAt(car.metres) * car.offset, car.slope);
    car.metres += metres;
    car.offset += car.slope * metres;
    if (wasOnRoad && Math.abs(car.offset) > HALF_ROAD) report(session, car, { type: 'offTrack' });
    const hit = Math.abs(car.offset) > HALF_RUN_OFF - 1.5;
    if (hit) report(session, car, { type: 'barrier', closingSpeed: car.speed * 0.6 });
    if (hit || car.speed === 0) {
      car.speed = 0;
      spin.stoppedMs = nowMs;
    }
  }
  if (!spin.fatal || spin.stoppedMs === null) {
    car.yaw = spin.side * (spin.fatal ? 0.8 : 2) * Math.PI * ease(0, SPIN_MS, nowMs - spin.startMs);
  }
  if (spin.stoppedMs === null || nowMs < spin.stoppedMs + (spin.fatal ? ABANDON_MS : SPIN_MS)) return;
  Object.assign(car, { spin: null, yaw: 0, yellow: false, phase: spin.fatal ? 'gone' : 'track' });
  report(session, car, { type: 'flag', flag: 'yellow', on: false });
  if (!spin.fatal) return;
  report(session, car, { type: 'garage' });
  report(session, car, { type: 'leave' }, nowMs + SPECTATE_MS);
}

/** Two cars in a corner, within `metres` of each other: the one behind, then the one ahead. */
export function closePair(session: Session, metres: number, lowestPlace: number): [Car, Car] | undefined {
  for (const [index, ahead] of session.order.slice(0, lowestPlace).entries()) {
    const behind = session.order[index + 1];
    if (!behind || !isRacing(ahead) || !isRacing(behind) || !inCorner(ahead)) continue;
    if (Math.hypot(ahead.metres - behind.metres, ahead.offset - behind.offset) < metres) return [behind, ahead];
  }
  return undefined;
}

interface Incident {
  fromMs: number;
  /** False if no cars are in position for it yet. */
  play: (session: Session, lateMs: number) => boolean;
}

const touch: Incident['play'] = (session, lateMs) => {
  const [behind, ahead] = closePair(session, 3.2, Infinity) ?? [];
  if (!behind || !ahead) return lateMs > 40_000;
  behind.speed *= 0.96;
  report(session, behind, { type: 'contact', other: ahead.driver, closingSpeed: 0.5 + session.random() });
  return true;
};

const soloSpin =
  (fatal: boolean, lowestPlace: number): Incident['play'] =>
  (session) => {
    const car = session.order[3 + Math.floor(session.random() * (lowestPlace - 3))];
    if (!car || !isRacing(car) || !inCorner(car) || car.penalty) return false;
    startSpin(car, session, fatal);
    return true;
  };

/** Returns what to call at each step of a race. */
export function scriptIncidents(random: () => number): (session: Session) => void {
  const collision: Incident['play'] = (session, lateMs) => {
    const [culprit, victim] = closePair(session, CAR_LENGTH + lateMs / 30_000, 10) ?? [];
    if (!culprit || !victim) return false;
    culprit.speed *= 0.8;
    report(session, culprit, { type: 'contact', other: victim.driver, closingSpeed: 6 + random() * 3 });
    startSpin(victim, session, false);
    const penalise = (): boolean => {
      report(session, culprit, { type: 'penalty', given: true });
      culprit.penalty = true;
      return true;
    };
    pending.add({ fromMs: session.nowMs + STEWARDS_MS, play: penalise });
    return true;
  };
  const at = (seconds: number, play: Incident['play']): Incident => ({
    fromMs: (seconds + random() * 20) * 1000,
    play,
  });
  const pending = new Set([
    ...[12, 40, 200, 330, 480].map((seconds) => at(seconds, touch)),
    at(60, collision),
    at(160, soloSpin(false, 22)),
    at(420, soloSpin(true, 16)),
  ]);
  return (session) => {
    for (const incident of pending) {
      if (session.nowMs >= incident.fromMs && incident.play(session, session.nowMs - incident.fromMs))
        pending.delete(incident);
    }
  };
}
