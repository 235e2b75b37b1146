import { aimAt, type Pose } from '../camera/pose';
import { modulo, toRadians } from '../maths';
import type { CameraPath } from '../protocol/paths';
import { add, subtract, type Vector } from '../vector';

/** The car that a path is about. */
export interface PathCar {
  position: Vector;
  heading: number;
}

/** A car is reported near the road; its body is this much higher. */
export const BODY_HEIGHT: Vector = { x: 0, y: 0, z: 0.5 };

export const needsCar = ({ anchor, aim }: Pick<CameraPath, 'anchor' | 'aim'>): boolean =>
  anchor !== 'world' || aim.kind === 'car';

function turned({ x, y, z }: Vector, degrees: number): Vector {
  const sin = Math.sin(toRadians(degrees));
  const cos = Math.cos(toRadians(degrees));
  return { x: x * cos - y * sin, y: x * sin + y * cos, z };
}

/** From the space that keys are measured in to the world. */
export function toWorld<Keyed extends Pose>(pose: Keyed, anchor: CameraPath['anchor'], car?: PathCar): Keyed {
  if (anchor === 'world' || !car) return pose;
  const turn = anchor === 'car' ? car.heading : 0;
  return {
    ...pose,
    position: add(car.position, turned(pose.position, turn)),
    heading: modulo(pose.heading + turn, 360),
  };
}

export function fromWorld<Keyed extends Pose>(pose: Keyed, anchor: CameraPath['anchor'], car?: PathCar): Keyed {
  if (anchor === 'world' || !car) return pose;
  const turn = anchor === 'car' ? -car.heading : 0;
  return {
    ...pose,
    position: turned(subtract(pose.position, car.position), turn),
    heading: modulo(pose.heading + turn, 360),
  };
}

/** What the camera really does at a keyed pose: anchored, then aimed. */
export function placePose(keyed: Pose, { anchor, aim }: Pick<CameraPath, 'anchor' | 'aim'>, car?: PathCar): Pose {
  const pose = toWorld(keyed, anchor, car);
  const target = aim.kind === 'point' ? aim.point : aim.kind === 'car' && car && add(car.position, BODY_HEIGHT);
  return target ? { ...pose, ...aimAt(pose.position, target) } : pose;
}
