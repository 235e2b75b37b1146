import type { CarPosition } from '../../shared/game/events';
import { Signal } from '../../shared/signal';
import type { TrackLine } from '../../shared/track/line';
import type { Vector } from '../../shared/vector';
import { drawLine, nearestNode } from './drawLine';
import { LineRefiner } from './lineRefiner';
import { POINT_M, DrivenLine, type DrivenPoint } from './drivenLine';

export interface LearnedLine {
  line: TrackLine;
  /** The game's node count when it was learned, which changes when the track does. */
  gameNodes: number;
  /** Whether the finish has been seen, and whether the line has been refined from all the cars. */
  hasFinish: boolean;
  surveyed: boolean;
}

const MIN_RUN_M = 100;
/** How often the cars are looked at: to draw a line, and only to notice that the layout has changed. */
const DRAW_EVERY_MS = 45;
const CHECK_EVERY_MS = 495;

const lapChange = (points: readonly DrivenPoint[]): DrivenPoint | undefined =>
  points.find(({ lap }, index) => lap > (points[index - 1]?.lap ?? lap));

/** Learns a track's line from the cars: a draft from the first to complete a lap, then a better one from them all. */
export class LineLearner {
  readonly learned = new Signal<LearnedLine>();
  readonly #driven = new Map<number, DrivenLine>();
  readonly #inPitLane = new Set<number>();
  readonly #laps = new Map<number, number>();
  #refiner: LineRefiner | undefined;
  #lookedAtMs = -Infinity;

  constructor(
    private readonly game: { nodes: number; finishNode: number },
    public known?: LearnedLine,
  ) {
    this.#refiner = known && new LineRefiner(known.line);
  }

  get progress(): number {
    return Math.min(0.99, Math.max(0, ...[...this.#driven.values()].map((driven) => driven.share)));
  }

  pitLane(plid: number, entering: boolean): void {
    this.#driven.delete(plid);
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
      this.#refiner?.onPosition(car);
      if (lap !== undefined && car.lap === lap + 1) this.#finishSeen(car);
      if (!this.known?.line.closed || this.#refiner?.doubtful) this.#follow(car);
    }
    if (this.known?.surveyed === false && this.#refiner?.complete) {
      this.#publish({ ...this.known, line: this.#refiner.improved(), surveyed: true });
    }
  }

  get #settled(): boolean {
    const { known } = this;
    return known !== undefined && known.line.closed && known.hasFinish && known.surveyed && !this.#refiner?.doubtful;
  }

  #follow(car: CarPosition): void {
    const driven = this.#driven.get(car.plid) ?? new DrivenLine(car, this.game.nodes);
    this.#driven.set(car.plid, driven);
    const loop = driven.follow(car);
    if (loop) this.#draft(loop, true);
    else if (car.speed < 1 && lapChange(driven.points)) this.#endRun(car.plid);
  }

  /** A run from rest past a finish that never came round is a drag strip or a stage, unless a lap turns up later. */
  #endRun(plid: number): void {
    const driven = this.#driven.get(plid);
    this.#driven.delete(plid);
    if (!driven?.fromRest || (this.known && !this.#refiner?.doubtful)) return;
    if (driven.points.length * POINT_M > MIN_RUN_M && lapChange(driven.points)) this.#draft(driven.points, false);
  }

  #draft(points: readonly DrivenPoint[], closed: boolean): void {
    const { nodes, finishNode } = this.game;
    const finish = lapChange(points) ?? (nodes > 0 ? points.find(({ node }) => node === finishNode) : undefined);
    if (closed) this.#driven.clear();
    const line = drawLine(points, closed, finish);
    this.#publish({ line, gameNodes: nodes, hasFinish: finish !== undefined, surveyed: false });
  }

  #finishSeen(at: Vector): void {
    if (!this.known || this.known.hasFinish) return;
    const { line } = this.known;
    this.#publish({ ...this.known, line: { ...line, finishNode: nearestNode(line.nodes, at) }, hasFinish: true });
  }

  #publish(learned: LearnedLine): void {
    this.known = learned;
    this.#refiner = new LineRefiner(learned.line);
    this.learned.emit(learned);
  }
}
