import { clamp, lerp, modulo } from '../maths';
import { locate } from '../path/curve';
import { distance, type MapPoint } from '../vector';
import type { TrackLine, TrackNode } from './line';
import { Segments, type Place } from './segments';

/** A search that starts from a known place looks this far each way, and trusts what it finds within this distance. */
const REACH_M = 80;
const TRUSTED_M = 30;

/** A track's line, measured in metres: from the finish line on a circuit, and from the first node otherwise. */
export class Course {
  readonly lengthM: number;
  readonly closed: boolean;
  /** Starting at 0 m. On a circuit the first comes again at the end. */
  readonly #nodes: TrackNode[];
  readonly #metres: number[] = [0];
  #segments: Segments | undefined;

  constructor(readonly line: TrackLine) {
    const { nodes, closed, finishNode } = line;
    this.closed = closed;
    this.#nodes = closed ? [...nodes.slice(finishNode), ...nodes.slice(0, finishNode + 1)] : nodes;
    let total = 0;
    for (let index = 1; index < this.#nodes.length; index++) {
      this.#metres.push((total += distance(this.#nodes[index - 1]!, this.#nodes[index]!)));
    }
    this.lengthM = total;
  }

  /** Round and round a circuit; held at the ends of anything else. */
  wrap(alongM: number): number {
    return this.closed ? modulo(alongM, this.lengthM) : clamp(alongM, 0, this.lengthM);
  }

  /** How far `toM` lies ahead of `fromM`, the short way round; negative is behind. */
  ahead(fromM: number, toM: number): number {
    const half = this.lengthM / 2;
    return this.closed ? modulo(toM - fromM + half, this.lengthM) - half : toM - fromM;
  }

  at(alongM: number): TrackNode {
    const [index, share] = locate(this.#metres, this.wrap(alongM));
    const a = this.#nodes[index]!;
    const b = this.#nodes[index + 1]!;
    const dirX = lerp(a.dirX, b.dirX, share);
    const dirY = lerp(a.dirY, b.dirY, share);
    const size = Math.hypot(dirX, dirY) || 1;
    return {
      x: lerp(a.x, b.x, share),
      y: lerp(a.y, b.y, share),
      z: lerp(a.z, b.z, share),
      dirX: dirX / size,
      dirY: dirY / size,
      edgeLeft: lerp(a.edgeLeft, b.edgeLeft, share),
      edgeRight: lerp(a.edgeRight, b.edgeRight, share),
      limitLeft: lerp(a.limitLeft, b.limitLeft, share),
      limitRight: lerp(a.limitRight, b.limitRight, share),
    };
  }

  /** Radians turned for each metre, over `spanM` either side; positive is to the left. */
  curvature(alongM: number, spanM: number): number {
    const a = this.at(alongM - spanM);
    const b = this.at(alongM + spanM);
    return Math.atan2(a.dirX * b.dirY - a.dirY * b.dirX, a.dirX * b.dirX + a.dirY * b.dirY) / (2 * spanM);
  }

  /** The nearest place on the line. With `nearM`, a car is not mistaken for being on a stretch that runs alongside. */
  locate(point: MapPoint, nearM?: number): Place {
    const segments = (this.#segments ??= new Segments(this.#nodes, this.#metres));
    if (nearM !== undefined && this.lengthM > 2 * REACH_M) {
      const first = locate(this.#metres, this.wrap(nearM - REACH_M))[0];
      const last = locate(this.#metres, this.wrap(nearM + REACH_M))[0];
      const place = segments.nearestAmong(point, first, modulo(last - first, this.#nodes.length - 1) + 1);
      if (place.awayM < TRUSTED_M) return place;
    }
    return segments.nearest(point);
  }
}
