// Finds the nearest place on a line. Placing a track's cameras asks for tens of thousands, so the maths is written out.
import type { MapPoint, Vector } from '../vector';

export interface Place {
  /** Metres along the line. */
  alongM: number;
  /** Metres from the line, and the same on the level with a sign: positive is to the right. */
  awayM: number;
  rightM: number;
}

interface Segment {
  x: number;
  y: number;
  z: number;
  dx: number;
  dy: number;
  dz: number;
  fromM: number;
  lengthM: number;
}

/** Segments in a row, from `first` up to `end`, that all lie within `radiusM` of a point. */
interface Group extends Vector {
  first: number;
  end: number;
  radiusM: number;
}

const GROUP_SIZE = 12;
/** Far more than rounding can amount to. */
const MARGIN_M = 0.001;

function distanceTo({ x, y, z }: Group, point: MapPoint): number {
  const aboveM = point.z === undefined ? 0 : point.z - z;
  return Math.sqrt((point.x - x) ** 2 + (point.y - y) ** 2 + aboveM ** 2);
}

export class Segments {
  readonly #all: Segment[];
  readonly #groups: Group[] = [];

  /** `metres` is how far along the line each node is. */
  constructor(nodes: readonly Vector[], metres: readonly number[]) {
    this.#all = nodes.slice(1).map((to, index) => {
      const { x, y, z } = nodes[index]!;
      const fromM = metres[index]!;
      return { x, y, z, dx: to.x - x, dy: to.y - y, dz: to.z - z, fromM, lengthM: metres[index + 1]! - fromM };
    });
    for (let first = 0; first < this.#all.length; first += GROUP_SIZE) {
      const end = Math.min(first + GROUP_SIZE, this.#all.length);
      const middle = (first + end) >> 1;
      const { x, y, z } = nodes[middle]!;
      const radiusM = Math.max(metres[middle]! - metres[first]!, metres[end]! - metres[middle]!) + MARGIN_M;
      this.#groups.push({ x, y, z, first, end, radiusM });
    }
  }

  /** Passes over each group that is sure to be further away than another. */
  nearest(point: MapPoint): Place {
    let withinM = Infinity;
    for (const group of this.#groups) withinM = Math.min(withinM, distanceTo(group, point) + group.radiusM);
    const best = { alongM: 0, awayM: Infinity, rightM: 0 };
    for (const group of this.#groups) {
      if (distanceTo(group, point) - group.radiusM > Math.min(withinM, best.awayM)) continue;
      this.#improve(best, point, group.first, group.end);
    }
    return best;
  }

  /** Among `count` segments, which go on from the last to the first. */
  nearestAmong(point: MapPoint, first: number, count: number): Place {
    const best = { alongM: 0, awayM: Infinity, rightM: 0 };
    this.#improve(best, point, first, Math.min(first + count, this.#all.length));
    this.#improve(best, point, 0, first + count - this.#all.length);
    return best;
  }

  #improve(best: Place, point: MapPoint, first: number, end: number): void {
    const { x: pointX, y: pointY, z: pointZ } = point;
    for (let index = first; index < end; index++) {
      const { x, y, z, dx, dy, dz, fromM, lengthM } = this.#all[index]!;
      const px = pointX - x;
      const py = pointY - y;
      const level = dx * dx + dy * dy || 1;
      const share = Math.min(1, Math.max(0, (px * dx + py * dy) / level));
      const aboveM = pointZ === undefined ? 0 : pointZ - (z + dz * share);
      const awayM = Math.sqrt((px - dx * share) ** 2 + (py - dy * share) ** 2 + aboveM ** 2);
      if (awayM >= best.awayM) continue;
      best.awayM = awayM;
      best.alongM = fromM + lengthM * share;
      best.rightM = (px * dy - py * dx) / Math.sqrt(level);
    }
  }
}
