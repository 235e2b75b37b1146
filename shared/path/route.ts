// Where the camera is, as opposed to where it looks.
import { distance, type Vector } from '../vector';
import { curveThrough, EASED_STRETCH, locate, runningTotals, type Curve, type Knots } from './curve';

interface Route {
  /** When the camera passes each key. */
  knots: Knots;
  positionAt: (segment: number, share: number) => Vector;
}

/** Where a segment is measured: closer together by the keys, where it bends most. */
const SHARES = Array.from({ length: 41 }, (_, step) => (1 - Math.cos((Math.PI * step) / 40)) / 2);
/** Keys nearer than this are a pan on the spot. */
const STILL_METRES = 0.01;

export function keyedRoute(knots: Knots, points: readonly Vector[]): Route {
  const along = (axis: keyof Vector): Curve =>
    curveThrough(
      knots,
      points.map((point) => point[axis]),
    );
  const x = along('x');
  const y = along('y');
  const z = along('z');
  return {
    knots,
    positionAt: (segment, share) => ({ x: x(segment, share), y: y(segment, share), z: z(segment, share) }),
  };
}

/** Takes as long as the keyed route. Cuts and pans on the spot keep their time, and eased keys are still stops. */
export function steadyRoute(knots: Knots, points: readonly Vector[]): Route {
  const { times, easings } = knots;
  const chords = points.slice(1).map((point, index) => Math.max(STILL_METRES, distance(point, points[index]!)));
  const shape = keyedRoute({ ...knots, times: runningTotals(0, chords) }, points).positionAt;
  const marks = chords.map((_, segment) =>
    runningTotals(
      0,
      SHARES.slice(1).map((share, step) => distance(shape(segment, SHARES[step]!), shape(segment, share))),
    ),
  );
  const lengths = marks.map((list, segment) =>
    easings[segment] === 'cut' || chords[segment] === STILL_METRES ? 0 : list.at(-1)!,
  );
  const spans = lengths.map((_, segment) => times[segment + 1]! - times[segment]!);
  const movingMs = spans.reduce((sum, span, segment) => sum + (lengths[segment] ? span : 0), 0);
  const totals = runningTotals(0, lengths);
  const weights = lengths.map((metres, segment) => metres * (easings[segment]!.startsWith('ease') ? EASED_STRETCH : 1));
  const msPerWeight = movingMs / runningTotals(0, weights).at(-1)!;
  const steadySpans = weights.map((weight, segment) => (weight ? weight * msPerWeight : spans[segment]!));
  const steady = { ...knots, times: [...runningTotals(times[0]!, steadySpans).slice(0, -1), times.at(-1)!] };
  const travelled = curveThrough(steady, totals);
  // Converts distance along the route to the curve's parameter. A curve and not straight steps, or the speed would ripple.
  const flowing = SHARES.map(() => 'smooth' as const);
  const inverses: Curve[] = [];
  return {
    knots: steady,
    positionAt(segment, share) {
      if (!lengths[segment]) return shape(segment, share);
      const metres = marks[segment]!;
      const inverse = (inverses[segment] ??= curveThrough({ times: metres, easings: flowing, closed: false }, SHARES));
      return shape(segment, inverse(...locate(metres, travelled(segment, share) - totals[segment]!)));
    },
  };
}
