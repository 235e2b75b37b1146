import type { CarPosition } from '../../../shared/game/events';
import { signedDegrees, toRadians } from '../../../shared/maths';
import type { RaceControl } from '../control/raceControl';
import type { CarMotion } from '../motion/carMotion';
import { length } from '../types';
import type { Emit } from './eventDraft';

/** Speeds in m/s. A car must have been at `AT_PACE` within `RECENT_MS` for what follows to be an accident. */
const AT_PACE = 12;
const RECENT_MS = 4000;
const STANDING = 1.5;
const STOPPED_AFTER_MS = 3000;
const SIDEWAYS_DEGREES = 75;
/** Metres from the average racing line. */
const WIDE = 14;
const OFF_AFTER_MS = 500;
/** Shares of the field's speed at the spot. No lift for traffic falls from the first to the second in `RECENT_MS`. */
const FULL_PACE = 0.8;
const LOST_PACE = 0.4;
/** A car on the pit-lane limiter, at 22 m/s, has slowed on purpose, wherever it is. */
const BELOW_LIMITER = 18;
/** A driver brakes for a car that stands on the road this many metres ahead. */
const BLOCKED_M = 50;
/** A car that slows this soon after another, with no accident, may be heeding a call that Gantry has not heard. */
const FOLLOWS_SUIT_MS = 10_000;
/** It may then stand for this long. */
const WAITING_MS = 25_000;
/** In m/s each second: how fast a car's own pace is forgotten once it slows. */
const PACE_FADES = 2;
const IMPACT_MS = 2000;
/** A car is out of trouble once it has raced on for this long. */
const RECOVERY_MS = 5000;
/** The share of a lap, either side of the line, where the pit lane runs beside the track. */
const PIT_STRAIGHT = 0.1;

type Control = Pick<RaceControl, 'neutralised' | 'fieldIsSlow' | 'standingAllowanceMs'>;
type Incident = 'spin' | 'off' | 'slow' | 'stopped';

interface Excuses {
  neutralised: boolean;
  hasReasonToSlow: boolean;
  /** How long the car may stand if it has not crashed. While that has no end, it may also pull off the road. */
  allowanceMs: number;
}

class CarState {
  atPaceMs = -Infinity;
  fullPaceMs = -Infinity;
  impactAtMs = -Infinity;
  standingSinceMs: number | undefined;
  offSinceMs: number | undefined;
  troubleAtMs = -Infinity;
  /** Its own speed of late. */
  pace = 0;
  seenAtMs = 0;
  /** When it last lost pace on the road, and whether another car had just done so. */
  easedAtMs = -Infinity;
  easing = false;
  followsSuit = false;
  readonly emitted = new Set<Incident>();
}

/** Spins, offs, sudden losses of pace and stopped cars, from motion. Each is emitted once per accident. */
export class IncidentDetector {
  readonly #states = new WeakMap<CarMotion, CarState>();

  constructor(private readonly emit: Emit) {}

  inTrouble(motion: CarMotion): boolean {
    return this.#stateOf(motion).emitted.size > 0;
  }

  /** It has spun or gone off, and has not merely stopped. */
  crashed(motion: CarMotion): boolean {
    const { emitted } = this.#stateOf(motion);
    return emitted.has('spin') || emitted.has('off');
  }

  /** The game says that it hit a wall or an object, or left the track. It is an off only if it costs speed. */
  onImpact(motion: CarMotion, nowMs: number): void {
    this.#stateOf(motion).impactAtMs = nowMs;
  }

