import type { CarPosition } from '../../../shared/game/events';
import { signedDegrees, toRadians } from '../../../shared/maths';
import type { Runner } from '../motion/runner';
import type { Emit } from './draft';

/** Speeds in m/s. A car must have been at `AT_PACE` within `RECENT_MS` for what follows to be an accident. */
const AT_PACE = 12;
const RECENT_MS = 4000;
const STANDING = 1.5;
const STOPPED_AFTER_MS = 3000;
const SIDEWAYS_DEGREES = 75;
/** Metres from the field's line. */
const WIDE = 14;
const OFF_AFTER_MS = 500;
const KNOCK_MS = 2000;
/** A car is out of trouble once it has raced on for this long. */
const RECOVERY_MS = 5000;
/** The share of a lap, either side of the line, where the pit lane runs beside the track. */
const PIT_STRAIGHT = 0.1;

class Watch {
  atPaceMs = -Infinity;
  knockedAtMs = -Infinity;
  standingSinceMs: number | undefined;
  offSinceMs: number | undefined;
  troubleAtMs = -Infinity;
  readonly told = new Set<'spin' | 'off' | 'stopped'>();
}

/** Spins, offs and stopped cars, from motion. Each is told once for each accident. */
export class Incidents {
  readonly #watches = new WeakMap<Runner, Watch>();

  constructor(private readonly emit: Emit) {}

  inTrouble(runner: Runner): boolean {
    return this.#watchOf(runner).told.size > 0;
  }

  /** The game says that it hit a wall or an object, or left the track. It is an off only if it costs speed. */
  knock(runner: Runner, nowMs: number): void {
    this.#watchOf(runner).knockedAtMs = nowMs;
  }

  update(runner: Runner, nowMs: number): void {
    const { sample: car, entrant } = runner;
    if (!car || entrant.status !== 'running') return void this.#watches.delete(runner);
    const watch = this.#watchOf(runner);
    if (runner.frozen || nowMs < runner.shakyUntilMs) {
      watch.offSinceMs = undefined;
      return;
    }

    const slow = car.speed < 0.6 * (runner.usualSpeed || AT_PACE);
    const knocked = nowMs - watch.knockedAtMs < KNOCK_MS;
    const excused = maybeInPitLane(runner) && !knocked && watch.told.size === 0;
    const wide = car.offPath || runner.aside > WIDE;
    const off = !excused && (slow ? wide || knocked : car.offPath && runner.usualSpeed === 0);
    watch.offSinceMs = off ? (watch.offSinceMs ?? nowMs) : undefined;
    watch.standingSinceMs = car.speed < STANDING && !excused ? (watch.standingSinceMs ?? nowMs) : undefined;

    const { offSinceMs = nowMs, standingSinceMs = nowMs } = watch;
    const sudden = nowMs - watch.atPaceMs < RECENT_MS && watch.told.size === 0;
    if (sudden && (slides(car) || (!excused && facesBackwards(runner, car))))
      this.#raise(runner, watch, 'spin', nowMs, nowMs);
    else if (sudden && nowMs - offSinceMs >= OFF_AFTER_MS) this.#raise(runner, watch, 'off', offSinceMs, nowMs);
    else if (watch.atPaceMs > -Infinity && nowMs - standingSinceMs >= STOPPED_AFTER_MS) {
      this.#raise(runner, watch, 'stopped', standingSinceMs, nowMs);
    }

    if (car.speed > AT_PACE) watch.atPaceMs = nowMs;
    if (slow || off) watch.troubleAtMs = nowMs;
    else if (watch.told.size > 0 && nowMs - watch.troubleAtMs > RECOVERY_MS) watch.told.clear();
  }

  #raise(runner: Runner, watch: Watch, kind: 'spin' | 'off' | 'stopped', timeMs: number, nowMs: number): void {
    watch.troubleAtMs = nowMs;
    if (watch.told.has(kind)) return;
    watch.told.add(kind);
    this.emit({ kind, timeMs, about: [runner.entrant] });
  }

  #watchOf(runner: Runner): Watch {
    let watch = this.#watches.get(runner);
    if (!watch) this.#watches.set(runner, (watch = new Watch()));
    return watch;
  }
}

/** The pit-lane packet may never have come: not after a seek, a late start or a return from the garage. */
const maybeInPitLane = ({ progress, aside }: Runner): boolean =>
  aside > WIDE / 2 && Math.abs(progress - Math.round(progress)) < PIT_STRAIGHT;

const slides = (car: CarPosition): boolean =>
  car.speed > 5 && Math.abs(signedDegrees(car.heading - car.direction)) > SIDEWAYS_DEGREES;

function facesBackwards({ alongX, alongY, usualSpeed }: Runner, car: CarPosition): boolean {
  if (car.speed >= 0.6 * usualSpeed) return false;
  const heading = toRadians(car.heading);
  return Math.cos(heading) * alongY - Math.sin(heading) * alongX < -0.35;
}
