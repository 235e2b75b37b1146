// Finds the bends of a line from its curvature.
import { toRadians } from '../../../shared/maths';
import type { Course } from '../../../shared/track/course';

const STEP_M = 4;
/** Curvature is averaged over about this distance either side, which hides a driver's corrections and keeps a chicane. */
const SMOOTHING_M = 28;
/** A road with a wider radius than this is straight. */
const STRAIGHT_RADIUS_M = 700;
/** A corner turns at least this far, and further the wider it is: one more radian for each of these metres of radius. */
const LEAST_TURN = toRadians(16);
const RADIUS_A_RADIAN_M = 4000;
/** Two bends the same way are two corners if the curvature between them falls to this share of the gentler one's. */
const EASED = 0.45;
/** A bend that turns so far over such a length is two corners, as each end of an oval is. */
const DOUBLE = { turn: toRadians(150), lengthM: 400 };
/** However long a sweep is, a car this far from its apex is no longer said to be in it. */
const MOST_REACH_M = 120;

/** Radians a metre, positive to the left. The nearer road counts for more. */
function curvatureAt(course: Course, alongM: number): number {
  const offsets = [-3, -1, 1, 3].map((eighths) => (eighths * SMOOTHING_M) / 8);
  return offsets.reduce((sum, offset) => sum + course.curvature(alongM + offset, SMOOTHING_M / 2), 0) / offsets.length;
}

interface Sample {
  alongM: number;
  /** Without its sign. */
  curvature: number;
}

/** The stretches that keep turning one way. */
function curvedStretches(course: Course): Sample[][] {
  const count = Math.ceil(course.lengthM / STEP_M);
  const stepM = course.lengthM / count;
  const signed = Array.from({ length: count }, (_, index) => curvatureAt(course, index * stepM));
  // A circuit is read from its straightest point, so that no bend is cut in two.
  const first = course.closed
    ? signed.reduce((best, one, at) => (Math.abs(one) < Math.abs(signed[best]!) ? at : best), 0)
    : 0;
  const stretches: Sample[][] = [];
  let way = 0;
  for (let index = first; index < first + count; index++) {
    const curvature = signed[index % count]!;
    const before = way;
    way = Math.abs(curvature) > 1 / STRAIGHT_RADIUS_M ? Math.sign(curvature) : 0;
    if (way !== 0 && way !== before) stretches.push([]);
    if (way !== 0) stretches.at(-1)!.push({ alongM: index * stepM, curvature: Math.abs(curvature) });
  }
  return stretches;
}

const peakOf = (samples: readonly Sample[]): number =>
  samples.reduce((most, { curvature }) => Math.max(most, curvature), 0);
const turnOf = (samples: readonly Sample[]): number =>
  STEP_M * samples.reduce((sum, { curvature }) => sum + curvature, 0);
const isCorner = (samples: readonly Sample[]): boolean =>
  turnOf(samples) > LEAST_TURN + 1 / peakOf(samples) / RADIUS_A_RADIAN_M;

/** Cuts a stretch wherever it eases between two corners. */
function split(samples: Sample[]): Sample[][] {
  let best = { at: 0, share: EASED };
  const peak = peakOf(samples);
  samples.forEach(({ curvature }, at) => {
    if (curvature > EASED * peak) return;
    if (!(curvature <= (samples[at - 1]?.curvature ?? 0) && curvature < (samples[at + 1]?.curvature ?? 0))) return;
    const sides = [samples.slice(0, at), samples.slice(at)];
    const share = curvature / Math.min(...sides.map(peakOf));
    if (share < best.share && sides.every(isCorner)) best = { at, share };
  });
  if (best.at > 0) return [samples.slice(0, best.at), samples.slice(best.at)].flatMap(split);
  const core = coreOf(samples);
  if (turnOf(samples) < DOUBLE.turn || core.length * STEP_M < DOUBLE.lengthM) return [samples];
  const middle = samples.indexOf(core[core.length >> 1]!);
  return [samples.slice(0, middle), samples.slice(middle)].flatMap(split);
}

/** Without the long, faint ends that a racing line has. */
function coreOf(samples: Sample[]): Sample[] {
  const least = peakOf(samples) / 4;
  const bent = ({ curvature }: Sample): boolean => curvature > least;
  return samples.slice(samples.findIndex(bent), samples.findLastIndex(bent) + 1);
}

/** The tightest point alone would jump about a steady curve, so this is a mean that favours the tight part. */
function apexOf(samples: readonly Sample[]): number {
  const weigh = (of: (sample: Sample) => number): number =>
    samples.reduce((sum, one) => sum + of(one) * one.curvature ** 3, 0);
  return weigh(({ alongM }) => alongM) / weigh(() => 1);
}

/** The apex of each corner, in metres from the finish line. */
export const findApexes = (course: Course): number[] =>
  curvedStretches(course)
    .filter(isCorner)
    .flatMap(split)
    .map((samples) => course.wrap(apexOf(samples)))
    .sort((a, b) => a - b);

export const bendsAt = (course: Course, alongM: number): boolean =>
  Math.abs(curvatureAt(course, alongM)) > 1 / STRAIGHT_RADIUS_M;

/** How far the road keeps turning before an apex (`way` -1) or after it (1). */
export function reachOf(course: Course, apexM: number, way: -1 | 1): number {
  const atApex = curvatureAt(course, apexM);
  const least = Math.max(Math.abs(atApex) / 3, 1 / STRAIGHT_RADIUS_M);
  let metres = 0;
  while (metres < MOST_REACH_M && Math.sign(atApex) * curvatureAt(course, apexM + way * metres) > least)
    metres += 2 * STEP_M;
  return metres;
}
