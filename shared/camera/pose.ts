import { lerp, modulo, signedDegrees, toDegrees, toRadians } from '../maths';
import { mix, subtract, type Vector } from '../vector';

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

/** The short way round. `turn` is the heading's change in all, which the caller keeps from flipping sides. */
export function blend(from: Pose, to: Pose, share: number, turn = signedDegrees(to.heading - from.heading)): Pose {
  return {
    position: mix(from.position, to.position, share),
    heading: modulo(from.heading + turn * share, 360),
    pitch: lerp(from.pitch, to.pitch, share),
    roll: from.roll + signedDegrees(to.roll - from.roll) * share,
    fov: lerp(from.fov, to.fov, share),
  };
}
