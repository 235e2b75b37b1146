import type { CarPosition, GameState } from '../../../shared/game/events';
import { clamp } from '../../../shared/maths';
import { StepMeter } from './stepMeter';

/** A longer gap in the positions is a seek, not a few dropped packets. */
const REACH_MS = 2500;
/** Over a longer step, a straight line between two positions says nothing. */
const LONGEST_MEASURABLE_MS = 2000;
/** InSim 9 gives the time in hundredths. */
const ROUNDING_MS = 10;

const near = (value: number, target: number): boolean => Math.abs(value - target) <= 0.25 * target;

/** The game's clock. A set (one position for every car) carries no time, so sets are counted between readings. */
export class GameClock {
  intervalMs = 50;
  speed = 1;
  paused = false;
  /** The time of the latest regular set. */
  setMs = 0;
  /** The sum of corrections of less than one step. They shift all sets alike. */
  phaseMs = 0;

  readonly #meter = new StepMeter();
  /** No set to come can be earlier than this. */
  #floorMs = 0;
  #reading = { timeMs: 0, paused: false, speed: 1 };
  #setsSinceReading = 0;
  #phaseUsedMs = 0;
  #counting = false;
  #phaseFound = false;
  /** Whether sets keep to game time at other speeds, rather than to the wall clock. Unknown until seen. */
  #followsGame: boolean | undefined;

  get timeMs(): number {
    return Math.round(Math.max(this.setMs, this.#floorMs));
  }

  /** The game time that one set covers. */
  get stepMs(): number {
    return this.#followsGame === false ? this.intervalMs * this.speed : this.intervalMs;
  }

  get #longestStepMs(): number {
    return this.intervalMs * (this.#followsGame ? 1 : Math.max(1, this.speed));
  }

  onState({ speed, paused }: GameState): void {
    this.speed = speed;
    this.paused = paused;
  }

  /** Unless sets are `flowing` already, the first to come is taken to be at that very time. */
  moveTo(timeMs: number, flowing = false): void {
    this.setMs = this.#floorMs = timeMs;
    this.#reading = { timeMs, paused: this.paused, speed: this.speed };
    this.#setsSinceReading = this.#phaseUsedMs = 0;
    this.#counting = this.#phaseFound = flowing;
    this.#meter.restart();
  }

  /** For when it is only known that the game passed `timeMs` since the latest set. */
  moveJustBefore(timeMs: number): void {
    this.moveTo(Math.max(0, timeMs - 2 * this.stepMs), true);
    this.setMs = Math.max(0, timeMs - this.stepMs / 2);
  }

  /** It comes between the regular sets, so it is not counted. */
  onRequestedSet(cars: readonly CarPosition[]): void {
    if (!this.#meter.hasBaseline) this.#meter.restart(cars);
  }

  /** Counts a regular set. False if the cars are not where time could have taken them. */
  onSet(cars: readonly CarPosition[]): boolean {
    const longestMs = this.#longestStepMs;
    const measuredMs = this.#meter.measure(cars, this.stepMs, Math.max(REACH_MS, 3 * longestMs));
    const trusted = longestMs <= LONGEST_MEASURABLE_MS || measuredMs === this.stepMs;
    const displaced = trusted && measuredMs === Infinity;
    const elapsedMs = this.#elapsedOf(trusted && !displaced ? measuredMs : undefined);
    if (this.#counting) this.setMs += elapsedMs;
    // The first set after a reading is taken to be at that reading. This shows that it was a whole step later.
    const stepBehind = this.#counting && elapsedMs > 0 && this.setMs === this.#floorMs && this.#phaseUsedMs === 0;
    if (stepBehind && !this.#phaseFound) this.#correct(this.stepMs);
    this.#phaseFound ||= stepBehind;
    if (this.setMs < this.#floorMs) this.#correct(this.#floorMs - this.setMs);
    this.#counting = true;
    this.#setsSinceReading++;
    return !displaced;
  }

  /** Whether the game's own reading cannot follow from the one before without a seek. */
  contradicts(timeMs: number): boolean {
    const sinceReadingMs = timeMs - this.#reading.timeMs;
    if (sinceReadingMs < -ROUNDING_MS) return true;
    if (this.paused && this.#reading.paused && this.#setsSinceReading === 0) return sinceReadingMs > 200;
    const uncountedMs = this.#setsSinceReading * (this.#longestStepMs - this.stepMs);
    return timeMs - this.timeMs > Math.max(REACH_MS, 3 * this.#longestStepMs) + uncountedMs;
  }

  onTime(timeMs: number): void {
    if (this.#setsSinceReading >= 3 && this.speed === this.#reading.speed && !this.paused && !this.#reading.paused) {
      this.#learn((timeMs - this.#reading.timeMs) / this.#setsSinceReading);
    }
    if (this.setMs > timeMs) this.#correct(timeMs - this.setMs);
    this.#floorMs = timeMs;
    this.#reading = { timeMs, paused: this.paused, speed: this.speed };
    this.#setsSinceReading = 0;
  }

  /** For a lap packet which shows that sets went missing unnoticed. */
  advanceTo(timeMs: number): void {
    this.#floorMs = Math.max(this.#floorMs, timeMs);
  }

  #elapsedOf(measuredMs: number | undefined): number {
    if (this.paused && this.#meter.still) return 0;
    if (measuredMs === undefined) return this.stepMs;
    this.#learn(measuredMs);
    const steps = Math.round(measuredMs / this.stepMs);
    // Less than one step is cars sliding or lagging together. If it is not, the game's next reading says so.
    return Math.max(1, steps) * this.stepMs;
  }

  #learn(elapsedMs: number): void {
    if (near(this.speed, 1)) return;
    if (near(elapsedMs, this.intervalMs)) this.#followsGame = true;
    else if (near(elapsedMs, this.intervalMs * this.speed)) this.#followsGame = false;
  }

  #correct(byMs: number): void {
    this.setMs += byMs;
    const { stepMs } = this;
    if (Math.abs(byMs) > stepMs) return;
    const usedMs = clamp(this.#phaseUsedMs + byMs, -stepMs, stepMs);
    this.phaseMs += usedMs - this.#phaseUsedMs;
    this.#phaseUsedMs = usedMs;
  }
}
