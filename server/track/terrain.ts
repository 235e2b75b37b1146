import type { Scenery } from '../../shared/track/scenery';
import type { Vector } from '../../shared/vector';
import type { Work } from './slices';

const CELL_M = 8;
/** A triangle that spans more cells than this is kept apart and tried against every ray. */
const MAX_CELLS_A_TRIANGLE = 4000;
/** Bounds the memory that a damaged file can claim; real venues need a twentieth of it. */
const MAX_ENTRIES = 12_000_000;
const SKY_M = 2000;

const cellOf = (metres: number): number => Math.floor(metres / CELL_M);
const keyOf = (column: number, row: number): number => column * 16_384 + row;

/** The scenery as something to stand on and to look past: its triangles, sorted into a grid on the map. */
export class Terrain {
  readonly #cells = new Map<number, number[]>();
  readonly #large: number[] = [];

  private constructor(private readonly scenery: Scenery) {}

  static *of(scenery: Scenery): Work<Terrain> {
    const terrain = new Terrain(scenery);
    let entries = 0;
    for (let triangle = 0; triangle < scenery.indices.length / 3 && entries < MAX_ENTRIES; triangle++) {
      entries += terrain.#enter(triangle);
      if (triangle % 100 === 0) yield;
    }
    return terrain;
  }

  /** The height of the topmost surface, if there is any. */
  heightAt(x: number, y: number): number | undefined {
    const from = { x, y, z: SKY_M };
    const down = { x: 0, y: 0, z: -2 * SKY_M };
    const share = Math.min(
      this.#firstHit(this.#cells.get(keyOf(cellOf(x), cellOf(y))), from, down),
      this.#firstHit(this.#large, from, down),
    );
    return share <= 1 ? from.z + down.z * share : undefined;
  }

  hasLineOfSight(from: Vector, to: Vector): boolean {
    const ray = { x: to.x - from.x, y: to.y - from.y, z: to.z - from.z };
    let column = cellOf(from.x);
    let row = cellOf(from.y);
    const leaves = (cell: number, start: number, span: number): number =>
      span === 0 ? Infinity : ((cell + (span > 0 ? 1 : 0)) * CELL_M - start) / span;
    for (;;) {
      if (this.#firstHit(this.#cells.get(keyOf(column, row)), from, ray) <= 1) return false;
      const acrossAt = leaves(column, from.x, ray.x);
      const upAt = leaves(row, from.y, ray.y);
      if (Math.min(acrossAt, upAt) > 1) return this.#firstHit(this.#large, from, ray) > 1;
      if (acrossAt < upAt) column += Math.sign(ray.x);
      else row += Math.sign(ray.y);
    }
  }

  /** Returns the number of cells it went into. */
  #enter(triangle: number): number {
    const { positions, indices } = this.scenery;
    const cellsAlong = (axis: number): [number, number] => {
      const cells = [0, 1, 2].map((corner) => cellOf(positions[indices[triangle * 3 + corner]! * 3 + axis]!));
      return [Math.min(...cells), Math.max(...cells)];
    };
    const [west, east] = cellsAlong(0);
    const [south, north] = cellsAlong(1);
    const count = (east - west + 1) * (north - south + 1);
    if (count > MAX_CELLS_A_TRIANGLE) {
      this.#large.push(triangle);
      return MAX_CELLS_A_TRIANGLE;
    }
    for (let column = west; column <= east; column++) {
      for (let row = south; row <= north; row++) {
        const cell = this.#cells.get(keyOf(column, row));
        if (cell) cell.push(triangle);
        else this.#cells.set(keyOf(column, row), [triangle]);
      }
    }
    return count;
  }

  /** The share of the ray at which it first meets one of the triangles, from either side (Möller and Trumbore). */
  #firstHit(triangles: readonly number[] | undefined, from: Vector, ray: Vector): number {
    const { positions: at, indices } = this.scenery;
    let first = Infinity;
    for (const triangle of triangles ?? []) {
      const a = indices[triangle * 3]! * 3;
      const b = indices[triangle * 3 + 1]! * 3;
      const c = indices[triangle * 3 + 2]! * 3;
      const abX = at[b]! - at[a]!;
      const abY = at[b + 1]! - at[a + 1]!;
      const abZ = at[b + 2]! - at[a + 2]!;
      const acX = at[c]! - at[a]!;
      const acY = at[c + 1]! - at[a + 1]!;
      const acZ = at[c + 2]! - at[a + 2]!;
      const pX = ray.y * acZ - ray.z * acY;
      const pY = ray.z * acX - ray.x * acZ;
      const pZ = ray.x * acY - ray.y * acX;
      const determinant = abX * pX + abY * pY + abZ * pZ;
      const sX = from.x - at[a]!;
      const sY = from.y - at[a + 1]!;
      const sZ = from.z - at[a + 2]!;
      const u = (sX * pX + sY * pY + sZ * pZ) / determinant;
      if (!(u >= 0 && u <= 1)) continue;
      const qX = sY * abZ - sZ * abY;
      const qY = sZ * abX - sX * abZ;
      const qZ = sX * abY - sY * abX;
      const v = (ray.x * qX + ray.y * qY + ray.z * qZ) / determinant;
      if (v < 0 || u + v > 1) continue;
      const share = (acX * qX + acY * qY + acZ * qZ) / determinant;
      if (share >= 0 && share < first) first = share;
    }
    return first;
  }
}
