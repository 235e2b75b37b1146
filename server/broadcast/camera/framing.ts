import { aimAt, type Aim, type Pose } from '../../../shared/camera/pose';
import { clamp, lerp, modulo, signedDegrees, toDegrees, toRadians } from '../../../shared/maths';
import { add, distance, dot, length, scale, subtract, type Vector } from '../../../shared/vector';
import type { SecondCar } from './secondCar';
import { Spring, VectorSpring } from './spring';
import type { CarEstimate } from './smoothedCar';

const ASPECT = 16 / 9;
const MIN_FOV = 5;
const MAX_FOV = 100;
/** The picture's width at the car, at most: for one car, and for a named pair. */
const SINGLE_WIDTH_M = 38;
const PAIR_WIDTH_M = 130;
/** A car is reported near the road; the middle of its body is this much higher. */
const BODY: Vector = { x: 0, y: 0, z: 0.4 };
/** The car is given room to drive into: the aim is ahead of it by this much of its travel. */
const LEAD_ROOM_S = 0.012;
/** The zoom opens quickly and closes slowly. */
const OPENING = 6;
const CLOSING = 1.8;
/** The zoom is set for the worst of now and these times from now, since it takes a moment to get there. */
const FORESIGHT_S = [0, 0.3, 0.6];
/** Errors should keep the car within this share of the way from the centre to the edge. */
const CENTRED = 0.3;
/** Room round a second car. */
const MARGIN_M = 4;

interface FramingInput {
  from: Vector;
  car: CarEstimate;
  second: SecondCar | undefined;
  /** Game seconds since the picture before, and from now until this one is due. */
  seconds: number;
  aheadS: number;
}

/** From one aim to another, in degrees across and up the picture. */
function between(from: Aim, to: Aim): Aim {
  return { heading: signedDegrees(to.heading - from.heading), pitch: to.pitch - from.pitch };
}

const later = (car: { position: Vector; velocity: Vector }, seconds: number): Vector =>
  add(car.position, scale(car.velocity, seconds));

/** How far the aim moves towards the second car. Only a named pair is centred. */
const shareOf = ({ named }: SecondCar): number => lerp(0.22, 0.5, named);

/** Nearly `value` until it comes close to `most`, which it never passes. */
const softened = (value: number, most: number): number => value / (1 + (value / most) ** 4) ** 0.25;

/** Pans and zooms one camera for as long as it is on air. */
export class Framing {
  #width: Spring | undefined;
  #stiffness = new Spring(CLOSING);
  #velocity: VectorSpring | undefined;

  /** `tightM` is the width of the picture at a slow car that is on its own. */
  constructor(private readonly tightM: number) {}

  pose(input: FramingInput): Pose {
    const { from, car, second, seconds } = input;
    const mostM = lerp(SINGLE_WIDTH_M, PAIR_WIDTH_M, second ? second.named * second.weight : 0);
    // A wide picture is better than one without the car, as after a long spell of lag.
    const wantedM = Math.min(
      Math.max(mostM, 4 * car.doubtM),
      Math.max(...FORESIGHT_S.map((ahead) => this.#neededWidth(input, ahead))),
    );
    const width = (this.#width ??= new Spring(wantedM));
    const stiffness = this.#stiffness.follow(wantedM > width.value ? OPENING : CLOSING, 20, seconds);
    const widthM = width.follow(wantedM, stiffness, seconds);
    const fov = clamp(toDegrees(2 * Math.atan(widthM / 2 / distance(from, car.position))), MIN_FOV, MAX_FOV);

    const velocity = (this.#velocity ??= new VectorSpring(car.velocity)).follow(car.velocity, 5, seconds);
    const aim = aimAt(from, add(add(car.position, BODY), scale(velocity, LEAD_ROOM_S)));
    if (second) {
      const apart = between(aimAt(from, car.position), aimAt(from, second.position));
      // However far apart they get, the main car stays well inside the picture.
      const limit = (fov / 2) * lerp(0.2, 0.85, second.named);
      const drawn = (degrees: number, most: number): number =>
        second.weight * softened(degrees * shareOf(second), most);
      aim.heading = modulo(aim.heading + drawn(apart.heading, limit), 360);
      aim.pitch += drawn(apart.pitch, limit / ASPECT);
    }
    return { position: from, ...aim, roll: 0, fov };
  }

  #neededWidth({ from, car, second, aheadS }: FramingInput, foresightS: number): number {
    const position = later(car, foresightS);
    const sight = subtract(position, from);
    const rangeM = length(sight);
    const speed = length(car.velocity);
    // The game takes a while to carry out a packet, and at 8× a car crosses the picture in that while.
    const crossing = Math.sqrt(Math.max(0, speed ** 2 - (dot(car.velocity, sight) / rangeM) ** 2));
    const errorM = car.doubtM + crossing * (aheadS + LEAD_ROOM_S);
    const aloneM = Math.max(this.tightM + speed * 0.08, (2 * errorM) / CENTRED);
    if (!second) return aloneM;

    const aim = aimAt(from, position);
    const apart = between(aim, aimAt(from, later(second, foresightS)));
    const reach = (degrees: number): number =>
      rangeM * Math.tan(toRadians(Math.min(70, Math.abs(degrees) * (1 - shareOf(second) * 0.8))));
    const pairM = 2 * Math.max(reach(apart.heading) + MARGIN_M + errorM, (reach(apart.pitch) + MARGIN_M / 2) * ASPECT);
    return aloneM + Math.max(0, pairM - aloneM) * second.weight;
  }
}
