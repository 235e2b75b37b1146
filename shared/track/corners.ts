// Free of zod, so that any page can import it.
import type { Corner, CornerMark } from '../protocol/corners';
import type { Vector } from '../vector';
import type { Course } from './course';

export const MAX_CORNERS = 200;
export const MAX_CORNER_NAME = 40;
/** A corner further than this from the line belongs to another layout of the track. */
export const ON_LINE_M = 30;

/** The point of the line at a distance from the finish. */
export function pointAt(course: Course, alongM: number): Vector {
  const { x, y, z } = course.at(alongM);
  return { x, y, z };
}

/** Those that lie on the line, numbered in the order that they are driven from the finish. */
export function numberCorners<Mark extends CornerMark>(course: Course, marks: readonly Mark[]): (Mark & Corner)[] {
  return marks
    .map((mark) => ({ mark, ...course.locate(mark.position) }))
    .filter(({ awayM }) => awayM <= ON_LINE_M)
    .sort((a, b) => a.alongM - b.alongM)
    .map(({ mark, alongM }, index) => ({ ...mark, number: index + 1, alongM }));
}
