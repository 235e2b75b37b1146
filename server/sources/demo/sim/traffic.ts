// What a driver does about the other cars: follow, pull out, and leave room.
import { clamp } from '../../../../shared/maths';
import { bendAt, metresBetween } from '../geometry';
import { HALF_ROAD } from '../layout';
import { isRacing, type Car, type Session } from './car';
import { brakingSpeed } from './pace';

export const CAR_LENGTH = 4.6;
const CAR_WIDTH = 2.1;
const ROOM = 2.9;
const EDGE = HALF_ROAD - 1.1;
const SIGHT = 120;

export interface Intent {
  speed: number;
  offset: number;
  /** Extra power from a slipstream or a run at the car ahead, as a share. */
  tow: number;
}

/** Called once a second, so that each step checks only nearby cars. */
export function findNeighbours({ cars }: Session): void {
  for (const car of cars) {
    car.neighbours = cars.filter((other) => {
      const gap = metresBetween(car.metres, other.metres);
      const closing = car.speed - other.speed;
      return other !== car && gap < 50 + Math.max(0, closing) * 3 && gap > Math.min(0, closing) - 20;
    });
  }
}

function chooseAttack(car: Car, rival: Car, gap: number, session: Session): void {
  if (session.neutral && isRacing(rival)) return;
  const closing = car.speed - rival.speed;
  const outclassed = !isRacing(rival) || rival.blue || rival.driver.model.topSpeed < car.driver.model.topSpeed;
  const tempted = closing > 0.3 && gap < 14 && session.random() < 0.12;
  if (!tempted && !((outclassed || closing > 5) && gap < 14 + closing * 2.5)) return;
  const inside = bendAt(car.metres + 90) > 0 ? -1 : 1;
  const side = Math.abs(rival.offset + inside * ROOM) < EDGE ? inside : rival.offset > 0 ? -1 : 1;
  car.attack = { rival, side, untilMs: session.nowMs + 5000 + session.random() * 4000 };
}

/** Changes what the driver would do on an empty road. */
export function reactToTraffic(car: Car, intent: Intent, session: Session): void {
  let left = -EDGE;
  let right = EDGE;
  let followSpeed = Infinity;
  let nearestGap = SIGHT;
  let nearest: Car | undefined;
  for (const other of car.neighbours) {
    const gap = metresBetween(car.metres, other.metres);
    if (gap > SIGHT || gap < -2 * CAR_LENGTH || other.phase === 'gone') continue;
    const across = other.offset - car.offset;
    if (other.phase === 'box' || Math.abs(across) > 2 * ROOM) continue;
    if (gap > 0 && Math.abs(across) < CAR_WIDTH) {
      // Drive slowly round a stopped car.
      const spare = gap - CAR_LENGTH - 1 - car.speed * 0.06;
      const safe = spare > 0 ? brakingSpeed(other.speed, spare, 3.5) : other.speed + spare * 1.5;
      followSpeed = Math.min(followSpeed, Math.max(safe, other.spin ? 3 : 0));
    }
    if (Math.abs(gap) < CAR_LENGTH && Math.abs(across) < CAR_WIDTH && car.speed > 5) {
      // Cars cannot pass through each other.
      car.offset -= Math.sign(across) * Math.min(0.12, CAR_WIDTH - Math.abs(across));
    }
    if (Math.abs(gap) < CAR_LENGTH + 3 && Math.abs(across) > CAR_WIDTH * 0.75) {
      if (across > 0) right = Math.min(right, other.offset - ROOM);
      else left = Math.max(left, other.offset + ROOM);
    } else if (gap > 0 && gap < nearestGap && Math.abs(across) < ROOM) {
      nearest = other;
      nearestGap = gap;
    }
  }
  intent.speed = Math.min(intent.speed, followSpeed);
  if (car.phase !== 'track') return;

  const { attack } = car;
  const lead = attack ? metresBetween(attack.rival.metres, car.metres) : 0;
  const alongside = Math.abs(lead) < CAR_LENGTH;
  if (attack && (lead > CAR_LENGTH + 2 || (session.nowMs > attack.untilMs && !alongside))) car.attack = null;
  if (nearest && (!car.attack || (nearest !== car.attack.rival && nearest.spin))) {
    chooseAttack(car, nearest, nearestGap, session);
  }
  if (car.attack) intent.offset = car.attack.rival.offset + car.attack.side * ROOM;
  if (session.kind === 'race' && (nearestGap < 40 || car.attack)) intent.tow = car.attack ? 0.07 : 0.04;
  intent.offset = left > right ? clamp((left + right) / 2, -EDGE, EDGE) : clamp(intent.offset, left, right);
}
