import type { Outline } from '../scene';

type Point = Outline['points'][number];

/** A track is turned on its side only if that makes it this much larger; otherwise north is up, as in the game. */
const WORTH_TURNING = 1.15;

/** From the game's metres to the pixels of a box, centred and as large as fits inside `margin`. */
export function projection(points: Point[], width: number, height: number, margin: number): (point: Point) => Point {
  const range = (of: (point: Point) => number): [middle: number, length: number] => {
    const low = points.reduce((least, point) => Math.min(least, of(point)), Infinity);
    const high = points.reduce((most, point) => Math.max(most, of(point)), -Infinity);
    return [(low + high) / 2, Math.max(1, high - low)];
  };
  const [midX, east] = range(({ x }) => x);
  const [midY, north] = range(({ y }) => y);
  const fit = (across: number, down: number): number =>
    Math.min((width - 2 * margin) / across, (height - 2 * margin) / down);
  const turned = fit(north, east) > fit(east, north) * WORTH_TURNING;
  const scale = turned ? fit(north, east) : fit(east, north);

  return ({ x, y }) => ({
    x: width / 2 + (turned ? y - midY : x - midX) * scale,
    y: height / 2 + (turned ? x - midX : midY - y) * scale,
  });
}
