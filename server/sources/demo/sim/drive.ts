import { clamp } from '../../../../shared/maths';
import { bendAt, LAP_METRES, racingOffsetAt } from '../geometry';
import { FORMAT, STEP_SECONDS, type Car, type Session } from './car';
import { holdStation } from './neutralised';
import { speedLimitOf, thrust } from './pace';
import { steerInPits } from './pits';
import { reactToTraffic, type Intent } from './traffic';

const FUEL_PER_LAP = 4;
const PACE_LOST_PER_LAP = 0.002;

/** A leader who is far ahead slows down, to keep the race close. */
function isRunningAway(car: Car, { kind, order }: Session): boolean {
  const ahead = order[car.position - 2];
  const behind = order[car.position];
  const leading = kind === 'race' && ahead?.driver.model !== car.driver.model;
  return leading && behind !== undefined && car.metres - behind.metres > 14;
}

/** Varying pace and occasional mistakes make the cars fight for places. */
function paceOf(car: Car, session: Session): number {
  const { nowMs, random, kind } = session;
  if (nowMs >= car.formUntilMs) {
    const mistake = random() < 0.05;
    car.form = mistake ? 0.9 : 0.975 + random() * 0.025;
    car.formUntilMs = nowMs + (mistake ? 2500 : 3000 + random() * 6000);
  }
  const wear = kind === 'race' ? (car.tyreMetres / LAP_METRES) * PACE_LOST_PER_LAP : car.laps < 2 ? 0.005 : 0;
  return car.driver.skill * car.form * (1 - wear) * (car.blue ? 0.96 : 1) * (isRunningAway(car, session) ? 0.985 : 1);
}

/** Moves a car that is under control on by one step. */
export function drive(car: Car, session: Session): void {
  if (session.nowMs <= car.releaseMs) return;
  const { model } = car.driver;
  const pace = paceOf(car, session);
  const reach = 5 + car.speed * 0.4;
  const bend = bendAt(car.metres);
  const stretch = 1 + bend * car.offset;
  // A tighter line is shorter, and slower.
  const lineFactor = Math.sqrt(stretch / (1 + bend * racingOffsetAt(car.metres)));
  const limit = speedLimitOf(model)(car.metres + car.speed * STEP_SECONDS) * pace * lineFactor;
  const leavingGrid = session.kind === 'race' && session.nowMs < FORMAT.greenLightMs + 6000;
  const intent: Intent = {
    speed: car.finishMs === null ? limit : Math.min(limit * 0.85, 34),
    offset: leavingGrid ? car.offset : racingOffsetAt(car.metres + reach),
    tow: 0,
  };
  holdStation(car, intent, session);
  steerInPits(car, intent, reach);
  reactToTraffic(car, intent, session);

  const power = thrust(model, car.speed / (pace + intent.tow)) * pace;
  const wanted = intent.speed * (car.attack ? 1.012 : 1) - car.speed;
  const lifting = car.finishMs !== null && car.speed < limit && car.phase === 'track';
  car.speed += clamp(wanted, -(lifting ? 4 : model.braking) * STEP_SECONDS, power * STEP_SECONDS);
  car.speed = Math.max(0, car.speed);

  const metres = (car.speed * STEP_SECONDS) / stretch;
  const steepest = Math.min(0.5, 6 / (car.speed + 1));
  car.slope += (clamp((intent.offset - car.offset) / reach, -steepest, steepest) - car.slope) * 0.35;
  car.offset += car.slope * metres;
  car.metres += metres;
  car.tyreMetres += metres;
  car.fuel = Math.max(1, car.fuel - (metres / LAP_METRES) * FUEL_PER_LAP);
}
