import type { CarPosition } from '../../shared/game/events';
import { Signal } from '../../shared/signal';
import type { TrackLine } from '../../shared/track/line';
import type { Vector } from '../../shared/vector';
import { drawLine, nearestNode } from './drawLine';
import { Survey } from './survey';
import { CRUMB_M, Trail, type Crumb } from './trail';

export interface LearnedLine {
  line: TrackLine;
  /** The game's node count when it was learned, which changes when the track does. */
  gameNodes: number;
  /** Whether the finish has been seen, and whether all the cars have had their say. */
  hasFinish: boolean;
  surveyed: boolean;
}

const MIN_RUN_M = 100;
/** How often the cars are looked at: to draw a line, and only to notice that the layout has changed. */
const DRAW_EVERY_MS = 45;
const CHECK_EVERY_MS = 495;

const lapChange = (crumbs: readonly Crumb[]): Crumb | undefined =>
  crumbs.find(({ lap }, index) => lap > (crumbs[index - 1]?.lap ?? lap));

/** Learns a track's line from the cars: a draft from the first to complete a lap, then a better one from them all. */
export class Learner {
  readonly learned = new Signal<LearnedLine>();
  readonly #trails = new Map<number, Trail>();
  readonly #inPitLane = new Set<number>();
  readonly #laps = new Map<number, number>();
  #survey: Survey | undefined;
  #lookedAtMs = -Infinity;

  constructor(
    private readonly game: { nodes: number; finishNode: number },
    public known?: LearnedLine,
  ) {
    this.#survey = known && new Survey(known.line);
  }

  get progress(): number {
    return Math.min(0.99, Math.max(0, ...[...this.#trails.values()].map((trail) => trail.share)));
  }

  pitLane(plid: number, entering: boolean): void {
    this.#trails.delete(plid);
    if (entering) this.#inPitLane.add(plid);
    else this.#inPitLane.delete(plid);
  }

  /** One car, or after a seek or a restart all of them, will not carry on from where it was. */
  interrupt(plid?: number): void {
    for (const one of plid === undefined ? [...this.#laps.keys()] : [plid]) {
      this.#endRun(one);
      this.#inPitLane.delete(one);
      this.#laps.delete(one);
    }
  }

  onFrame(cars: readonly CarPosition[], timeMs: number): void {
    if (Math.abs(timeMs - this.#lookedAtMs) < (this.#settled ? CHECK_EVERY_MS : DRAW_EVERY_MS)) return;
    this.#lookedAtMs = timeMs;
    for (const car of cars) {
      const lap = this.#laps.get(car.plid);
      this.#laps.set(car.plid, car.lap);
      if (this.#inPitLane.has(car.plid)) continue;
      this.#survey?.see(car);
      if (lap !== undefined && car.lap === lap + 1) this.#finishSeen(car);
      if (!this.known?.line.closed || this.#survey?.doubtful) this.#follow(car);
    }
    if (this.known?.surveyed === false && this.#survey?.complete) {
      this.#publish({ ...this.known, line: this.#survey.improved(), surveyed: true });
    }
  }

  get #settled(): boolean {
    const { known } = this;
    return known !== undefined && known.line.closed && known.hasFinish && known.surveyed && !this.#survey?.doubtful;
  }

  #follow(car: CarPosition): void {
    const trail = this.#trails.get(car.plid) ?? new Trail(car, this.game.nodes);
    this.#trails.set(car.plid, trail);
    const loop = trail.follow(car);
    if (loop) this.#draft(loop, true);
    else if (car.speed < 1 && lapChange(trail.crumbs)) this.#endRun(car.plid);
  }

  /** A run from rest past a finish that never came round is a drag strip or a stage, unless a lap turns up later. */
  #endRun(plid: number): void {
    const trail = this.#trails.get(plid);
    this.#trails.delete(plid);
    if (!trail?.fromRest || (this.known && !this.#survey?.doubtful)) return;
    if (trail.crumbs.length * CRUMB_M > MIN_RUN_M && lapChange(trail.crumbs)) this.#draft(trail.crumbs, false);
  }

  #draft(crumbs: readonly Crumb[], closed: boolean): void {
    const { nodes, finishNode } = this.game;
    const finish = lapChange(crumbs) ?? (nodes > 0 ? crumbs.find(({ node }) => node === finishNode) : undefined);
    if (closed) this.#trails.clear();
    const line = drawLine(crumbs, closed, finish);
    this.#publish({ line, gameNodes: nodes, hasFinish: finish !== undefined, surveyed: false });
  }

  #finishSeen(at: Vector): void {
    if (!this.known || this.known.hasFinish) return;
    const { line } = this.known;
    this.#publish({ ...this.known, line: { ...line, finishNode: nearestNode(line.nodes, at) }, hasFinish: true });
  }

  #publish(learned: LearnedLine): void {
    this.known = learned;
    this.#survey = new Survey(learned.line);
    this.learned.emit(learned);
  }
}
