import { lerp } from '../maths';
import type { Course } from '../track/course';

/** Where the car in a place (from 0) usually stands. No track file says, so this is a common staggered grid. */
export function gridSlot(course: Course, place: number): { alongM: number; offsetM: number } {
  const alongM = -10 - place * 8;
  const { edgeLeft, edgeRight } = course.at(alongM);
  return { alongM, offsetM: lerp(edgeLeft, edgeRight, place % 2 ? 0.72 : 0.28) };
}
