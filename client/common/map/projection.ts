export interface Point {
  x: number;
  y: number;
}

export interface Bounds {
  min: Point;
  max: Point;
}

/** So that a lone car, or a grid, is not blown up to fill the map. */
const LEAST_SPAN_M = 150;
/** A track is turned on its side only if it is this much longer than it is wide. */
const WORTH_TURNING = 1.15;

export const NO_BOUNDS: Bounds = { min: { x: Infinity, y: Infinity }, max: { x: -Infinity, y: -Infinity } };

export const widen = (bounds: Bounds, points: readonly Point[]): Bounds =>
  points.reduce(
    ({ min, max }, { x, y }) => ({
      min: { x: Math.min(min.x, x), y: Math.min(min.y, y) },
      max: { x: Math.max(max.x, x), y: Math.max(max.y, y) },
    }),
    bounds,
  );

/** From metres to the pixels of a box. North is up, or to the right for a tall track. The box has no say, so all maps agree. */
export function fit({ min, max }: Bounds, width: number, height: number, margin: number): (point: Point) => Point {
  const spanX = Math.max(LEAST_SPAN_M, max.x - min.x);
  const spanY = Math.max(LEAST_SPAN_M, max.y - min.y);
  const scaleFor = (across: number, down: number): number =>
    Math.max(0, Math.min((width - 2 * margin) / across, (height - 2 * margin) / down));
  const turned = spanY > WORTH_TURNING * spanX;
  const scale = turned ? scaleFor(spanY, spanX) : scaleFor(spanX, spanY);
  return ({ x, y }) => {
    const east = (x - (min.x + max.x) / 2) * scale;
    const north = (y - (min.y + max.y) / 2) * scale;
    return turned ? { x: width / 2 + north, y: height / 2 + east } : { x: width / 2 + east, y: height / 2 - north };
  };
}
