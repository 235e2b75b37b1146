import { aimAt } from '../camera/pose';
import { clamp, lerp, toDegrees, toRadians } from '../maths';
import type { CameraPath, Easing, PathKey } from '../protocol/paths';
import type { Course } from '../track/course';
import { beside } from '../track/line';
import { add, mix, raised, scale, type Vector } from '../vector';
import { BODY_HEIGHT } from './anchor';
import { EASED_STRETCH } from './curve';
import { changeKey, moveKeyInTime, newPath } from './edits';
import { gridSlot } from './grid';

const keyAt = (timeMs: number, position: Vector, target: Vector, fov: number, roll = 0): PathKey => ({
  timeMs: Math.round(timeMs),
  position,
  ...aimAt(position, target),
  roll,
  fov,
  easing: 'smooth',
});

/** For a path of three keys or more. */
function fromRestToRest(path: CameraPath): CameraPath {
  const eased = (before: CameraPath, index: number, easing: Easing): CameraPath => {
    const fromMs = before.keys[index]!.timeMs;
    const toMs = before.keys[index + 1]!.timeMs;
    return moveKeyInTime(changeKey(before, index, { easing }), index + 1, lerp(fromMs, toMs, EASED_STRETCH), true);
  };
  return eased(eased(path, 0, 'easeIn'), path.keys.length - 2, 'easeOut');
}

function roadMiddle(course: Course, alongM: number): Vector {
  const node = course.at(alongM);
  return beside(node, (node.edgeLeft + node.edgeRight) / 2);
}

/** The middle of the road with its corners rounded, as something in the air would take them. */
function flightLine(course: Course, alongM: number): Vector {
  const offsets = [-45, -30, -15, 0, 15, 30, 45];
  return scale(offsets.map((offset) => roadMiddle(course, alongM + offset)).reduce(add), 1 / offsets.length);
}

/** One lap from the finish line, above the trees and banking into the corners. */
export function lapFlyover(course: Course): CameraPath {
  const heightM = 26;
  const aheadM = 90;
  const metresPerMs = 0.04;
  const lengthM = course.closed ? course.lengthM : Math.max(course.lengthM / 2, course.lengthM - aheadM);
  const count = clamp(Math.round(lengthM / 40), 4, 400);
  const keys = Array.from({ length: count + 1 }, (_, index) => {
    const alongM = (lengthM * index) / count;
    const bank = clamp(-toDegrees(course.curvature(alongM + 20, 50)) * 6, -6, 6);
    const position = raised(flightLine(course, alongM), heightM);
    return keyAt(alongM / metresPerMs, position, flightLine(course, alongM + aheadM), 70, bank);
  });
  const path = { ...newPath('Lap flyover'), keys, constantSpeed: true, loop: course.closed };
  return course.closed ? path : fromRestToRest(path);
}

/** From the pole to the back at eye level, facing the cars. With no cars `standing`, it assumes a typical grid. */
export function gridWalk(course: Course, standing: readonly Vector[], fieldSize: number): CameraPath {
  const leadM = 9;
  const metresPerMs = 0.005;
  const onGrid = standing
    .map((car) => course.locate(car))
    .filter(({ alongM, rightM, awayM }) => {
      const { edgeLeft, edgeRight } = course.at(alongM);
      return awayM < 30 && rightM >= edgeLeft && rightM <= edgeRight;
    })
    .map(({ alongM }) => course.ahead(0, alongM))
    .filter((alongM) => !course.closed || Math.abs(alongM) < 600);
  const usual = [0, clamp(fieldSize, 8, 48) - 1].map((place) => gridSlot(course, place).alongM);
  const startM = course.closed ? 0 : -usual[1]!;
  const places = onGrid.length > 1 ? onGrid : usual.map((alongM) => alongM + startM);
  const frontM = Math.max(...places) + leadM * 1.5;
  const backM = Math.min(...places) + leadM / 2;
  const count = Math.max(2, Math.round((frontM - backM) / 16));
  const keys = Array.from({ length: count + 1 }, (_, index) => {
    const alongM = lerp(frontM, backM, index / count);
    const node = course.at(alongM - leadM);
    // It glances from one row of cars to the other.
    const row = beside(node, index % 2 ? node.edgeRight : node.edgeLeft);
    const target = mix(roadMiddle(course, alongM - leadM), row, index === 0 ? 0 : 0.2);
    return keyAt((frontM - alongM) / metresPerMs, raised(roadMiddle(course, alongM), 1.8), raised(target, 0.7), 62);
  });
  return fromRestToRest({ ...newPath('Grid walk'), keys });
}

function aboutCar(name: string, spanMs: number, fov: number, points: readonly Vector[]): CameraPath {
  const keys = points.map((point, index) => keyAt((spanMs * index) / (points.length - 1), point, BODY_HEIGHT, fov));
  return { ...newPath(name), keys, anchor: 'car', aim: { kind: 'car' } };
}

/** It does not turn with the car, so a spin or a hairpin cannot whip it round. */
export function carOrbit(): CameraPath {
  const points = Array.from({ length: 17 }, (_, index) => {
    const angle = toRadians(index * 22.5);
    return { x: 9 * Math.sin(angle), y: -9 * Math.cos(angle), z: 2.8 };
  });
  return { ...aboutCar('Orbit', 16_000, 55, points), anchor: 'carPosition', loop: true, constantSpeed: true };
}

export const carChase = (): CameraPath =>
  fromRestToRest(
    aboutCar('Chase', 6000, 60, [
      { x: 0, y: -32, z: 11 },
      { x: 0.5, y: -15, z: 4 },
      { x: 1.8, y: -6.5, z: 1.5 },
    ]),
  );

export const carFlyBy = (): CameraPath =>
  fromRestToRest(
    aboutCar('Fly-by', 7500, 55, [
      { x: 2, y: -22, z: 4 },
      { x: 5, y: -6, z: 1.8 },
      { x: 5, y: 5, z: 1.4 },
      { x: 1.5, y: 18, z: 2.5 },
    ]),
  );
