import { CANVAS, SAFE_AREA, type Box } from '../../../shared/graphics/layout';
import { clamp } from '../../../shared/maths';

const REACH = 10;

type Span = [start: number, length: number];
const linesOf = ([start, length]: Span): number[] => [start, start + length / 2, start + length];

function snapSpan(span: Span, others: Span[]): number {
  const pulls = others.flatMap(linesOf).flatMap((line) => linesOf(span).map((own) => line - own));
  const [nearest = Infinity] = pulls.sort((a, b) => Math.abs(a) - Math.abs(b));
  return span[0] + (Math.abs(nearest) <= REACH ? nearest : 0);
}

/** Whole pixels, and wholly in the picture where it fits. */
export const keptInside = (box: Box): Box => ({
  ...box,
  x: Math.round(clamp(box.x, 0, Math.max(0, CANVAS.width - box.width))),
  y: Math.round(clamp(box.y, 0, Math.max(0, CANVAS.height - box.height))),
});

/** Pulls a box's edges or centre onto those of the safe area and of the other graphics. */
export function snapped(box: Box, others: Box[]): Box {
  const guides = [SAFE_AREA, ...others];
  const across = ({ x, width }: Box): Span => [x, width];
  const down = ({ y, height }: Box): Span => [y, height];
  return { ...box, x: snapSpan(across(box), guides.map(across)), y: snapSpan(down(box), guides.map(down)) };
}
