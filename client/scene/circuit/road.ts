import { Color, type ColorRepresentation } from 'three';
import { clamp, lerp } from '../../../shared/maths';
import { gridSlot } from '../../../shared/path/grid';
import type { Course } from '../../../shared/track/course';
import { beside, type TrackNode } from '../../../shared/track/line';
import { raised, type Vector } from '../../../shared/vector';
import type { Shapes } from '../shapes';
import { eachStretch, offEdge, patch, SIDES, type Side, type Station } from './stations';

const ASPHALT = '#62656b';
const RUBBER = '#54565c';
const PIT_LANE = '#7b7e84';
const WHITE = '#f4f4f0';
const RED = '#d8322c';
const GRAVEL = '#d2bd8f';
export const GRASS = new Color('#5f9440');
const MOWN = new Color('#6ba148');

const KERB_BEND = 1 / 190;
const KERB_M = 1.2;
const VERGE_M = 7;
const GRID_SLOTS = 32;

/** A strip along one edge, between two distances from it. Each distance may come with a drop. */
function strip(shapes: Shapes, colour: ColorRepresentation, a: Station, b: Station, side: Side, span: number[]): void {
  const [inner = 0, outer = 0, innerDrop = 0, outerDrop = 0] = span;
  const corners = [
    offEdge(a, side, inner, -innerDrop),
    offEdge(a, side, outer, -outerDrop),
    offEdge(b, side, outer, -outerDrop),
    offEdge(b, side, inner, -innerDrop),
  ];
  shapes.face(colour, ...(side > 0 ? corners : corners.reverse()));
}

/** Strips lie side by side and never on one another, so that nothing flickers through a long lens. */
export function addRoad(shapes: Shapes, stations: readonly Station[]): void {
  const across = (at: Station): Vector[] => {
    const left = at.edgeLeft + 0.25;
    const right = at.edgeRight - 0.25;
    return [left, clamp(-1.3, left, right), clamp(1.3, left, right), right].map((offset) => beside(at, offset));
  };
  eachStretch(stations, (a, b, index) => {
    const near = across(a);
    const far = across(b);
    [ASPHALT, RUBBER, ASPHALT].forEach((colour, lane) =>
      shapes.face(colour, near[lane]!, near[lane + 1]!, far[lane + 1]!, far[lane]!),
    );
    const grass = Math.floor(index / 4) % 2 ? GRASS : MOWN;
    for (const side of SIDES) {
      const corner = Math.abs(a.bend) > KERB_BEND;
      const trap = a.bend * side > 1 / 110;
      strip(shapes, WHITE, a, b, side, [-0.25, 0]);
      strip(shapes, corner ? (index % 2 ? RED : WHITE) : grass, a, b, side, [0, KERB_M]);
      strip(shapes, trap ? GRAVEL : grass, a, b, side, [KERB_M, VERGE_M, 0, 0.3]);
      strip(shapes, GRASS, a, b, side, [VERGE_M, VERGE_M + 6, 0.3, 3]);
    }
  });
}

/** Just under the road, which it joins at both ends, and over the verge. */
export function addPitLane(shapes: Shapes, stations: readonly Station[]): void {
  eachStretch(stations, (a, b) => {
    const edge = (at: Station, side: Side): Vector => offEdge(at, side, 0, -0.03);
    shapes.face(PIT_LANE, edge(a, -1), edge(a, 1), edge(b, 1), edge(b, -1));
    for (const side of SIDES) {
      strip(shapes, WHITE, a, b, side, [0, 0.2, 0.03, 0.03]);
      strip(shapes, PIT_LANE, a, b, side, [0.2, 3, 0.03, 1.5]);
    }
  });
}

/** The chequered line and the grid. */
export function addMarkings(shapes: Shapes, course: Course, finish: TrackNode): void {
  const paint = (colour: string, corners: Vector[]): void =>
    shapes.face(colour, ...corners.map((corner) => raised(corner, 0.04)));
  const squares = clamp(Math.round((finish.edgeRight - finish.edgeLeft) / 0.7), 2, 60);
  const at = (square: number): number => lerp(finish.edgeLeft, finish.edgeRight, square / squares);
  for (let square = 0; square < squares; square++) {
    for (const row of [-1, 0, 1]) {
      const colour = (square + row) % 2 ? '#17181b' : WHITE;
      paint(colour, patch(finish, at(square), at(square + 1), row * 0.7, (row + 1) * 0.7));
    }
  }
  for (let place = 0; course.closed && place < GRID_SLOTS; place++) {
    const { alongM, offsetM } = gridSlot(course, place);
    const node = course.at(alongM);
    paint(WHITE, patch(node, offsetM - 1.3, offsetM + 1.3, 2.5, 2.7));
    for (const side of SIDES)
      paint(WHITE, patch(node, offsetM + side * 1.3 - 0.08, offsetM + side * 1.3 + 0.08, 1.3, 2.7));
  }
}
