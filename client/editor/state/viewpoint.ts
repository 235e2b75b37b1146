// Where the editor's own camera is, in the space of the open path's anchor.
import { Box3, Sphere, Vector3 } from 'three';
import { forward, type Pose } from '../../../shared/camera/pose';
import { clamp, modulo } from '../../../shared/maths';
import { Signal } from '../../../shared/signal';
import { add, scale, subtract, type Vector } from '../../../shared/vector';

const ORBIT = { pitch: -35, roll: 0, fov: 60 };
const TOP = { heading: 0, pitch: -90, roll: 0, fov: 60 };
const MIN_REACH_M = 2;
const MAX_REACH_M = 7000;

class Viewpoint {
  readonly moved = new Signal();
  pose: Pose = { position: { x: 0, y: -80, z: 56 }, heading: 0, ...ORBIT };
  /** How far ahead the point lies that the view orbits. It also sets the pace of every move. */
  reachM = 100;
  #beforeTop = this.pose;

  get pivot(): Vector {
    return add(this.pose.position, scale(forward(this.pose), this.reachM));
  }

  set(pose: Pose, reachM = this.reachM): void {
    this.pose = pose;
    this.reachM = reachM;
    this.moved.emit();
  }

  /** Looks at a point, with any changes to the angles. */
  lookAt(pivot: Vector, reachM: number, angles: Partial<Pose> = {}): void {
    const pose = { ...this.pose, ...angles };
    const reach = clamp(reachM, MIN_REACH_M, MAX_REACH_M);
    this.set({ ...pose, position: subtract(pivot, scale(forward(pose), reach)) }, reach);
  }

  orbit(headingBy: number, pitchBy: number): void {
    const { heading, pitch } = turned(this.pose, headingBy, pitchBy);
    this.lookAt(this.pivot, this.reachM, { heading, pitch });
  }

  frame(points: readonly Vector[], leastM: number, top: boolean): void {
    const box = new Box3().setFromPoints(points.map(({ x, y, z }) => new Vector3(x, y, z)));
    const { center, radius } = box.getBoundingSphere(new Sphere());
    this.lookAt(center, Math.max(leastM, radius * 3.1), top ? TOP : ORBIT);
  }

  enterTop(): void {
    this.#beforeTop = this.pose;
    this.lookAt(this.pivot, this.reachM, TOP);
  }

  leaveTop(): void {
    const { heading, pitch } = this.#beforeTop;
    this.lookAt(this.pivot, this.reachM, { heading, pitch });
  }
}

export const viewpoint = new Viewpoint();

export const turned = (pose: Pose, headingBy: number, pitchBy: number): Pose => ({
  ...pose,
  heading: modulo(pose.heading + headingBy, 360),
  pitch: clamp(pose.pitch + pitchBy, -90, 90),
});

/** Metres to the camera's right, ahead of it, and to the top of its picture. */
export function slid(pose: Pose, right: number, ahead: number, up: number): Pose {
  const steps = [
    scale(forward({ heading: pose.heading - 90, pitch: 0 }), right),
    scale(forward(pose), ahead),
    scale(forward({ heading: pose.heading, pitch: pose.pitch + 90 }), up),
  ];
  return { ...pose, position: steps.reduce(add, pose.position) };
}
