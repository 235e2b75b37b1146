import { forward } from '../../shared/camera/pose';
import type { CarPosition } from '../../shared/game/events';
import { Course } from '../../shared/track/course';
import { beside, type TrackLine } from '../../shared/track/line';
import { nodesThrough, smoothed } from './drawLine';

const RACING_SPEED = 8;
const ON_LINE_M = 25;
const SAMPLES_A_NODE = 15;
/** The line is doubted when this share of the last so many sightings lay off it. */
const SIGHTINGS = 1500;
const STRAY_SHARE = 0.15;
/** A car is sighted once in so many metres, however often it is reported. */
const SIGHTING_M = 8;
/** A car that is reported less often counts for the sightings that it missed, up to this many. */
const MOST_WEIGHT = 4;

const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)] ?? 0;

/** Compares a learned line with where all the cars drive: to improve it, and to notice a changed layout. */
export class LineRefiner {
  readonly #course: Course;
  /** For each node, how far to its right cars passed. */
  readonly #offsets: number[][];
  readonly #last = new Map<number, { x: number; y: number; alongM: number }>();
  #samples = 0;
  #strayShare = 0;

  constructor(private readonly line: TrackLine) {
    this.#course = new Course({ ...line, finishNode: 0 });
    this.#offsets = line.nodes.map(() => []);
  }

  onPosition(car: CarPosition): void {
    const last = this.#last.get(car.plid);
    const movedM = last ? Math.sqrt((car.x - last.x) ** 2 + (car.y - last.y) ** 2) : SIGHTING_M;
    if (car.speed < RACING_SPEED || movedM < SIGHTING_M) return;
    const { alongM, awayM, rightM } = this.#course.locate(car, last?.alongM);
    this.#last.set(car.plid, { x: car.x, y: car.y, alongM });
    const node = this.#course.at(alongM);
    const way = forward({ heading: car.direction, pitch: 0 });
    const fits = awayM < ON_LINE_M && node.dirX * way.x + node.dirY * way.y > 0.5;
    const weight = Math.min(MOST_WEIGHT, movedM / SIGHTING_M);
    this.#strayShare += (((fits ? 0 : 1) - this.#strayShare) * weight) / SIGHTINGS;
    if (!fits) return;
    const count = this.#offsets.length;
    const offsets = this.#offsets[Math.round((alongM / this.#course.lengthM) * count) % count]!;
    if (offsets.length >= SAMPLES_A_NODE) return;
    offsets.push(rightM);
    this.#samples++;
  }

  /** The cars are driving something else. */
  get doubtful(): boolean {
    return this.#strayShare > STRAY_SHARE;
  }

  get complete(): boolean {
    return this.#samples >= 0.75 * SAMPLES_A_NODE * this.#offsets.length;
  }

  /** The line through the middle of what was seen, so that one car's mistake or pit stop is outvoted. */
  improved(): TrackLine {
    const { nodes, closed } = this.line;
    const around = (index: number): number[] => this.#offsets.slice(Math.max(0, index - 1), index + 2).flat();
    const middles = nodes.map((_, index) => quantile(around(index), 0.5));
    const points = smoothed(
      nodes.map((node, index) => beside(node, middles[index]!)),
      closed,
    );
    const reach = (index: number, share: number): number => quantile(around(index), share) - middles[index]!;
    return { ...this.line, nodes: nodesThrough(points, closed, (index) => [reach(index, 0.15), reach(index, 0.85)]) };
  }
}
