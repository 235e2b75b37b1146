import { toRadians } from '../../../shared/maths';
import type { CarMotion } from '../motion/carMotion';
import { length } from '../types';
import type { EventDraft, Emit } from './eventDraft';

export const SEVERITIES = ['light', 'medium', 'heavy'] as const;

/** From the closing speed in m/s. */
export function contactOf(a: CarMotion, b: CarMotion, closingSpeed: number, timeMs: number): EventDraft {
  const severity = closingSpeed < 3 ? 'light' : closingSpeed < 8 ? 'medium' : 'heavy';
  const about = [a.entrant, b.entrant].sort((first, second) => first.plid - second.plid);
  return { kind: 'contact', severity, timeMs, about };
}

/** Metres between two cars' middles, and the least change of speed in m/s that each must show. */
const TOUCHING = 4.5;
const LEAST_JOLT = 2;
/** They may have been drawing apart for this long by the time it shows. */
const SINCE_TOUCH_S = 0.2;
const LONGEST_LOOK_MS = 400;
/** Positions are too rough to prove a touch, so it counts only if one of the cars is soon in trouble. */
const AFTERMATH_MS = 5000;

class Velocity {
  x = 0;
  y = 0;
  joltX = 0;
  joltY = 0;
  atMs = -Infinity;
}

/** Contact from motion, since a replay may not report it: cars that touch are knocked apart. */
export class ContactDetector {
  readonly #velocities = new WeakMap<CarMotion, Velocity>();

  #suspected: { a: CarMotion; b: CarMotion; closingSpeed: number; atMs: number }[] = [];

  constructor(
    private readonly emit: Emit,
    private readonly inTrouble: (motion: CarMotion) => boolean,
  ) {}

  update(motions: readonly CarMotion[], nowMs: number): void {
    const jolted: { motion: CarMotion; velocity: Velocity }[] = [];
    for (const motion of motions) {
      const { sample: car } = motion;
      if (!car || nowMs < motion.unreliableUntilMs || motion.entrant.status !== 'running') continue;
      let velocity = this.#velocities.get(motion);
      if (!velocity) this.#velocities.set(motion, (velocity = new Velocity()));
      const angle = toRadians(car.direction);
      const x = -Math.sin(angle) * car.speed;
      const y = Math.cos(angle) * car.speed;
      velocity.joltX = x - velocity.x;
      velocity.joltY = y - velocity.y;
      const comparable = nowMs - velocity.atMs <= LONGEST_LOOK_MS;
      if (comparable && length(velocity.joltX, velocity.joltY) > LEAST_JOLT) jolted.push({ motion, velocity });
      velocity.x = x;
      velocity.y = y;
      velocity.atMs = nowMs;
    }
    jolted.forEach((a, index) => {
      for (let other = 0, b; other < index && (b = jolted[other]); other++) {
        const dx = b.motion.x - a.motion.x;
        const dy = b.motion.y - a.motion.y;
        const apart = length(dx, dy);
        const parting = Math.max(0, (b.velocity.x - a.velocity.x) * dx + (b.velocity.y - a.velocity.y) * dy) / apart;
        // One may also be on a bridge over the other.
        const heightM = Math.abs((a.motion.sample?.z ?? 0) - (b.motion.sample?.z ?? 0));
        if (apart - parting * SINCE_TOUCH_S > TOUCHING || heightM > 2) continue;
        const pushedA = -(a.velocity.joltX * dx + a.velocity.joltY * dy) / apart;
        const pushedB = (b.velocity.joltX * dx + b.velocity.joltY * dy) / apart;
        if (pushedA > LEAST_JOLT && pushedB > LEAST_JOLT) {
          this.#suspected.push({ a: a.motion, b: b.motion, closingSpeed: pushedA + pushedB, atMs: nowMs });
        }
      }
    });
    this.#suspected = this.#suspected.filter(({ a, b, closingSpeed, atMs }) => {
      const suffered = this.#suffers(a) || this.#suffers(b);
      if (suffered) this.emit(contactOf(a, b, closingSpeed, atMs));
      return !suffered && nowMs - atMs < AFTERMATH_MS;
    });
  }

  #suffers(motion: CarMotion): boolean {
    const slow = (motion.sample?.speed ?? Infinity) < 0.4 * motion.usualSpeed;
    return motion.entrant.status === 'running' && (slow || this.inTrouble(motion));
  }
}
