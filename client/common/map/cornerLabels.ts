import { overlap, type Box } from '../../../shared/graphics/layout';
import { clamp } from '../../../shared/maths';
import type { Point } from './projection';

export interface CornerLabel extends Point {
  text: string;
}

/** All in pixels. */
export interface LabelRoom {
  road: readonly Point[];
  width: number;
  height: number;
  textSize: number;
  /** How far from the road's middle a label stays, so that a passing car does not cover it. */
  clearance: number;
}

const OFFSETS = [1, 1.6].flatMap((clearances) =>
  Array.from({ length: 16 }, (_, index) => {
    const angle = (index * Math.PI) / 8;
    return { across: Math.cos(angle), down: Math.sin(angle), clearances };
  }),
);

/** Generous for a condensed face. Scripts from the Far East are square. */
const widthOf = (text: string, size: number): number =>
  [...text].reduce((sum, letter) => sum + size * (letter < '\u2e80' ? 0.48 : 1), 0);

const distanceTo = (box: Box, { x, y }: Point): number =>
  Math.hypot(Math.max(box.x - x, 0, x - box.x - box.width), Math.max(box.y - y, 0, y - box.y - box.height));

/** Puts each corner's name beside it, or its number where the name has no room. One with room for neither is left out. */
export function placeLabels(
  corners: readonly (Point & { number: number; name: string })[],
  room: LabelRoom,
): CornerLabel[] {
  const { road, textSize, clearance } = room;
  const placed = new Map<Point, Box & { text: string }>();

  function place(corner: Point, text: string): void {
    const width = widthOf(text, textSize) + 4;
    const height = textSize * (/^\d+$/.test(text) ? 0.8 : 1);
    const others = [...placed].flatMap(([other, box]) => (other === corner ? [] : [box]));
    const near = road.filter(({ x, y }) => Math.hypot(x - corner.x, y - corner.y) < width + 4 * textSize);
    const choices = OFFSETS.flatMap(({ across, down, clearances }) => {
      // The label's near edge or tip is at this distance, however long it is.
      const reach = clearances * (clearance + 1);
      const middle = {
        x: corner.x + across * reach + (clamp(2 * across, -1, 1) * width) / 2,
        y: corner.y + down * reach + (clamp(2 * down, -1, 1) * height) / 2,
      };
      const box = { x: middle.x - width / 2, y: middle.y - height / 2, width, height, text };
      const inside = box.x >= 0 && box.y >= 0 && box.x + width <= room.width && box.y + height <= room.height;
      const free = near.reduce((least, point) => Math.min(least, distanceTo(box, point)), Infinity);
      if (!inside || free < clearance * 0.85 || others.some((other) => overlap(box, other))) return [];
      // The outside of the bend has least road about it.
      const crowding = near.reduce((sum, { x, y }) => sum + 1 / ((x - middle.x) ** 2 + (y - middle.y) ** 2), 0);
      return [{ box, score: crowding * ((middle.x - corner.x) ** 2 + (middle.y - corner.y) ** 2) * clearances }];
    });
    const best = choices.sort((a, b) => a.score - b.score)[0];
    if (best) placed.set(corner, best.box);
  }

  // Numbers go first, so that one long name does not crowd out its neighbours.
  for (const corner of corners) place(corner, String(corner.number));
  for (const corner of corners) if (corner.name) place(corner, corner.name);
  return [...placed.values()].map(({ x, y, width, height, text }) => ({ x: x + width / 2, y: y + height / 2, text }));
}
