import { OFFICIAL_COLOUR } from '../../../shared/mixer/cars';
import type { TrackLine } from '../../../shared/track/line';
import type { Point } from '../../common/mapProjection';

export interface Dot extends Point {
  plid: number;
  /** 0 for an official's car, which is drawn as a square. */
  position: number;
  label: string;
  colour: string;
  tally: 'programme' | 'preview' | undefined;
}

export const DOT_RADIUS = 7;

const COLOURS = {
  road: '#465062',
  pitLane: '#2c333f',
  car: '#1f242d',
  programme: '#f03e3e',
  preview: '#1c9c52',
};

export function paintRoad(pen: CanvasRenderingContext2D, line: TrackLine, project: (point: Point) => Point): void {
  const stroke = (points: Point[], colour: string, width: number): void => {
    pen.beginPath();
    for (const { x, y } of points) pen.lineTo(x, y);
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineJoin: 'round' });
    pen.stroke();
  };
  for (const lane of line.pitLanes) stroke(lane.map(project), COLOURS.pitLane, 3);
  stroke([...line.nodes, ...line.nodes.slice(0, line.closed ? 2 : 0)].map(project), COLOURS.road, 5);

  const finish = line.nodes[line.finishNode];
  if (!finish) return;
  const at = project(finish);
  const right = project({ x: finish.x + finish.dirY, y: finish.y - finish.dirX });
  const angle = Math.atan2(right.y - at.y, right.x - at.x);
  const ends = [-7, 7].map((reach) => ({ x: at.x + reach * Math.cos(angle), y: at.y + reach * Math.sin(angle) }));
  stroke(ends, '#fff', 2);
}

/** Later dots lie on top. */
export function paintDots(pen: CanvasRenderingContext2D, dots: readonly Dot[]): void {
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineWidth: 1.5 });
  for (const { x, y, position, label, colour, tally } of dots) {
    pen.beginPath();
    const radius = DOT_RADIUS + (tally ? 2.5 : 0);
    const filled = position === 0 && !tally;
    if (position === 0) pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    else pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fillStyle = filled ? OFFICIAL_COLOUR : COLOURS[tally ?? 'car'];
    pen.strokeStyle = tally ? '#fff' : colour;
    pen.fill();
    pen.stroke();
    pen.fillStyle = filled ? '#000' : '#fff';
    pen.font = `600 ${tally ? 13 : 11}px 'Barlow Condensed'`;
    pen.fillText(label, x, y + 0.5);
  }
}
