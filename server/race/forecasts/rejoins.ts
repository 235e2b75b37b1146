// A car rejoins behind every car that reaches the pit exit, on the same lap, before it does.
import { mean, median } from '../../../shared/maths';
import type { Rejoin } from '../../../shared/protocol/forecasts';
import type { CarMotion } from '../motion/carMotion';
import type { SessionState } from '../sessionState';
import { lapProfile, lastLapOf, paceOf, type LapProfile } from './pace';
import { penaltyStopMs, type PitLane } from './pitLane';

/** A class goes by its own stops once it has made this many. */
const FEWEST_OF_CLASS = 3;
/** In m/s. */
const STANDING = 1;

export interface RatedRejoin {
  rejoin: Rejoin;
  /** The chance, from 0 to 1, that the place is right to within one. */
  confidence: number;
}

interface Arrival {
  motion: CarMotion;
  atMs: number;
  /** It has yet to pass the pit entry, so it may come in too. */
  mayPit: boolean;
}

/** The chance that between `low` and `high` of so many cars come in, if each does with the chance `each`. */
function chanceOfPitting(cars: number, each: number, low: number, high: number): number {
  let sum = 0;
  let ways = 1;
  for (let count = 0; count <= Math.min(cars, high); count++) {
    if (count >= low) sum += ways * each ** count * (1 - each) ** (cars - count);
    ways *= (cars - count) / (count + 1);
  }
  return sum;
}

/** The field at one moment. */
export class RejoinForecast {
  readonly #field: CarMotion[];
  readonly #profile: LapProfile;
  readonly #paces: Map<CarMotion, number | undefined>;
  readonly #usualPaceMs: number;

  constructor(
    private readonly session: SessionState,
    private readonly lane: PitLane,
  ) {
    this.#field = session.contenders.filter(({ entrant }) => entrant.status === 'running' || entrant.status === 'pit');
    this.#profile = lapProfile(session);
    this.#paces = new Map(this.#field.map((motion) => [motion, paceOf(session, motion.entrant)]));
    this.#usualPaceMs = median([...this.#paces.values()].filter((ms) => ms !== undefined)) ?? NaN;
  }

  /** What an ordinary stop costs, against a car that stays out. */
  get usualLossMs(): number | undefined {
    const lossMs = this.#lossMs(median(this.lane.stops.map(({ stopMs }) => stopMs))!, this.#usualPaceMs);
    return lossMs > 0 ? lossMs : undefined;
  }

