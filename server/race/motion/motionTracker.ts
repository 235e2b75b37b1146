import type { CarPosition } from '../../../shared/game/events';
import type { Entrant } from '../ledger/entrant';
import type { Fact } from '../ledger/facts';
import type { Ledger } from '../ledger/ledger';
import { isInGarage, type Format } from '../types';
import { NodeAverages } from './nodeAverages';
import { CarMotion, type Surroundings } from './carMotion';

/** Packets and positions may disagree for a moment, since either can come first. */
const MISMATCH_MS = 1500;
/** After a longer gap in the positions, every car is located again. */
const LONGEST_HOLE_MS = 6000;
/** In m/s: half as much again as the pit lane's limit. */
const TOO_FAST_FOR_PITS = 33;

/** Follows every car round the lap, and infers the facts that only positions show. */
export class MotionTracker {
  motions: CarMotion[] = [];
  readonly averages: NodeAverages;
  /** Whether no set has been seen since the start or a seek. */
  fresh = true;
  readonly #byId = new Map<string, CarMotion>();
  #byPlid: (CarMotion | undefined)[] = [];
  #lastMs = 0;
  #phaseMs: number | undefined;

  constructor(
    private readonly format: Format,
    private readonly infer: (fact: Fact) => void,
  ) {
    this.averages = new NodeAverages(format.nodes, format.finishNode);
  }

  at(plid: number): CarMotion | undefined {
    return this.#byPlid[plid];
  }

  /** Keeps the order of the cars that it already had. */
  setEntrants(entrants: readonly Entrant[]): void {
    const wanted = new Set<CarMotion>();
    this.#byPlid = [];
    for (const entrant of entrants) {
      const motion = this.#byId.get(entrant.id) ?? new CarMotion(entrant);
      motion.entrant = entrant;
      this.#byId.set(entrant.id, motion);
      wanted.add(motion);
      if (entrant.present) this.#byPlid[entrant.plid] = motion;
      else motion.sample = undefined;
    }
    this.motions = [...new Set([...this.motions.filter((motion) => wanted.has(motion)), ...wanted])];
    for (const [id, motion] of this.#byId) if (!wanted.has(motion)) this.#byId.delete(id);
  }

  isStale(nowMs: number): boolean {
    return nowMs - this.#lastMs > LONGEST_HOLE_MS;
  }

  interrupt(): void {
    this.fresh = true;
    for (const motion of this.motions) motion.reset();
  }

  step(cars: readonly CarPosition[], nowMs: number, phaseMs: number, ledger: Ledger): void {
    const shiftMs = phaseMs - (this.#phaseMs ?? phaseMs);
    if (shiftMs !== 0) for (const motion of this.motions) motion.shift(shiftMs);
    this.#phaseMs = phaseMs;
    this.#lastMs = nowMs;

    const racing = this.format.kind === 'race';
    const around: Surroundings = { averages: this.averages, racing, sectorCount: ledger.sectorCount, onGrid: false };
    for (const car of cars) {
      const motion = this.#byPlid[car.plid];
      if (!motion || motion.sample === car) continue;
      const away = isInGarage(car);
      this.#compare(motion, car, away, nowMs);
      if (away || motion.entrant.inGarage) {
        if (motion.sample) motion.reset();
        continue;
      }
      if (!motion.sample) {
        motion.located = false;
        around.onGrid = !ledger.underWay && this.#looksLikeGrid(cars, nowMs);
      }
      const lap = Math.floor(motion.progress);
      motion.onPosition(car, nowMs, around);
      if (!racing) this.#watchOutLap(motion, lap);
    }
    this.fresh = false;
  }

  #compare(motion: CarMotion, car: CarPosition, away: boolean, nowMs: number): void {
    const { entrant } = motion;
    const { plid } = car;
    const racing = this.format.kind === 'race';
    const lapsDiffer = racing && !away && car.lap > 0 && car.lap - 1 !== entrant.gameLaps;
    const retires = racing && car.retired && !entrant.retired;
    const leftLane = car.speed > TOO_FAST_FOR_PITS && entrant.crossedLineInLane;
    if (entrant.finished || (away === entrant.inGarage && !lapsDiffer && !retires && !leftLane)) {
      motion.mismatchSinceMs = undefined;
      return;
    }
    motion.mismatchSinceMs ??= nowMs;
    const justFound = this.fresh || (!motion.sample && !away && !entrant.inGarage);
    if (!justFound && nowMs - motion.mismatchSinceMs < MISMATCH_MS && !(away && motion.sample)) return;
    motion.mismatchSinceMs = undefined;
    if (away !== entrant.inGarage) this.infer({ type: away ? 'garage' : 'onTrack', plid });
    if (lapsDiffer) this.infer({ type: 'lapCount', plid, laps: car.lap - 1 });
    if (leftLane) this.infer({ type: 'leftLane', plid });
    if (retires) this.infer({ type: 'retired', plid });
  }

  /** The game may send no lap packet at the end of an out-lap. */
  #watchOutLap(motion: CarMotion, lapBefore: number): void {
    const { entrant, progress } = motion;
    if (entrant.inPitLane) motion.outFrom = progress;
    const crossed = this.averages.nodes > 0 && Math.floor(progress) > lapBefore && progress - motion.outFrom > 0.25;
    if (crossed && entrant.lapState === 'out') this.infer({ type: 'flyingLap', plid: entrant.plid });
  }

  #looksLikeGrid(cars: readonly CarPosition[], nowMs: number): boolean {
    return !cars.some((car) => {
      if (isInGarage(car) || this.averages.nodes === 0) return false;
      const share = this.averages.shareAt(car.node);
      return car.lap > 1 || (share > 0.3 && share < 0.7) || (nowMs > 60_000 && car.speed > 20 && share > 0.7);
    });
  }
}
