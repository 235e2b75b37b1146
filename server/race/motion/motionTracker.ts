import type { CarPosition } from '../../../shared/game/events';
import type { Entrant } from '../ledger/entrant';
import type { Fact } from '../ledger/facts';
import type { Ledger } from '../ledger/ledger';
import { isInGarage, isShortBreak, type Format, type Jump } from '../types';
import { NodeAverages } from './nodeAverages';
import { CarMotion, type Surroundings } from './carMotion';
import { CountingLine } from './countingLine';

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
  readonly #line: CountingLine;
  /** Whether a visit to the garage may have been missed since the latest set. */
  #unheard = false;
  readonly #byId = new Map<string, CarMotion>();
  #byPlid: (CarMotion | undefined)[] = [];
  #lastMs = 0;
  #phaseMs: number | undefined;

  constructor(
    private readonly format: Format,
    private readonly infer: (fact: Fact) => void,
  ) {
    this.averages = new NodeAverages(format.nodes, format.finishNode);
    this.#line = new CountingLine(this.averages, format.timing === 'custom');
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

  onSeek(jump: Jump): void {
    this.#unheard ||= !isShortBreak(jump);
    // Before a reset of the lap counts, the same count was another lap.
    if (jump.toMs < jump.fromMs && this.#line.uncountedLaps !== 0)
      for (const motion of this.motions) motion.miniSectors.clear();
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
    const { averages } = this;
    const line = this.#line;
    const around: Surroundings = {
      averages,
      racing,
      sectorCount: ledger.sectorCount,
      onGrid: false,
      trailsAcrossLine: false,
      lineUnknown: line.inDoubt && cars.some(({ lap }) => lap > 1),
      uncountedLaps: line.uncountedLaps,
      interrupted: this.fresh,
    };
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
        if (racing && car.speed < 1 && this.#joinedLate(motion.entrant, cars)) motion.box = car;
      }
      around.trailsAcrossLine = !motion.located && this.#trailsAcrossLine(car, cars);
      if (averages.nodes > 0) line.onPosition(motion, car, nowMs);
      const lap = Math.floor(motion.progress);
      motion.onPosition(car, nowMs, around);
      if (!racing) this.#watchOutLap(motion, lap);
    }
    if (averages.nodes > 0) line.update(this.motions, racing, nowMs);
    this.fresh = this.#unheard = false;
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
    const leapt = lapsDiffer && this.#countLeapt(motion, car);
    if (!justFound && !leapt && nowMs - motion.mismatchSinceMs < MISMATCH_MS && !(away && motion.sample)) return;
    motion.mismatchSinceMs = undefined;
    if (away !== entrant.inGarage) this.infer({ type: away ? 'garage' : 'onTrack', plid });
    if (lapsDiffer) {
      const set = leapt || this.#countWasLowered(motion, car, justFound);
      this.infer({ type: 'lapCount', plid, laps: car.lap - 1, set });
    }
    if (leftLane) this.infer({ type: 'leftLane', plid });
    if (retires) this.infer({ type: 'retired', plid });
  }

  /** Whether its count has just changed in a way that crossing the line cannot explain. */
  #countLeapt({ sample, frozen }: CarMotion, car: CarPosition): boolean {
    if (!sample || sample.lap === 0 || sample.lap === car.lap || frozen) return false;
    return (
      Math.abs(car.lap - sample.lap) > 1 || (this.#line.found && [sample, car].every((at) => this.#line.isClear(at)))
    );
  }

  /** One lap too few near the line is a car that rolled back over it, or a set from just before its lap packet. */
  #countWasLowered({ entrant, frozen }: CarMotion, car: CarPosition, justFound: boolean): boolean {
    const lost = entrant.gameLaps - (car.lap - 1);
    if (this.#unheard || frozen || lost < 1) return false;
    return lost > 1 || (!justFound && (this.averages.nodes === 0 || this.#line.isClear(car)));
  }

  #joinedLate({ grid, returning }: Entrant, cars: readonly CarPosition[]): boolean {
    if (grid === null && this.motions.some(({ entrant }) => entrant.grid !== null)) return true;
    return returning && !this.fresh && cars.some(({ speed }) => speed > 1);
  }

  #trailsAcrossLine(car: CarPosition, cars: readonly CarPosition[]): boolean {
    const { averages } = this;
    if (car.lap !== 1 || averages.nodes === 0) return false;
    const leads = ({ lap, position }: CarPosition): boolean => lap === 1 && position > 0 && position < car.position;
    return cars.some((other) => leads(other) && averages.shareAt(car.node) - averages.shareAt(other.node) > 0.6);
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