  /** For a car in the pit lane. */
  of(motion: CarMotion): RatedRejoin | undefined {
    const { entrant } = motion;
    const { stopsMs, known } = this.#stopsOf(motion);
    const stopMs = median(stopsMs);
    const exit = this.#exitOf(motion);
    if (!entrant.visit?.timed || stopMs === undefined || Number.isNaN(this.#usualPaceMs)) return undefined;
    if (entrant.visit.lap >= (lastLapOf(this.session, entrant) ?? 0)) return undefined;
    // A car whose whereabouts are unknown matters only if it could be on the same lap.
    if (this.#field.some((other) => !other.located && other.entrant.laps >= entrant.laps - 1)) return undefined;

    const arrivals = this.#field
      .filter((other) => other !== motion && other.located)
      .map((other) => this.#arrival(other, exit))
      .sort((a, b) => a.atMs - b.atMs);
    const before = (ms: number): Arrival[] => arrivals.filter(({ atMs }) => atMs < this.#leavesAtMs(motion, ms));
    const passed = before(stopMs);
    const pitChance = this.#pitChance(motion);
    const chances = stopsMs.map((ms) => {
      const cars = before(ms);
      const extra = cars.length - passed.length;
      return chanceOfPitting(cars.filter(({ mayPit }) => mayPit).length, pitChance, extra - 1, extra + 1);
    });

    const classmate = (other: Arrival): boolean => other.motion.className === motion.className;
    const neighbour = (other: Arrival | undefined): Rejoin['ahead'] =>
      other && other.atMs < Infinity
        ? { id: other.motion.entrant.id, gapMs: inTenths(Math.abs(other.atMs - this.#leavesAtMs(motion, stopMs))) }
        : null;
    return {
      rejoin: {
        car: entrant.id,
        position: passed.length + 1,
        classPosition: passed.filter(classmate).length + 1,
        ahead: neighbour(passed.findLast(classmate)),
        behind: neighbour(arrivals.slice(passed.length).find(classmate)),
        lossMs: inTenths(this.#lossMs(stopMs, this.#paceOf(motion))),
      },
      // This stop may be unlike all the others, which matters most while they are few.
      confidence: mean(chances) * (known ? 1 : (stopsMs.length + 1) / (stopsMs.length + 2)),
    };
  }

  #paceOf(motion: CarMotion): number {
    return this.#paces.get(motion) ?? this.#usualPaceMs;
  }

  #lossMs(stopMs: number, paceMs: number): number {
    const { exit, length, drivingMs } = this.lane;
    return drivingMs + stopMs - paceMs * (this.#profile(exit) - this.#profile(exit - length));
  }

  /** The progress at which a car in the lane will leave it. */
  #exitOf({ progress }: CarMotion): number {
    return Math.round(progress - this.lane.exit + this.lane.length / 2) + this.lane.exit;
  }

  /** How long a car in the lane may stand in all: as long as any earlier stop that it has not yet outlasted. */
  #stopsOf({ entrant, className }: CarMotion): { stopsMs: number[]; known: boolean } {
    const { stoppedAtMs = null, stopMs = null } = entrant.visit ?? {};
    if (stopMs !== null) return { stopsMs: [stopMs], known: true };
    const stoodMs = stoppedAtMs === null ? 0 : this.session.nowMs - stoppedAtMs;
    const penaltyMs = penaltyStopMs(entrant);
    if (penaltyMs !== undefined && stoodMs <= penaltyMs) return { stopsMs: [penaltyMs], known: true };
    const ofClass = this.lane.stops.filter((stop) => stop.className === className);
    const stops = ofClass.length >= FEWEST_OF_CLASS ? ofClass : this.lane.stops;
    return { stopsMs: stops.map((stop) => stop.stopMs).filter((ms) => ms >= stoodMs), known: false };
  }

  #leavesAtMs({ entrant }: CarMotion, stopMs: number): number {
    const { nowMs } = this.session;
    return Math.max(nowMs, (entrant.visit?.enteredAtMs ?? nowMs) + this.lane.drivingMs + stopMs);
  }

  /** When a car will reach `exit`, or did. One that stands on the track, or has outlasted every stop, never will. */
  #arrival(motion: CarMotion, exit: number): Arrival {
    const inLane = motion.entrant.inPitLane;
    const from = inLane ? this.#exitOf(motion) : motion.progress;
    const stopMs = inLane ? median(this.#stopsOf(motion).stopsMs) : 0;
    const stuck = inLane ? stopMs === undefined : (motion.sample?.speed ?? 0) < STANDING;
    if (stuck && from <= exit) return { motion, atMs: Infinity, mayPit: false };
    const fromMs = inLane ? this.#leavesAtMs(motion, stopMs ?? 0) : motion.atMs;
    const atMs = fromMs + this.#paceOf(motion) * (this.#profile(exit) - this.#profile(from));
    return { motion, atMs, mayPit: from < exit - this.lane.length };
  }

  /** The share of the other cars that came in during the last lap. */
  #pitChance(motion: CarMotion): number {
    const sinceMs = this.session.nowMs - this.#usualPaceMs;
    const others = this.#field.filter((other) => other !== motion);
    return (
      others.filter(({ entrant }) => (entrant.visit?.enteredAtMs ?? -Infinity) > sinceMs).length / others.length || 0
    );
  }
}

const inTenths = (ms: number): number => Math.round(ms / 100) * 100;
