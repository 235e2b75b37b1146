import type { Corner, CornerMark, CornerPlace } from '../../../shared/protocol/corners';
import { MAX_CORNERS, numberCorners, pointAt } from '../../../shared/track/corners';
import type { Course } from '../../../shared/track/course';
import type { TrackLine } from '../../../shared/track/line';
import type { MapPoint } from '../../../shared/vector';
import { bendsAt, findApexes, reachOf } from './bends';

/** A car is at a corner from where it brakes until it has run out of it, and then `after` it for a while. */
const BRAKING_M = 90;
const RUN_OUT_M = 60;
const AFTER_M = 250;
/** A car further than this from the line is somewhere else, such as the paddock. */
const BESIDE_M = 80;
/** Two lines whose lengths differ by a greater share are of two layouts. */
const SAME_LENGTH = 0.03;

/** The corners found on a learned line, and how long that line was. */
export interface Found {
  lengthM: number;
  corners: CornerMark[];
}

/** A line is searched once, however often it is chosen or its scenery changes. */
const apexesOn = new WeakMap<TrackLine, number[]>();

/**
 * A learned line is redrawn as more cars are seen, and a slight bend could then win or lose a number on air. So the
 * `earlier` corners stay, less any that turns out to be on a straight, unless the layout has changed.
 */
export function findCorners(course: Course, earlier?: Found | null): Found {
  if (earlier && Math.abs(earlier.lengthM / course.lengthM - 1) < SAME_LENGTH) {
    const onLine = numberCorners(course, earlier.corners);
    const corners = earlier.corners.filter(({ position }) => bendsAt(course, course.locate(position).alongM));
    if (onLine.length === earlier.corners.length)
      return corners.length === onLine.length ? earlier : { ...earlier, corners };
  }
  const apexes = apexesOn.get(course.line) ?? findApexes(course).slice(0, MAX_CORNERS);
  apexesOn.set(course.line, apexes);
  return {
    lengthM: course.lengthM,
    corners: apexes.map((alongM) => ({ position: pointAt(course, alongM), name: '' })),
  };
}

/** A line's corners, and which of them a point belongs to. */
export class CornerSet {
  readonly corners: Corner[];
  #spans: { corner: Corner; entryM: number; exitM: number }[] | undefined;

  constructor(
    private readonly course: Course,
    marks: readonly CornerMark[],
  ) {
    this.corners = numberCorners(course, marks);
  }

  /** Undefined far down a straight. */
  placeOf(point: MapPoint): CornerPlace | undefined {
    const { alongM, awayM } = this.course.locate(point);
    if (awayM > BESIDE_M) return undefined;
    this.#spans ??= this.corners.map((corner) => ({
      corner,
      entryM: reachOf(this.course, corner.alongM, -1),
      exitM: reachOf(this.course, corner.alongM, 1),
    }));
    const all = this.#spans.map(({ corner, entryM, exitM }) => {
      const pastM = this.course.ahead(corner.alongM, alongM);
      const outside = Math.max(0, (-pastM - entryM) / BRAKING_M, (pastM - exitM) / RUN_OUT_M);
      return { corner, pastM, outside, justPast: pastM > 0 && pastM - exitM <= AFTER_M };
    });
    all.sort((a, b) => a.outside - b.outside || Math.abs(a.pastM) - Math.abs(b.pastM));
    const nearest = all.find(({ outside, justPast }) => outside <= 1 || justPast);
    return nearest && { number: nearest.corner.number, name: nearest.corner.name, after: nearest.outside > 1 };
  }
}
