import type { CarPosition, GameState } from '../../../shared/game/events';
import { clamp } from '../../../shared/maths';
import { Stride } from './stride';

/** A longer hole in the stream is a seek, and not a few dropped sets. */
const REACH_MS = 2500;
/** Over a longer stride, a straight line between two positions says nothing. */
const LONGEST_MEASURABLE_MS = 2000;
/** InSim 9 tells the time in hundredths. */
const ROUNDING_MS = 10;

const near = (value: number, target: number): boolean => Math.abs(value - target) <= 0.25 * target;

/** The game's clock. Positions carry no time, so it counts them, and checks the count against all else it hears. */
export class GameClock {
  intervalMs = 50;
  speed = 1;
  paused = false;
  /** The time of the latest regular set. */
  setMs = 0;
  /** The sum of corrections that only found where the beat falls. They do not change the time between two sets. */
  phaseMs = 0;

  readonly #stride = new Stride();
  /** No set to come can be earlier than this. */
  #floorMs = 0;
  #told = { timeMs: 0, paused: false, speed: 1 };
  #setsSinceTold = 0;
  #phaseUsedMs = 0;
  #counting = false;
  #beatFound = false;
  /** Whether sets keep to game time at other speeds, rather than to the wall clock. Unknown until seen. */
  #followsGame: boolean | undefined;

  get timeMs(): number {
    return Math.round(Math.max(this.setMs, this.#floorMs));
  }

  /** The game time that one set is taken to cover. */
  get stepMs(): number {
    return this.#followsGame === false ? this.intervalMs * this.speed : this.intervalMs;
  }

  get #longestStepMs(): number {
    return this.intervalMs * (this.#followsGame ? 1 : Math.max(1, this.speed));
  }

  follow({ speed, paused }: GameState): void {
    this.speed = speed;
    this.paused = paused;
  }

  /** Unless sets are `flowing` already, the first to come is taken to be at that very time. */
  moveTo(timeMs: number, flowing = false): void {
    this.setMs = this.#floorMs = timeMs;
    this.#told = { timeMs, paused: this.paused, speed: this.speed };
    this.#setsSinceTold = this.#phaseUsedMs = 0;
    this.#counting = this.#beatFound = flowing;
    this.#stride.restart();
  }

  /** For when all there is to go by is that the game passed `timeMs` since the latest set. */
  moveJustBefore(timeMs: number): void {
    this.moveTo(Math.max(0, timeMs - 2 * this.stepMs), true);
    this.setMs = Math.max(0, timeMs - this.stepMs / 2);
  }

  /** A requested set is off the beat, and serves only as something to compare the next with. */
  glimpse(cars: readonly CarPosition[]): void {
    if (!this.#stride.hasBaseline) this.#stride.restart(cars);
  }

  /** Counts a regular set. False if the cars are not where time could have taken them. */
  count(cars: readonly CarPosition[]): boolean {
    const longestMs = this.#longestStepMs;
    const measuredMs = this.#stride.measure(cars, this.stepMs, Math.max(REACH_MS, 3 * longestMs));
    const trusted = longestMs <= LONGEST_MEASURABLE_MS || measuredMs === this.stepMs;
    const displaced = trusted && measuredMs === Infinity;
    const strideMs = this.#strideOf(trusted && !displaced ? measuredMs : undefined);
    if (this.#counting) this.setMs += strideMs;
    // The first set after a reading is taken to be at that reading. This shows that it was a whole step later.
    const stepBehind = this.#counting && strideMs > 0 && this.setMs === this.#floorMs && this.#phaseUsedMs === 0;
    if (stepBehind && !this.#beatFound) this.#correct(this.stepMs);
    this.#beatFound ||= stepBehind;
    if (this.setMs < this.#floorMs) this.#correct(this.#floorMs - this.setMs);
    this.#counting = true;
    this.#setsSinceTold++;
    return !displaced;
  }

  /** Whether the game's own reading cannot follow from the one before without a seek. */
  contradicts(timeMs: number): boolean {
    const sinceToldMs = timeMs - this.#told.timeMs;
    if (sinceToldMs < -ROUNDING_MS) return true;
    if (this.paused && this.#told.paused && this.#setsSinceTold === 0) return sinceToldMs > 200;
    const uncountedMs = this.#setsSinceTold * (this.#longestStepMs - this.stepMs);
    return timeMs - this.timeMs > Math.max(REACH_MS, 3 * this.#longestStepMs) + uncountedMs;
  }

  onTime(timeMs: number): void {
    if (this.#setsSinceTold >= 3 && this.speed === this.#told.speed && !this.paused && !this.#told.paused) {
      this.#learn((timeMs - this.#told.timeMs) / this.#setsSinceTold);
    }
    if (this.setMs > timeMs) this.#correct(timeMs - this.setMs);
    this.#floorMs = timeMs;
    this.#told = { timeMs, paused: this.paused, speed: this.speed };
    this.#setsSinceTold = 0;
  }

  /** For a lap packet which shows that sets went missing unnoticed. */
  reach(timeMs: number): void {
    this.#floorMs = Math.max(this.#floorMs, timeMs);
  }

  #strideOf(measuredMs: number | undefined): number {
    if (this.paused && this.#stride.still) return 0;
    if (measuredMs === undefined) return this.stepMs;
    this.#learn(measuredMs);
    const steps = Math.round(measuredMs / this.stepMs);
    // Less than one step is cars sliding or lagging together. If it is not, the game's next reading says so.
    return Math.max(1, steps) * this.stepMs;
  }

  #learn(strideMs: number): void {
    if (near(this.speed, 1)) return;
    if (near(strideMs, this.intervalMs)) this.#followsGame = true;
    else if (near(strideMs, this.intervalMs * this.speed)) this.#followsGame = false;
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
