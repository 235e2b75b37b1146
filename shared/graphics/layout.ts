// Where the graphics stand, in pixels of a 1920×1080 canvas.
import { clamp } from '../maths';
import { CATALOGUE, type Graphic } from './catalogue';

export const CANVAS = { width: 1920, height: 1080 };

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Placement {
  x: number;
  y: number;
  scale: number;
}

export interface Arrangement {
  scale: number;
  layout: Partial<Record<Graphic, Placement>>;
}

const box = (x: number, y: number, width: number, height: number): Box => ({ x, y, width, height });

export const SAFE_AREA = box(96, 54, 1728, 972);
export const TOWER_ROW_HEIGHT = 34;
export const DEFAULT_TOWER_ROWS = 20;
const FULL_SCREEN = box(340, 150, 1240, 820);

/** The most room that each graphic takes, at its default place. */
export const BOXES: Record<Graphic, Box> = {
  session: box(96, 54, 410, 56),
  tower: box(96, 110, 510, TOWER_ROW_HEIGHT * (DEFAULT_TOWER_ROWS + 1)),
  sponsors: box(96, 890, 220, 80),
  banner: box(620, 54, 680, 84),
  comparison: box(620, 150, 680, 152),
  chase: box(620, 150, 680, 152),
  reconstruction: box(610, 312, 800, 442),
  countdown: box(740, 440, 440, 170),
  'lower-third': box(610, 764, 700, 100),
  driver: box(610, 874, 700, 96),
  replay: box(1424, 54, 190, 56),
  logo: box(1624, 54, 200, 70),
  map: box(1524, 134, 300, 250),
  tags: box(0, 0, CANVAS.width, CANVAS.height),
  pit: box(1424, 394, 400, 140),
  battle: box(1424, 544, 400, 192),
  qualifying: box(1424, 746, 400, 118),
  telemetry: box(1328, 874, 496, 96),
  ticker: box(96, 986, 1728, 40),
  grid: FULL_SCREEN,
  results: FULL_SCREEN,
  podium: FULL_SCREEN,
  championship: FULL_SCREEN,
};

/** The overall scale moves each stack as one, so that its graphics do not grow into each other. */
const SCALED_WITH: Partial<Record<Graphic, Graphic>> = {
  tower: 'session',
  comparison: 'banner',
  chase: 'banner',
  'lower-third': 'driver',
  replay: 'logo',
  map: 'logo',
  pit: 'telemetry',
  battle: 'telemetry',
  qualifying: 'telemetry',
};

/** The point that holds still under the overall scale: a graphic at a margin stays at that margin. */
function pivot(start: number, length: number, safeStart: number, safeLength: number): number {
  const room = safeLength - length;
  return start + length * (room > 0 ? clamp((start - safeStart) / room, 0, 1) : 0.5);
}

/** A graphic's place on the canvas, with every scale applied. One that the user placed keeps its top left corner. */
export function placeOf(name: Graphic, { scale, layout }: Arrangement): Box & { scale: number } {
  const own = BOXES[name];
  if (name === 'tags') return { ...own, scale: 1 };
  const placed = layout[name];
  // These two already span the picture.
  const overall = name === 'ticker' || CATALOGUE[name].kind === 'fullScreen' ? Math.min(scale, 1) : scale;
  const total = overall * (placed?.scale ?? 1);
  const size = { width: own.width * total, height: own.height * total, scale: total };
  if (placed) return { x: placed.x, y: placed.y, ...size };

  const around = BOXES[SCALED_WITH[name] ?? name];
  const pivotX = pivot(around.x, around.width, SAFE_AREA.x, SAFE_AREA.width);
  const pivotY = pivot(around.y, around.height, SAFE_AREA.y, SAFE_AREA.height);
  return { x: pivotX + (own.x - pivotX) * total, y: pivotY + (own.y - pivotY) * total, ...size };
}

/** As `placeOf`, with the tower as tall as its rows make it. */
export function roomOf(name: Graphic, arrangement: Arrangement, towerRows: number): Box {
  const place = placeOf(name, arrangement);
  const extraRows = name === 'tower' ? towerRows - DEFAULT_TOWER_ROWS : 0;
  return { ...place, height: place.height + extraRows * TOWER_ROW_HEIGHT * place.scale };
}

/** The share of `a` that lies under `b`. */
export function covered(a: Box, b: Box): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  // Boxes that only touch, give or take rounding, do not count.
  return Math.min(across, down) > 0.5 ? (across * down) / (a.width * a.height) : 0;
}

export const overlap = (a: Box, b: Box): boolean => covered(a, b) > 0;

/** Pairs that share a place in the default layout, and so take turns. */
const TAKE_TURNS: Graphic[][] = [
  ['reconstruction', 'countdown'],
  ['comparison', 'chase'],
];

/** False for a pair that is never on air at once: a full screen sends away all but logos and the replay badge. */
export function showTogether(a: Graphic, b: Graphic): boolean {
  if (a !== b && TAKE_TURNS.some((pair) => pair.includes(a) && pair.includes(b))) return false;
  const kinds = [CATALOGUE[a].kind, CATALOGUE[b].kind];
  return !kinds.includes('fullScreen') || kinds.includes('furniture');
}
