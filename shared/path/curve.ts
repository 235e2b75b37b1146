// One number through time. Each piece is a cubic that stays between its two keys and never turns back, because the
// slope at a key is limited as in Steffen's method (Astronomy and Astrophysics 239, 1990).
import { clamp } from '../maths';
import type { Easing } from '../protocol/paths';

/** `times` rise strictly. `easings[i]` leads from `times[i]` to the next. In a closed one, the last key is the first. */
export interface Knots {
  times: readonly number[];
  easings: readonly Easing[];
  closed: boolean;
}

/** The value at `share` (0 to 1) of the way through a segment. */
export type Curve = (segment: number, share: number) => number;

interface Piece {
  span: number;
  slope: number;
  easing: Easing;
}

const startsAtRest = (piece?: Piece): boolean => piece?.easing === 'easeIn' || piece?.easing === 'easeInOut';
const endsAtRest = (piece?: Piece): boolean => piece?.easing === 'easeOut' || piece?.easing === 'easeInOut';

/** Of two segments, the one that ranks higher here sets the speed at the key between them. */
const firmness = ({ easing }: Piece): number => (easing === 'linear' ? 2 : easing === 'smooth' ? 1 : 0);

/** Given this much longer, a segment that starts or ends at rest never goes faster than its neighbour. */
export const EASED_STRETCH = 1.5;

/** Both sides of a key share this slope, so easing one segment puts no jolt into its neighbour. */
function slopeBetween(before?: Piece, after?: Piece): number {
  if (endsAtRest(before) || startsAtRest(after)) return 0;
  if (!before || before.easing === 'cut') return after?.slope ?? 0;
  if (!after || after.easing === 'cut') return before.slope;
  if (before.slope * after.slope <= 0) return 0;
  const parabola = (before.slope * after.span + after.slope * before.span) / (before.span + after.span);
  const lead = firmness(before) - firmness(after);
  const wanted = lead > 0 ? before.slope : lead < 0 ? after.slope : parabola;
  const limit = 2 * Math.min(Math.abs(before.slope), Math.abs(after.slope));
  return clamp(wanted, -limit, limit);
}

export function curveThrough({ times, easings, closed }: Knots, values: readonly number[]): Curve {
  const pieces = times.slice(1).map((time, index): Piece => {
    const span = time - times[index]!;
    return { span, slope: (values[index + 1]! - values[index]!) / span, easing: easings[index]! };
  });
  const slopes = times.map((_, index) =>
    slopeBetween(
      pieces[index - 1] ?? (closed ? pieces.at(-1) : undefined),
      pieces[index] ?? (closed ? pieces[0] : undefined),
    ),
  );
  return (segment, share) => {
    const from = values[segment]!;
    const piece = pieces[segment];
    if (!piece) return from;
    const rise = values[segment + 1]! - from;
    if (piece.easing === 'cut') return share < 1 ? from : from + rise;
    if (piece.easing === 'linear') return from + rise * share;
    const leaving = slopes[segment]! * piece.span;
    const arriving = slopes[segment + 1]! * piece.span;
    const square = 3 * rise - 2 * leaving - arriving;
    const cube = leaving + arriving - 2 * rise;
    return from + share * (leaving + share * (square + share * cube));
  };
}

/** The segment of a rising list that holds `value`, and how far through it that is. Beyond the ends, the ends. */
export function locate(rising: readonly number[], value: number): [segment: number, share: number] {
  let low = 0;
  let high = rising.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle]! <= value) low = middle;
    else high = middle;
  }
  const span = rising[high]! - rising[low]!;
  return [low, span > 0 ? clamp((value - rising[low]!) / span, 0, 1) : 0];
}

export function runningTotals(start: number, steps: readonly number[]): number[] {
  let total = start;
  return [start, ...steps.map((step) => (total += step))];
}
