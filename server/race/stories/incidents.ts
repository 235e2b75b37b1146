import type { CarPosition } from '../../../shared/game/events';
import { signedDegrees, toRadians } from '../../../shared/maths';
import type { Runner } from '../motion/runner';
import type { Tell } from './story';

/** Speeds in m/s. A car must have been at `AT_PACE` within `RECENT_MS` for what follows to be an accident. */
const AT_PACE = 12;
const RECENT_MS = 4000;
const STANDING = 1.5;
const STOPPED_AFTER_MS = 3000;
const SIDEWAYS_DEGREES = 75;
/** Metres from the field's line. */
const WIDE = 14;
const OFF_AFTER_MS = 500;
/** A car is out of trouble once it has raced on for this long. */
const RECOVERY_MS = 5000;
/** Pit-lane limiters hold 80 km/h. */
const LIMITER = { low: 20.5, high: 23, forMs: 1000, excusesMs: 90_000 };

class Watch {
  atPaceMs = -Infinity;
  knockedAtMs = -Infinity;
  standingSinceMs: number | undefined;
  offSinceMs: number | undefined;
  limitedSinceMs: number | undefined;
  /** Until when it is taken to be in a pit lane that the game did not mention. */
  pittingUntilMs = -Infinity;
  troubleAtMs = -Infinity;
  readonly told = new Set<'spin' | 'off' | 'stopped'>();
}

/** Spins, offs and stopped cars, from motion. Each is told once for each accident. */
export class Incidents {
  readonly #watches = new WeakMap<Runner, Watch>();

  constructor(private readonly tell: Tell) {}

  inTrouble(runner: Runner): boolean {
    return this.#watchOf(runner).told.size > 0;
  }

  /** The game says that it hit a wall or an object, or left the track. It is an off only if it costs speed. */
  knock(runner: Runner, nowMs: number): void {
    this.#watchOf(runner).knockedAtMs = nowMs;
  }

  update(runner: Runner, nowMs: number): void {
    const { sample: car, entrant } = runner;
    const watch = this.#watchOf(runner);
    if (!car || entrant.status !== 'running') return void (watch.atPaceMs > -Infinity && this.#watches.delete(runner));
    if (runner.frozen || nowMs < runner.shakyUntilMs) {
      watch.offSinceMs = undefined;
      return;
    }
    if (this.#pitting(runner, car, watch, nowMs)) return;

    const slow = car.speed < 0.6 * (runner.usualSpeed || AT_PACE);
    const recent = nowMs - watch.atPaceMs < RECENT_MS;
    const off = (car.offPath && (slow || runner.usualSpeed === 0)) || (slow && (runner.aside > WIDE || nowMs - watch.knockedAtMs < 2000));
    watch.offSinceMs = off ? (watch.offSinceMs ?? nowMs) : undefined;
    watch.standingSinceMs = car.speed < STANDING ? (watch.standingSinceMs ?? nowMs) : undefined;

    if (recent && spinning(runner, car)) this.#raise(runner, watch, 'spin', nowMs, nowMs);
    else if (recent && nowMs - (watch.offSinceMs ?? nowMs) >= OFF_AFTER_MS && !watch.told.has('spin')) {
      this.#raise(runner, watch, 'off', watch.offSinceMs ?? nowMs, nowMs);
    } else if (watch.atPaceMs > -Infinity && nowMs - (watch.standingSinceMs ?? nowMs) >= STOPPED_AFTER_MS) {
      this.#raise(runner, watch, 'stopped', watch.standingSinceMs ?? nowMs, nowMs);
    }

    if (car.speed > AT_PACE) watch.atPaceMs = nowMs;
    if (slow || off) watch.troubleAtMs = nowMs;
    else if (watch.told.size > 0 && nowMs - watch.troubleAtMs > RECOVERY_MS) watch.told.clear();
  }

  /** After a seek or a late start the pit-lane packet may never have come, but a limiter beside the track tells. */
  #pitting(runner: Runner, { speed }: CarPosition, watch: Watch, nowMs: number): boolean {
    const limited = speed > LIMITER.low && speed < LIMITER.high && runner.aside > WIDE / 2 && speed < 0.75 * runner.usualSpeed;
    watch.limitedSinceMs = limited ? (watch.limitedSinceMs ?? nowMs) : undefined;
    if (nowMs - (watch.limitedSinceMs ?? nowMs) >= LIMITER.forMs) watch.pittingUntilMs = nowMs + LIMITER.excusesMs;
    if (speed > LIMITER.high + 3) watch.pittingUntilMs = -Infinity;
    const pitting = limited || nowMs < watch.pittingUntilMs;
    if (pitting) watch.offSinceMs = watch.standingSinceMs = undefined;
    return pitting;
  }

  #raise(runner: Runner, watch: Watch, kind: 'spin' | 'off' | 'stopped', timeMs: number, nowMs: number): void {
    watch.troubleAtMs = nowMs;
    if (watch.told.has(kind)) return;
    watch.told.add(kind);
    this.tell({ kind, timeMs, about: [runner.entrant] });
  }

  #watchOf(runner: Runner): Watch {
    let watch = this.#watches.get(runner);
    if (!watch) this.#watches.set(runner, (watch = new Watch()));
    return watch;
  }
}

/** It slides sideways or backwards, or its nose points against the track. */
function spinning({ alongX, alongY, usualSpeed }: Runner, car: CarPosition): boolean {
  if (car.speed > 5 && Math.abs(signedDegrees(car.heading - car.direction)) > SIDEWAYS_DEGREES) return true;
  if (car.speed >= 0.6 * usualSpeed) return false;
  const heading = toRadians(car.heading);
  return Math.cos(heading) * alongY - Math.sin(heading) * alongX < -0.35;
}
