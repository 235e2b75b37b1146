import type { CarPosition } from '../../../shared/game/events';
import { toRadians } from '../../../shared/maths';
import type { Entrant } from '../ledger/entrant';
import { length, SHORT_BREAK_MS, TOP_SPEED } from '../types';
import type { Bearing, NodeAverages } from './nodeAverages';
import { MiniSectorTimes } from './miniSectorTimes';
import { RecentPositions, type Spot } from './recentPositions';

/** A car that freezes for longer than this is taken to be where it is shown. */
const LONGEST_LAG_MS = 5000;
/** How long after lag a car's motion still proves nothing. */
const UNRELIABLE_MS = 1500;
/** Without nodes, a car this many metres past a timing line counts as half way to the next. Any length would do. */
const HALF_SECTOR = 1000;
/** A car has left its pit box when it is this many metres from it. */
const BOX_METRES = 20;
/** Grids and pit boxes lie after this share of the lap, or before it and past the line. */
export const BEHIND_LINE_FROM = 0.6;

export interface Surroundings {
  averages: NodeAverages;
  racing: boolean;
  sectorCount: number;
  /** Whether cars on their first lap and short of the line have yet to cross it. */
  onGrid: boolean;
  /** Whether the game has this car behind one that is just past the line, on the same count. */
  trailsAcrossLine: boolean;
  /** Whether a lap count says nothing yet, since it is not known where laps end. */
  lineUnknown: boolean;
  uncountedLaps: number;
  /** Whether this is the first set after a break. */
  interrupted: boolean;
}

/** One entrant's motion. Unlike the entrant, it lasts through a rewind. */
export class CarMotion implements Spot, Bearing {
  readonly recent = new RecentPositions();
  readonly miniSectors = new MiniSectorTimes();
  /** As the latest set had it, lag and all. Undefined while the car is not on the track. */
  sample: CarPosition | undefined;
  /** Whether `progress` is known. */
  located = false;

  // Its latest true place, and when it was there.
  x = 0;
  y = 0;
  progress = 0;
  atMs = 0;
  alongX = 0;
  alongY = 0;
  aside = 0;
  usualSpeed = 0;
  /** The last timing line as of its latest place, and, without nodes, the metres driven since. */
  line = -1;
  odometer = 0;

  frozen = false;
  unreliableUntilMs = 0;
  /** Since when its position has disagreed with the ledger. */
  mismatchSinceMs: number | undefined;
  /** Where it was last in the pits, or first seen. */
  outFrom = 0;
  className = '';
  /** Its progress without the laps that Gantry has kept for it, and how many of those the game has not counted. */
  gameProgress = 0;
  uncountedLaps = 0;
  /** It set off short of the line, so its first crossing adds no lap. */
  behindLine = false;
  /** Where it joined a race late, until it drives off. */
  box: { x: number; y: number } | undefined;

  #sampledAtMs = 0;
  #locatedAtMs = Infinity;
  #carriedLaps = 0;

  constructor(public entrant: Entrant) {}

  /** A pit box can lie past the line, ahead of the grid. A car that stands in one has not started. */
  get waiting(): boolean {
    return this.box !== undefined && this.entrant.laps === 0;
  }

  /** Corrects its progress. With `forget`, the times that it has recorded no longer fit. */
  moveBy(laps: number, forget: boolean): void {
    this.gameProgress += laps;
    this.outFrom = this.progress += laps;
    this.recent.clear();
    if (forget) this.miniSectors.clear();
  }

  /** For when it leaves the track, or time jumps. */
  reset(): void {
    this.sample = this.mismatchSinceMs = undefined;
    this.located = this.frozen = false;
    this.unreliableUntilMs = 0;
    this.recent.clear();
  }

  shift(byMs: number): void {
    this.recent.shift(byMs);
    this.atMs += byMs;
    this.#sampledAtMs += byMs;
  }

