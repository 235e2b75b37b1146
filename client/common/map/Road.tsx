import { memo, type ReactNode } from 'react';
import { toDegrees } from '../../../shared/maths';
import type { Corner } from '../../../shared/protocol/corners';
import { placeLabels } from './cornerLabels';
import type { Point } from './projection';

export interface Outline {
  nodes: Point[];
  closed: boolean;
  finishNode: number;
  pitLanes: Point[][];
}

/** In pixels. */
export interface MapSizes {
  margin: number;
  dotRadius: number;
  textSize: number;
}

interface Props {
  outline: Outline;
  corners: readonly Corner[] | undefined;
  project: (point: Point) => Point;
  width: number;
  height: number;
  sizes: MapSizes;
}

const pathOf = (points: readonly Point[]): string =>
  `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

/** The part of the map that stands still. The page's CSS gives it its colours. */
export const Road = memo(function Road({ outline, corners = [], project, width, height, sizes }: Props): ReactNode {
  const { nodes, closed, finishNode, pitLanes } = outline;
  const { textSize, dotRadius } = sizes;
  const road = nodes.map(project);
  const at = road[finishNode] ?? { x: 0, y: 0 };
  const next = road[finishNode + 1] ?? road[finishNode - 1] ?? at;
  const labels = placeLabels(
    corners.map(({ number, name, position }) => ({ number, name, ...project(position) })),
    { road, width, height, textSize, clearance: dotRadius + 3 },
  );
  return (
    <svg fontSize={textSize} aria-hidden>
      {pitLanes.map((lane, index) => (
        <path key={index} className="map-pit-lane" d={pathOf(lane.map(project))} />
      ))}
      <path className="map-road" d={pathOf(road) + (closed ? 'Z' : '')} />
      <path
        className="map-finish"
        d={`M0 ${-textSize / 2}v${textSize}`}
        transform={`translate(${at.x} ${at.y}) rotate(${toDegrees(Math.atan2(next.y - at.y, next.x - at.x))})`}
      />
      {labels.map(({ x, y, text }, index) => (
        <text key={index} className="map-corner" x={x} y={y} dy="0.35em">
          {text}
        </text>
      ))}
    </svg>
  );
});
