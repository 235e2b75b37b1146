// How a car drives while the race is neutralised.
import { SAFETY_CAR } from '../drivers';
import { LAP_METRES, metresBetween } from '../geometry';
import { isRacing, STEP_SECONDS, type Car, type Session } from './car';
import { brakingSpeed } from './pace';
import type { Intent } from './traffic';

const PACE_SPEED = 25;
/** Shares of racing speed. */
const PACE_SHARE = 0.7;
const CATCH_UP_SHARE = 0.98;
const VIRTUAL_SHARE = 0.6;
const GENTLE_BRAKING = 3;
const LIFTING = 5;
/** Under a red flag, the first car stops this far before the line. */
const RED_FLAG_LINE = 25;

export const leaderOf = ({ order }: Session): Car | undefined =>
  order.find((car) => car.driver !== SAFETY_CAR && isRacing(car));

/** The speed that closes up to a car and then stays behind it. */
function speedBehind(car: Car, ahead: Car): number {
  const spare = metresAhead(car, ahead) - 8 - car.speed * 0.35;
  return spare > 0
    ? Math.min(brakingSpeed(ahead.speed, spare, GENTLE_BRAKING), ahead.speed + spare * 0.6)
    : ahead.speed + spare * 0.4;
}

const metresAhead = (car: Car, other: Car): number =>
  other.driver === SAFETY_CAR ? metresBetween(car.metres, other.metres) : other.metres - car.metres;

function neutralSpeed(car: Car, racingSpeed: number, session: Session): number {
  const paceSpeed = Math.min(PACE_SPEED, racingSpeed * PACE_SHARE);
  if (car.driver === SAFETY_CAR) return car.calledIn ? racingSpeed * CATCH_UP_SHARE : paceSpeed;
  const ahead = session.order.findLast(
    (other) => other.position < car.position && other.driver !== SAFETY_CAR && isRacing(other),
  );
  const behind = ahead ? speedBehind(car, ahead) : Infinity;
  if (session.neutral === 'slow') return Math.min(racingSpeed * VIRTUAL_SHARE, behind);
  if (ahead) return Math.min(racingSpeed * CATCH_UP_SHARE, behind);
  if (session.neutral === 'stop') {
    const toLine = (car.laps + 1) * LAP_METRES - car.metres;
    return Math.min(paceSpeed, brakingSpeed(0, toLine - RED_FLAG_LINE, GENTLE_BRAKING));
  }
  const safetyCar = session.cars.find((other) => other.driver === SAFETY_CAR && isRacing(other) && !other.calledIn);
  return safetyCar && metresAhead(car, safetyCar) > 0
    ? Math.min(racingSpeed * 0.85, speedBehind(car, safetyCar))
    : paceSpeed;
}

export function holdStation(car: Car, intent: Intent, session: Session): void {
  if (!session.neutral) return;
  // Nobody gains a place on the way into the pits.
  if (car.phase === 'pitRoad' && car.pitReason === 'stop')
    intent.speed = Math.min(intent.speed, PACE_SPEED * PACE_SHARE);
  if (car.phase !== 'track') return;
  const speed = neutralSpeed(car, intent.speed, session);
  intent.speed = Math.min(intent.speed, Math.max(speed, car.speed - LIFTING * STEP_SECONDS));
}
