import type { CarPosition } from '../../../shared/game/events';
import { clamp, modulo } from '../../../shared/maths';
import { length } from '../types';

/** Each node's averages forget at this many samples, and are trusted from `ENOUGH`. */
const MEMORY = 400;
const ENOUGH = 6;

/** Where a car is against the line that the field drives. */
export interface Bearing {
  /** The way the track runs, as a unit vector; both are 0 where that is not yet known. */
  alongX: number;
  alongY: number;
  /** Metres to either side. */
  aside: number;
  /** The field's speed there; 0 where it is not yet known. */
  usualSpeed: number;
}

/** The middle of each path node, learnt from the cars that pass, so that no track file is needed. */
export class NodeAverages {
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #speed: Float64Array;
  readonly #samples: Uint16Array;
  readonly #speedSamples: Uint16Array;
  /** False while the field is not racing, when its speed is not the usual one. */
  learnsSpeed = true;

  /** An open configuration has no nodes. */
  constructor(
    readonly nodes: number,
    /** Where laps are counted. */
    public finishNode: number,
  ) {
    this.#x = new Float64Array(nodes);
    this.#y = new Float64Array(nodes);
    this.#speed = new Float64Array(nodes);
    this.#samples = new Uint16Array(nodes);
    this.#speedSamples = new Uint16Array(nodes);
  }

  learn({ node, x, y, speed }: CarPosition): void {
    if (node >= this.nodes) return;
    const samples = (this.#samples[node] = Math.min(MEMORY, this.#samples[node]! + 1));
    this.#x[node]! += (x - this.#x[node]!) / samples;
    this.#y[node]! += (y - this.#y[node]!) / samples;
    if (!this.learnsSpeed) return;
    const speedSamples = (this.#speedSamples[node] = Math.min(MEMORY, this.#speedSamples[node]! + 1));
    this.#speed[node]! += (speed - this.#speed[node]!) / speedSamples;
  }

  /** The share of the lap at the start of a node. */
  shareAt(node: number): number {
    return modulo(node - this.finishNode, this.nodes) / this.nodes;
  }

  /** The share of the lap that a car has behind it, from 0 up to 1. Also fills in its bearing. */
  locate(car: CarPosition, bearing: Bearing): number {
    const { nodes } = this;
    const node = car.node % nodes;
    const before = node === 0 ? nodes - 1 : node - 1;
    const after = node === nodes - 1 ? 0 : node + 1;
    const spanX = this.#x[after]! - this.#x[before]!;
    const spanY = this.#y[after]! - this.#y[before]!;
    const span = length(spanX, spanY);
    const samples = Math.min(this.#samples[before]!, this.#samples[node]!, this.#samples[after]!);
    if (samples < ENOUGH || span === 0) {
      bearing.alongX = bearing.alongY = bearing.aside = bearing.usualSpeed = 0;
      return this.shareAt(node) + 0.5 / nodes;
    }
    const dx = car.x - this.#x[node]!;
    const dy = car.y - this.#y[node]!;
    bearing.alongX = spanX / span;
    bearing.alongY = spanY / span;
    bearing.aside = Math.abs(dx * bearing.alongY - dy * bearing.alongX);
    bearing.usualSpeed = this.#speedSamples[node]! < ENOUGH ? 0 : this.#speed[node]!;
    const within = 0.5 + (2 * (dx * bearing.alongX + dy * bearing.alongY)) / span;
    return this.shareAt(node) + clamp(within, 0, 0.999) / nodes;
  }
}
