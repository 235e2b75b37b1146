import { PerspectiveCamera, Raycaster, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { buildCircuit, START_LIGHTS } from '../../../client/scene/circuit/circuit';
import { applyPose } from '../../../client/scene/lens';
import { forward } from '../../../shared/camera/pose';
import { Course } from '../../../shared/track/course';
import { ovalLine } from '../../support/cameraPaths';

const pose = { position: { x: 5, y: 6, z: 7 }, heading: 120, pitch: 0, roll: 0, fov: 50 };

function seen(aim, from = pose, aspect = 16 / 9) {
  const camera = new PerspectiveCamera();
  applyPose(camera, from, aspect);
  return new Vector3().copy(forward(aim)).multiplyScalar(100).add(from.position).project(camera);
}

test('the field of view is horizontal at any shape of picture, and heading grows to the left', () => {
  for (const aspect of [16 / 9, 1, 3]) expect(seen({ heading: 145, pitch: 0 }, pose, aspect).x).toBeCloseTo(-1, 6);
});

test('the middle of the picture is where the pose points, whatever the roll', () => {
  const { x, y } = seen({ heading: 120, pitch: -35 }, { ...pose, pitch: -35, roll: 20 });
  expect(Math.hypot(x, y)).toBeCloseTo(0, 6);
});

test('banking right lifts the right of the horizon', () => {
  expect(seen({ heading: 100, pitch: 0 }, { ...pose, roll: 10 }).y).toBeGreaterThan(0.1);
});

test('nothing invented stands beside a real track', () => {
  const meshes = buildCircuit(new Course(ovalLine()), false).children;
  expect(meshes).toHaveLength(2);
});

test('a made-up circuit is three meshes and its start lights, and nothing invented covers its road', () => {
  const course = new Course(ovalLine());
  const circuit = buildCircuit(course, true);
  expect(circuit.children.map(({ name }) => name)).toEqual(['', '', '', START_LIGHTS]);
  for (let alongM = 10; alongM < course.lengthM; alongM += 60) {
    const { x, y, z } = course.at(alongM);
    const [top] = new Raycaster(new Vector3(x, y, 500), new Vector3(0, 0, -1)).intersectObject(circuit);
    expect(Math.abs(top.point.z - z)).toBeLessThan(0.1);
  }
});
