import { Color, Group, type InterleavedBufferAttribute } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import type { Vector } from '../../../shared/vector';

const MAX_SEGMENTS = 30_000;

/** Lines of an even width on the screen, redrawn for each frame. What the land hides shows faintly. */
export class Strokes extends Group {
  readonly #positions = new Float32Array(MAX_SEGMENTS * 6);
  readonly #colours = new Float32Array(MAX_SEGMENTS * 6);
  readonly #geometry = new LineSegmentsGeometry().setPositions(this.#positions).setColors(this.#colours);
  readonly #colour = new Color();
  #count = 0;

  constructor() {
    super();
    const hidden = { transparent: true, opacity: 0.3, depthTest: false, depthWrite: false };
    for (const style of [{}, hidden]) {
      const lines = new LineSegments2(this.#geometry, new LineMaterial({ vertexColors: true, linewidth: 2, ...style }));
      this.add(Object.assign(lines, { frustumCulled: false }));
    }
  }

  line(colour: string, points: readonly Vector[]): void {
    const { r, g, b } = this.#colour.set(colour);
    for (let index = 1; index < points.length && this.#count < MAX_SEGMENTS; index++, this.#count++) {
      const from = points[index - 1]!;
      const to = points[index]!;
      this.#positions.set([from.x, from.y, from.z, to.x, to.y, to.z], this.#count * 6);
      this.#colours.set([r, g, b, r, g, b], this.#count * 6);
    }
  }

  /** Shows the lines given since the last call, in place of those before. */
  show(): void {
    for (const name of ['instanceStart', 'instanceColorStart']) {
      const { data } = this.#geometry.getAttribute(name) as InterleavedBufferAttribute;
      data.clearUpdateRanges();
      data.addUpdateRange(0, Math.max(1, this.#count) * 6);
      data.needsUpdate = true;
    }
    this.#geometry.instanceCount = this.#count;
    this.#count = 0;
  }
}
