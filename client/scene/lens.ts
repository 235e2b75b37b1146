// The scene uses the game's own axes, Z up, so only orientation and field of view need converting.
import { Euler, Quaternion, Vector3, type PerspectiveCamera } from 'three';
import type { Pose } from '../../shared/camera/pose';
import { toDegrees, toRadians } from '../../shared/maths';

export const PICTURE_ASPECT = 16 / 9;
export const FAR_METRES = 12_000;

type Angles = Pick<Pose, 'heading' | 'pitch' | 'roll'>;

const Z_AXIS = new Vector3(0, 0, 1);

/** For anything that looks along its own -Z with Y up, as a three.js camera does. Positive roll banks right. */
export function orientationOf({ heading, pitch, roll }: Angles): Quaternion {
  const level = new Quaternion().setFromEuler(new Euler(toRadians(90 + pitch), 0, toRadians(heading), 'ZXY'));
  return level.multiply(new Quaternion().setFromAxisAngle(Z_AXIS, toRadians(-roll)));
}

/** The game's field of view is horizontal, and that of three.js vertical. */
export function applyPose(camera: PerspectiveCamera, pose: Pose, aspect: number, nearM = 0): void {
  const halfWidth = Math.tan(toRadians(pose.fov / 2));
  camera.position.copy(pose.position);
  camera.quaternion.copy(orientationOf(pose));
  camera.aspect = aspect;
  camera.fov = 2 * toDegrees(Math.atan(halfWidth / aspect));
  // A long lens needs its depth precision far away.
  camera.near = Math.max(0.3, nearM, 0.25 / halfWidth);
  camera.far = FAR_METRES;
  camera.updateProjectionMatrix();
  camera.updateMatrixWorld();
}
