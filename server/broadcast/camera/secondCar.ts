import type { CarPosition } from '../../../shared/game/events';
import { clamp, signedDegrees } from '../../../shared/maths';
import { distance, type Vector } from '../../../shared/vector';
import { Spring } from './spring';
import type { CameraWorld } from './world';
import { SmoothedCar, type CarEstimate } from './smoothedCar';

export interface SecondCar {
  position: Vector;
  velocity: Vector;
  /** From 0 to 1: how far it has been brought into the framing. */
  weight: number;
  /** From 0, for one car that happens to have company, to 1, for a shot of the pair. */
  named: number;
}

/** Whom a shot is of. The second car may change while it is on air. */
export interface Pair {
  readonly plid: number;
  withPlid?: number;
}

/** A named partner is framed within this distance. Any other car is, when this many seconds away or closer. */
const NAMED_M = 90;
const BATTLE_S = 0.7;
/** Once framed, it may drift this much further before it is let go. */
const LOYALTY = 1.35;

/** The second car of a shot. It is eased in and out, and one is out before the next comes in. */
export class SecondCarTracker {
  #subject: SmoothedCar | undefined;
  #weight = new Spring();
  #named = new Spring();
  #last: CarEstimate | undefined;

  constructor(
    private readonly world: CameraWorld,
    private readonly pair: Pair,
  ) {}

  /** On a cut the framing is right at once. */
  at(main: CarEstimate, gameMs: number, seconds: number, cut: boolean): SecondCar | undefined {
    const wanted = this.#choose();
    if (wanted !== this.#subject?.plid && (cut || this.#weight.value < 0.005)) {
      this.#subject = wanted === undefined ? undefined : new SmoothedCar(this.world, wanted);
      this.#last = undefined;
    }
    const seen = this.#subject?.at(gameMs);
    // A partner that vanishes or is reset is faded out from where it was.
    if (this.#last && !cut && (!seen || seen.fresh)) this.#subject = undefined;
    else if (seen) this.#last = seen;
    const target = wanted !== undefined && wanted === this.#subject?.plid ? 1 : 0;
    const naming = this.pair.withPlid === undefined ? 0 : 1;
    if (cut) {
      this.#weight = new Spring(target);
      this.#named = new Spring(naming);
    }
    const named = this.#named.follow(naming, 3.5, seconds);
    const weight = this.#weight.follow(target, 3.5, seconds);
    const { position, velocity } = this.#last ?? main;
    return weight > 1e-4 ? { position, velocity, weight, named } : undefined;
  }

  #choose(): number | undefined {
    const { plid, withPlid } = this.pair;
    const main = this.world.car(plid);
    if (!main) return undefined;
    const reachM = withPlid === undefined ? clamp(main.speed * BATTLE_S, 12, 30) : NAMED_M;
    const eligible = (car: CarPosition): boolean =>
      withPlid === undefined
        ? Math.abs(car.speed - main.speed) < 12 && Math.abs(signedDegrees(car.heading - main.heading)) < 100
        : car.plid === withPlid;
    let best: number | undefined;
    let bestM = reachM;
    for (const car of this.world.set?.cars ?? []) {
      if (car === main || !eligible(car)) continue;
      const awayM = distance(car, main);
      if (car.plid === this.#subject?.plid && awayM < reachM * LOYALTY) return car.plid;
      if (awayM < bestM) {
        best = car.plid;
        bestM = awayM;
      }
    }
    return best;
  }
}
