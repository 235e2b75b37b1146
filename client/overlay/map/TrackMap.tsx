import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import type { FrameCar } from '../../../shared/carsFrame';
import { BOXES } from '../../../shared/graphics/layout';
import { toDegrees } from '../../../shared/maths';
import { OFFICIAL_COLOUR } from '../../../shared/mixer/cars';
import { useChannel } from '../../common/channels';
import { classColour } from '../../common/classColour';
import { fit, NO_BOUNDS, widen, type Point } from '../../common/mapProjection';
import { animateCars, carsAt } from '../../common/motion';
import { watchTrackLine } from '../../common/trackLine';
import { officialCode } from '../../common/words';
import type { Outline, GraphicProps } from '../graphicProps';
import './map.css';

const { width, height } = BOXES.map;
const MARGIN = 24;

function drawing({ nodes, closed, finishNode }: Outline): {
  project: (point: Point) => Point;
  path: string;
  line: string;
} {
  const project = fit(widen(NO_BOUNDS, nodes), width, height, MARGIN);
  const pixels = nodes.map(project);
  const at = pixels[finishNode] ?? { x: 0, y: 0 };
  const next = pixels[finishNode + 1] ?? pixels[finishNode - 1] ?? at;
  return {
    project,
    path: `M${pixels.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}${closed ? 'Z' : ''}`,
    line: `translate(${at.x} ${at.y}) rotate(${toDegrees(Math.atan2(next.y - at.y, next.x - at.x))})`,
  };
}

export function TrackMap({ state, session, rows, sample }: GraphicProps): ReactNode {
  const [live, setLive] = useState<Outline | null>(null);
  useEffect(() => watchTrackLine(({ line }) => setLive(line)), []);
  const officials = useChannel('officials');
  const outline = sample?.outline ?? live;
  const map = useMemo(() => outline && drawing(outline), [outline]);
  const dots = useRef<HTMLDivElement>(null);

  const place = useEffectEvent((cars: readonly FrameCar[]): void => {
    const byPlid = new Map((sample?.cars ?? cars).map((car) => [String(car.plid), car]));
    for (const dot of dots.current?.querySelectorAll('b') ?? []) {
      const car = byPlid.get(dot.dataset.plid ?? '');
      const at = car && map?.project(car);
      dot.style.transform = at ? `translate(${at.x.toFixed(2)}px, ${at.y.toFixed(2)}px)` : 'scale(0)';
    }
  });
  useEffect(() => animateCars((cars) => place(cars)), []);
  useLayoutEffect(() => place(carsAt()));
  if (!map) return null;

  return (
    <div ref={dots} className="panel">
      <svg viewBox={`0 0 ${width} ${height}`}>
        <path className="map-road" d={map.path} />
        <path className="map-finish" d="M0 -11V11" transform={map.line} />
      </svg>
      {rows
        .filter(({ status }) => status !== 'out' && status !== 'garage')
        .map((row) => {
          const role = row.id === state.subject ? 'on-air' : row.position === 1 ? 'leader' : undefined;
          const background = role ? undefined : (classColour(session.classes, row.className) ?? carColour(row));
          return (
            <b key={row.id} className="map-car" data-plid={row.plid} data-role={role} style={{ background }}>
              {role && row.position}
            </b>
          );
        })}
      {!sample &&
        officials
          ?.filter(({ status }) => status === 'running')
          .map((car) => (
            <b
              key={car.id}
              className="map-car"
              data-plid={car.plid}
              data-role="official"
              style={{ background: OFFICIAL_COLOUR }}
            >
              {officialCode(car)}
            </b>
          ))}
    </div>
  );
}
