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

export class VectorSpring {
  readonly #x: Spring;
  readonly #y: Spring;
  readonly #z: Spring;

  constructor({ x, y, z }: Vector = { x: 0, y: 0, z: 0 }) {
    this.#x = new Spring(x);
    this.#y = new Spring(y);
    this.#z = new Spring(z);
  }

  get value(): Vector {
    return { x: this.#x.value, y: this.#y.value, z: this.#z.value };
  }

  get speed(): Vector {
    return { x: this.#x.speed, y: this.#y.speed, z: this.#z.speed };
  }

  follow(target: Vector, stiffness: number, seconds: number): Vector {
    this.#x.follow(target.x, stiffness, seconds);
    this.#y.follow(target.y, stiffness, seconds);
    this.#z.follow(target.z, stiffness, seconds);
    return this.value;
  }

  nudge(by: Vector, faster: Vector): void {
    for (const [axis, spring] of [
      ['x', this.#x],
      ['y', this.#y],
      ['z', this.#z],
    ] as const) {
      spring.value += by[axis];
      spring.speed += faster[axis];
    }
  }
}