  onPosition(car: CarPosition, nowMs: number, around: Surroundings): void {
    const before = this.sample;
    this.sample = car;
    const sinceMs = nowMs - this.#sampledAtMs;
    this.#sampledAtMs = nowMs;
    if (before && this.#lags(car, before, nowMs, sinceMs)) return;

    const { progress: fromProgress, atMs: fromMs, located, entrant } = this;
    if (around.averages.nodes > 0) this.#followNodes(car, around, nowMs);
    else this.#followLines(car, before, around.sectorCount);
    if (this.box && length(car.x - this.box.x, car.y - this.box.y) > BOX_METRES) this.box = undefined;
    this.x = car.x;
    this.y = car.y;
    this.atMs = nowMs;
    if (this.usualSpeed === 0) {
      const angle = toRadians(car.speed > 1 ? car.direction : car.heading);
      this.alongX = -Math.sin(angle);
      this.alongY = Math.cos(angle);
    }
    if (!this.located) return;

    const leapt = Math.abs(this.progress - fromProgress) > (around.averages.nodes > 0 ? 0.5 : 1);
    if (!located || leapt || entrant.carriedLaps !== this.#carriedLaps) {
      this.recent.clear();
      this.outFrom = this.progress;
    } else this.miniSectors.record(fromProgress, fromMs, this.progress, nowMs);
    this.#carriedLaps = entrant.carriedLaps;
    this.recent.add(nowMs, this);
  }

  /** A lagging car stands still while reporting speed, and then rushes to where it really is. */
  #lags(car: CarPosition, before: CarPosition, nowMs: number, sinceMs: number): boolean {
    const metres = length(car.x - before.x, car.y - before.y);
    const stuck = metres === 0 && car.speed > 1.5;
    const speed = Math.max(car.speed, before.speed);
    const rushing = metres > ((speed * 1.6 + 8) * sinceMs) / 1000 && speed <= TOP_SPEED;
    if (stuck || rushing || car.lagging) this.unreliableUntilMs = nowMs + UNRELIABLE_MS;
    this.frozen = (stuck || (rushing && this.frozen)) && nowMs - this.atMs < LONGEST_LAG_MS;
    return this.frozen;
  }

  /** Once a car is located its progress only runs on. `CountingLine` keeps that true to the game's count. */
  #followNodes(car: CarPosition, around: Surroundings, nowMs: number): void {
    const { entrant } = this;
    const { averages, racing } = around;
    const share = averages.locate(car, this);
    let laps = Math.round(this.gameProgress - share);
    if (!racing) laps += this.located ? 0 : 2;
    else if (!this.located && !(around.interrupted && Math.abs(nowMs - this.#locatedAtMs) < SHORT_BREAK_MS)) {
      if (around.lineUnknown) return;
      const yetToStart = entrant.splitsMs.length === 0 && (around.onGrid || entrant.returning);
      // A car that is given its laps back as it rejoins also has the line still to cross.
      const justJoined = entrant.joinedAtMs > 0 && Math.abs(nowMs - entrant.joinedAtMs) < SHORT_BREAK_MS;
      this.behindLine = share > BEHIND_LINE_FROM && (car.lap <= 1 ? yetToStart || around.trailsAcrossLine : justJoined);
      laps = Math.max(0, car.lap - 1) - Number(this.behindLine) + around.uncountedLaps;
    }
    this.behindLine &&= share > BEHIND_LINE_FROM && entrant.splitsMs.length === 0;
    this.line = entrant.line;
    this.gameProgress = laps + share;
    this.progress = this.gameProgress + (racing ? entrant.carriedLaps : 0);
    this.located = true;
    this.#locatedAtMs = nowMs;
    const clean = car.speed > 8 && car.speed > 0.6 * this.usualSpeed && this.atMs >= this.unreliableUntilMs;
    if (clean && !entrant.inPitLane && !car.offPath) averages.learn(car);
  }

  #followLines(car: CarPosition, before: CarPosition | undefined, sectorCount: number): void {
    const { entrant } = this;
    const metres = length(car.x - this.x, car.y - this.y);
    if (before && entrant.line !== this.line) {
      this.located = entrant.lineTimes.has(entrant.line);
      this.odometer = metres / 2;
    } else this.odometer += metres;
    this.line = entrant.line;
    const sectors = entrant.splitsMs.length + this.odometer / (this.odometer + HALF_SECTOR);
    this.progress = entrant.laps + sectors / sectorCount;
  }
}
