import type { Vector } from '../../../shared/vector';

/** A value that follows its target without overshoot or a jump in speed, whatever the size of the steps. */
export class Spring {
  speed = 0;

  constructor(public value = 0) {}

  /** It lags a moving target by about `2 / stiffness` seconds. */
  follow(target: number, stiffness: number, seconds: number): number {
    const offset = this.value - target;
    const drive = this.speed + stiffness * offset;
    const decay = Math.exp(-stiffness * seconds);
    this.speed = (this.speed - stiffness * drive * seconds) * decay;
    return (this.value = target + (offset + drive * seconds) * decay);
  }
}

const AXES = ['x', 'y', 'z'] as const;

export class VectorSpring {
  readonly #axes: Record<keyof Vector, Spring>;

  constructor({ x, y, z }: Vector = { x: 0, y: 0, z: 0 }) {
    this.#axes = { x: new Spring(x), y: new Spring(y), z: new Spring(z) };
  }

  get value(): Vector {
    const { x, y, z } = this.#axes;
    return { x: x.value, y: y.value, z: z.value };
  }

  get speed(): Vector {
    const { x, y, z } = this.#axes;
    return { x: x.speed, y: y.speed, z: z.speed };
  }

  follow(target: Vector, stiffness: number, seconds: number): Vector {
    for (const axis of AXES) this.#axes[axis].follow(target[axis], stiffness, seconds);
    return this.value;
  }

  nudge(by: Vector, faster: Vector): void {
    for (const axis of AXES) {
      this.#axes[axis].value += by[axis];
      this.#axes[axis].speed += faster[axis];
    }
  }
}