  update(motions: readonly CarMotion[], nowMs: number, control: Control): void {
    const { neutralised } = control;
    const fieldRaces = !neutralised && !control.fieldIsSlow;
    const standing = motions.filter(
      ({ sample, entrant }) => entrant.status === 'running' && sample && sample.speed < STANDING,
    );
    this.#watchEasing(motions, nowMs);
    for (const motion of motions) {
      const { followsSuit } = this.#stateOf(motion);
      this.#watch(motion, nowMs, {
        neutralised,
        hasReasonToSlow: !fieldRaces || followsSuit || standing.some((other) => blocks(other, motion)),
        allowanceMs: control.standingAllowanceMs(motion, nowMs) ?? (followsSuit ? WAITING_MS : STOPPED_AFTER_MS),
      });
    }
  }

  /** One car that pulls up on the road is in trouble. One after another, all round the track, they are being stopped. */
  #watchEasing(motions: readonly CarMotion[], nowMs: number): void {
    const eased = motions.filter((motion) => {
      const { sample, entrant, usualSpeed, aside } = motion;
      const state = this.#stateOf(motion);
      const onRoad = sample && entrant.status === 'running' && aside < WIDE / 2 && !this.crashed(motion);
      const easing = Boolean(onRoad && sample.speed < Math.max(STANDING, LOST_PACE * usualSpeed));
      if (easing && !state.easing && nowMs - state.atPaceMs < FOLLOWS_SUIT_MS) state.easedAtMs = nowMs;
      state.followsSuit &&= easing;
      return (state.easing = easing) && nowMs - state.easedAtMs < FOLLOWS_SUIT_MS;
    });
    for (const motion of eased) {
      const elsewhere = (other: CarMotion): boolean => length(other.x - motion.x, other.y - motion.y) > BLOCKED_M;
      this.#stateOf(motion).followsSuit ||= eased.some(elsewhere);
    }
  }

  #watch(motion: CarMotion, nowMs: number, { neutralised, hasReasonToSlow, allowanceMs }: Excuses): void {
    const { sample: car, entrant } = motion;
    if (!car || entrant.status !== 'running') return void this.#states.delete(motion);
    const state = this.#stateOf(motion);
    if (motion.frozen || nowMs < motion.unreliableUntilMs) {
      state.offSinceMs = undefined;
      return;
    }

    state.pace = Math.max(car.speed, state.pace - (PACE_FADES * Math.abs(nowMs - state.seenAtMs)) / 1000);
    state.seenAtMs = nowMs;
    // Behind a safety car everyone is slow, so a car is measured against itself.
    const expected = neutralised ? Math.min(motion.usualSpeed, Math.max(AT_PACE, state.pace)) : motion.usualSpeed;
    const slow = car.speed < 0.6 * (expected || AT_PACE);
    const justHit = nowMs - state.impactAtMs < IMPACT_MS;
    // A loss of pace is only the first sign, and may still turn out to be a spin or an off.
    const unexplained = state.emitted.size === (state.emitted.has('slow') ? 1 : 0);
    const excused = (maybeInPitLane(motion) || allowanceMs === Infinity) && !justHit && unexplained;
    const wide = car.offPath || motion.aside > WIDE;
    const off = !excused && (slow ? wide || justHit : car.offPath && motion.usualSpeed === 0);
    state.offSinceMs = off ? (state.offSinceMs ?? nowMs) : undefined;
    state.standingSinceMs = car.speed < STANDING && !excused ? (state.standingSinceMs ?? nowMs) : undefined;

    const { offSinceMs = nowMs, standingSinceMs = nowMs } = state;
    const stoppedAfterMs = unexplained ? allowanceMs : STOPPED_AFTER_MS;
    const sudden = nowMs - state.atPaceMs < RECENT_MS && unexplained;
    if (sudden && (slides(car) || (!excused && facesBackwards(motion, car))))
      this.#raise(motion, state, 'spin', nowMs, nowMs);
    else if (sudden && nowMs - offSinceMs >= OFF_AFTER_MS) this.#raise(motion, state, 'off', offSinceMs, nowMs);
    else if (state.atPaceMs > -Infinity && nowMs - standingSinceMs >= stoppedAfterMs) {
      this.#raise(motion, state, 'stopped', standingSinceMs, nowMs);
    } else if (
      !hasReasonToSlow &&
      state.emitted.size === 0 &&
      !off &&
      !excused &&
      lostPace(motion, car, nowMs - state.fullPaceMs)
    ) {
      this.#raise(motion, state, 'slow', nowMs, nowMs);
    }

    if (car.speed > AT_PACE) state.atPaceMs = nowMs;
    if (motion.usualSpeed > 0 && car.speed > FULL_PACE * motion.usualSpeed) state.fullPaceMs = nowMs;
    if (slow || off) state.troubleAtMs = nowMs;
    else if (state.emitted.size > 0 && nowMs - state.troubleAtMs > RECOVERY_MS) state.emitted.clear();
  }

  #raise(motion: CarMotion, state: CarState, kind: Incident, timeMs: number, nowMs: number): void {
    state.troubleAtMs = nowMs;
    if (state.emitted.has(kind)) return;
    state.emitted.add(kind);
    this.emit({ kind, timeMs, about: [motion.entrant] });
  }

  #stateOf(motion: CarMotion): CarState {
    let state = this.#states.get(motion);
    if (!state) this.#states.set(motion, (state = new CarState()));
    return state;
  }
}

/** The pit-lane packet may never have come: not after a seek, a late start or a return from the garage. */
const maybeInPitLane = ({ progress, aside }: CarMotion): boolean =>
  aside > WIDE / 2 && Math.abs(progress - Math.round(progress)) < PIT_STRAIGHT;

function blocks(standing: CarMotion, { x, y, alongX, alongY }: CarMotion): boolean {
  const dx = standing.x - x;
  const dy = standing.y - y;
  return standing.aside < WIDE / 2 && dx * alongX + dy * alongY > 0 && length(dx, dy) < BLOCKED_M;
}

const lostPace = ({ usualSpeed }: CarMotion, car: CarPosition, sinceFullPaceMs: number): boolean =>
  sinceFullPaceMs < RECENT_MS && car.speed < Math.min(LOST_PACE * usualSpeed, BELOW_LIMITER);

const slides = (car: CarPosition): boolean =>
  car.speed > 5 && Math.abs(signedDegrees(car.heading - car.direction)) > SIDEWAYS_DEGREES;

function facesBackwards({ alongX, alongY, usualSpeed }: CarMotion, car: CarPosition): boolean {
  if (car.speed >= 0.6 * usualSpeed) return false;
  const heading = toRadians(car.heading);
  return Math.cos(heading) * alongY - Math.sin(heading) * alongX < -0.35;
}
