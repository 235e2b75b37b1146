import { modulo, toDegrees, toRadians } from '../maths';
import { subtract, type Vector } from '../vector';

/** Degrees. Heading 0 looks along +Y and grows anticlockwise; pitch is positive upwards. */
export interface Aim {
  heading: number;
  pitch: number;
}

/** A camera in the world. `fov` is horizontal. */
export interface Pose extends Aim {
  position: Vector;
  roll: number;
  fov: number;
}

export function aimAt(from: Vector, target: Vector): Aim {
  const { x, y, z } = subtract(target, from);
  return { heading: modulo(toDegrees(Math.atan2(-x, y)), 360), pitch: toDegrees(Math.atan2(z, Math.hypot(x, y))) };
}

/** The unit vector along an aim. */
export function forward({ heading, pitch }: Aim): Vector {
  const turn = toRadians(heading);
  const tilt = toRadians(pitch);
  return { x: -Math.sin(turn) * Math.cos(tilt), y: Math.cos(turn) * Math.cos(tilt), z: Math.sin(tilt) };
}
