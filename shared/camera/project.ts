import { CANVAS } from '../graphics/layout';
import { toRadians } from '../maths';
import { dot, subtract, type Vector } from '../vector';
import { forward, type Pose } from './pose';

const NEAREST_M = 0.5;

/** Where a point falls on the canvas, and how many pixels a metre takes there. Undefined behind the camera. */
export function project(pose: Pose, point: Vector): { x: number; y: number; metre: number } | undefined {
  const offset = subtract(point, pose.position);
  const depth = dot(offset, forward(pose));
  if (depth < NEAREST_M) return undefined;
  const right = dot(offset, forward({ heading: pose.heading - 90, pitch: 0 }));
  const up = dot(offset, forward({ heading: pose.heading, pitch: pose.pitch + 90 }));
  const metre = CANVAS.width / 2 / (depth * Math.tan(toRadians(pose.fov / 2)));
  // A positive roll leans the camera right, which turns the picture anticlockwise.
  const sin = Math.sin(toRadians(pose.roll));
  const cos = Math.cos(toRadians(pose.roll));
  return {
    x: CANVAS.width / 2 + (right * cos - up * sin) * metre,
    y: CANVAS.height / 2 - (right * sin + up * cos) * metre,
    metre,
  };
}
