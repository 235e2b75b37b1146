import { Box3, Color, Float32BufferAttribute, PlaneGeometry, Vector3, type BufferGeometry } from 'three';
import { clamp, lerp } from '../../../shared/maths';
import { GRASS } from './road';
import type { Station } from './stations';

const CELLS = 72;
const MARGIN_M = 90;
/** The outermost rings of cells stretch this far, to carry hills to the horizon. */
const OUTER_RINGS_M = [60, 150, 300, 520, 850, 1300, 2000, 6000];
const FIELD = new Color('#86a650');
const WOOD = new Color('#3f7436');

const waves = (x: number, y: number): number =>
  (Math.sin(x + 1.7 * Math.sin(y * 0.8)) + Math.sin(y * 1.3 + 1.3 * Math.sin(x * 0.6))) / 4 + 0.5;

/** Invented land that follows the height of the road and stays under it. */
export class Terrain {
  readonly bounds: Box3;
  readonly #marks: readonly Station[];
  readonly #cellM: number;

  constructor(stations: readonly Station[]) {
    this.bounds = new Box3().setFromPoints(stations.map(({ x, y, z }) => new Vector3(x, y, z)));
    this.bounds.expandByScalar(MARGIN_M);
    this.#marks = stations.filter((_, index) => index % 3 === 0);
    const size = this.bounds.getSize(new Vector3());
    this.#cellM = Math.max(size.x, size.y) / CELLS;
  }

  heightAt(x: number, y: number): number {
    let weights = 0;
    let weighted = 0;
    let nearest = Infinity;
    let ceiling = Infinity;
    for (const mark of this.#marks) {
      const squared = (mark.x - x) ** 2 + (mark.y - y) ** 2 + 25;
      weights += 1 / squared ** 2;
      weighted += mark.z / squared ** 2;
      nearest = Math.min(nearest, squared);
      // Any corner of a cell that the road crosses must be below it.
      const reach = this.#cellM * 1.2 + Math.max(mark.edgeRight, -mark.edgeLeft);
      if (squared < reach ** 2) ceiling = Math.min(ceiling, mark.z);
    }
    const hills = clamp((Math.sqrt(nearest) - 220) / 1100, 0, 1) * 130 * waves(x / 330, y / 330);
    return Math.min(ceiling, weighted / weights + hills) - 0.45;
  }

  build(): BufferGeometry {
    const { min, max } = this.bounds;
    const lines = (low: number, high: number): number[] => {
      const count = Math.ceil((high - low) / this.#cellM);
      return [
        ...OUTER_RINGS_M.map((metres) => low - metres).reverse(),
        ...Array.from({ length: count + 1 }, (_, index) => lerp(low, high, index / count)),
        ...OUTER_RINGS_M.map((metres) => high + metres),
      ];
    };
    const xs = lines(min.x, max.x);
    const ys = lines(min.y, max.y).reverse();
    const points = ys.flatMap((y) => xs.map((x) => [x, y, this.heightAt(x, y)] as const));
    const colours = points.flatMap(([x, y]) => {
      const shade = waves(x / 70, y / 70) * 2 - 1;
      return new Color().lerpColors(GRASS, shade > 0 ? FIELD : WOOD, Math.abs(shade) * 0.7).toArray();
    });
    const geometry = new PlaneGeometry(1, 1, xs.length - 1, ys.length - 1);
    geometry.setAttribute('position', new Float32BufferAttribute(points.flat(), 3));
    geometry.setAttribute('color', new Float32BufferAttribute(colours, 3));
    geometry.computeVertexNormals();
    return geometry;
  }
}
