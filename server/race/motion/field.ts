import type { CarPosition } from '../../../shared/game/events';
import type { Entrant } from '../ledger/entrant';
import type { Fact } from '../ledger/facts';
import type { Ledger } from '../ledger/ledger';
import { isInGarage, type Format } from '../types';
import { Course } from './course';
import { Runner, type Surroundings } from './runner';

/** Packets and positions may disagree for a moment, since either can come first. */
const ODD_FOR_MS = 1500;
/** After a longer hole, a car is found afresh. */
const LONGEST_HOLE_MS = 6000;
/** In m/s: half as much again as the pit lane's limit. */
const TOO_FAST_FOR_PITS = 33;

/** Follows every car round the lap, and tells the ledger what only positions show. */
export class Field {
  /** In the running order. */
  runners: Runner[] = [];
  readonly course: Course;
  /** Whether no set has been seen since the start or a seek. */
  fresh = true;
  readonly #byId = new Map<string, Runner>();
  #byPlid: (Runner | undefined)[] = [];
  #lastMs = 0;
  #phaseMs: number | undefined;

  constructor(
    private readonly format: Format,
    private readonly infer: (fact: Fact) => void,
  ) {
    this.course = new Course(format.nodes, format.finishNode);
  }

  at(plid: number): Runner | undefined {
    return this.#byPlid[plid];
  }

  /** Gives each entrant a runner, keeping the order of those it had. */
  enlist(entrants: readonly Entrant[]): void {
    const wanted = new Set<Runner>();
    this.#byPlid = [];
    for (const entrant of entrants) {
      const runner = this.#byId.get(entrant.id) ?? new Runner(entrant);
      runner.entrant = entrant;
      this.#byId.set(entrant.id, runner);
      wanted.add(runner);
      if (entrant.present) this.#byPlid[entrant.plid] = runner;
      else runner.sample = undefined;
    }
    this.runners = [...new Set([...this.runners.filter((runner) => wanted.has(runner)), ...wanted])];
    for (const [id, runner] of this.#byId) if (!wanted.has(runner)) this.#byId.delete(id);
  }

  isStale(nowMs: number): boolean {
    return nowMs - this.#lastMs > LONGEST_HOLE_MS;
  }

  interrupt(): void {
    this.fresh = true;
    for (const runner of this.runners) runner.lose();
  }

  step(cars: readonly CarPosition[], nowMs: number, phaseMs: number, ledger: Ledger): void {
    const shiftMs = phaseMs - (this.#phaseMs ?? phaseMs);
    if (shiftMs !== 0) for (const runner of this.runners) runner.shift(shiftMs);
    this.#phaseMs = phaseMs;
    this.#lastMs = nowMs;

    const racing = this.format.kind === 'race';
    const around: Surroundings = { course: this.course, racing, sectorCount: ledger.sectorCount, onGrid: false };
    for (const car of cars) {
      const runner = this.#byPlid[car.plid];
      if (!runner || runner.sample === car) continue;
      const away = isInGarage(car);
      this.#compare(runner, car, away, nowMs);
      if (away || runner.entrant.inGarage) {
        if (runner.sample) runner.lose();
        continue;
      }
      if (!runner.sample) {
        runner.located = false;
        around.onGrid = !ledger.underWay && this.#looksLikeGrid(cars, nowMs);
      }
      const lap = Math.floor(runner.progress);
      runner.onPosition(car, nowMs, around);
      if (!racing) this.#watchOutLap(runner, lap);
    }
    this.fresh = false;
  }

  #compare(runner: Runner, car: CarPosition, away: boolean, nowMs: number): void {
    const { entrant } = runner;
    const { plid } = car;
    const racing = this.format.kind === 'race';
    const lapsDiffer = racing && !away && car.lap > 0 && car.lap - 1 !== entrant.gameLaps;
    const retires = racing && car.retired && !entrant.retired;
    const leftLane = car.speed > TOO_FAST_FOR_PITS && entrant.crossedLineInLane;
    if (entrant.finished || (away === entrant.inGarage && !lapsDiffer && !retires && !leftLane)) {
      runner.oddSinceMs = undefined;
      return;
    }
    runner.oddSinceMs ??= nowMs;
    const justFound = this.fresh || (!runner.sample && !away && !entrant.inGarage);
    if (!justFound && nowMs - runner.oddSinceMs < ODD_FOR_MS && !(away && runner.sample)) return;
    runner.oddSinceMs = undefined;
    if (away !== entrant.inGarage) this.infer({ type: away ? 'garage' : 'onTrack', plid });
    if (lapsDiffer) this.infer({ type: 'lapCount', plid, laps: car.lap - 1 });
    if (leftLane) this.infer({ type: 'leftLane', plid });
    if (retires) this.infer({ type: 'retired', plid });
  }

  /** The game may send no lap packet at the end of an out-lap. */
  #watchOutLap(runner: Runner, lapBefore: number): void {
    const { entrant, progress } = runner;
    if (entrant.inPitLane) runner.outFrom = progress;
    const crossed = this.course.nodes > 0 && Math.floor(progress) > lapBefore && progress - runner.outFrom > 0.25;
    if (crossed && entrant.lapState === 'out') this.infer({ type: 'flyingLap', plid: entrant.plid });
  }

  #looksLikeGrid(cars: readonly CarPosition[], nowMs: number): boolean {
    return !cars.some((car) => {
      if (isInGarage(car) || this.course.nodes === 0) return false;
      const share = this.course.shareAt(car.node);
      return car.lap > 1 || (share > 0.3 && share < 0.7) || (nowMs > 60_000 && car.speed > 20 && share > 0.7);
    });
  }
}
