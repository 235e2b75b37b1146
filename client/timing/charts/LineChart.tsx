import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import { clamp } from '../../../shared/maths';
import { useWords } from '../../common/useWords';
import { spread, ticks, type Band, type Point, type Series } from './series';
import './charts.css';

export interface Axis {
  /** The values at the chart's two edges. */
  top: number;
  bottom: number;
  /** How close two ticks may be, in value and on screen. */
  leastStep: number;
  leastPx: number;
  format: (value: number) => string;
}

interface Props {
  title: string;
  series: Series[];
  axis: Axis;
  bands: Band[];
  /** The other lines are dimmed. */
  selectedId?: string | null;
  onSelect?: (id: string) => void;
}

const LEFT = 54;
const TOP = 14;
const BOTTOM = 26;
const LABEL_PX = 14;
const LETTER_PX = 6.6;

/** SVG text has no ellipsis of its own. */
function shortened(label: string, most: number): string {
  const letters = [...label];
  const start = letters.slice(0, most - 1).join('');
  return letters.length > most ? `${start.trimEnd()}…` : label;
}

/** Values by lap, each line named at its right end. A ring marks a lap with a pit stop. */
export function LineChart({ title, series, axis, bands, selectedId, onSelect }: Props): ReactNode {
  const { t } = useWords();
  const frame = useRef<HTMLDivElement>(null);
  const clip = useId();
  const [[width, frameHeight], setSize] = useState([0, 0]);
  useEffect(() => {
    const observer = new ResizeObserver(
      ([entry]) => entry && setSize([entry.contentRect.width, entry.contentRect.height]),
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const height = Math.floor(Math.max(frameHeight, series.length * LABEL_PX + TOP + BOTTOM));
  const labelWidth = series.some(({ label }) => label) ? clamp(width / 3, 90, 170) : 14;
  const right = width - labelWidth;
  const floor = height - BOTTOM;
  const firstLap = Math.min(...series.map(({ points }) => points[0]?.lap ?? Infinity));
  const lastLap = Math.max(firstLap + 1, ...series.map(({ points }) => points.at(-1)?.lap ?? 0));
  const x = (lap: number): number => Math.round(LEFT + ((lap - firstLap) / (lastLap - firstLap)) * (right - LEFT));
  const y = (value: number): number =>
    Math.round(TOP + ((value - axis.top) / (axis.bottom - axis.top)) * (floor - TOP));
  // A line breaks where laps are missing; `h0` leaves a dot for a lap that stands alone.
  const pathOf = (points: Point[]): string =>
    points
      .map(({ lap, value }, at) =>
        points[at - 1]?.lap === lap - 1 ? `L${x(lap)} ${y(value)}` : `M${x(lap)} ${y(value)}h0`,
      )
      .join('');

  const endOf = ({ points }: Series): number => Math.min(floor, y(points.at(-1)?.value ?? 0));
  const lines = [...series].sort((a, b) => endOf(a) - endOf(b));
  const labelsAt = spread(lines.map(endOf), LABEL_PX, floor);
  const low = Math.min(axis.top, axis.bottom);
  const high = Math.max(axis.top, axis.bottom);

  return (
    <div className="chart" ref={frame}>
      {width > 0 && (
        <svg
          role="img"
          aria-label={title}
          width={width}
          height={height}
          data-dimmed={series.some(({ id }) => id === selectedId)}
        >
          <clipPath id={clip}>
            <rect width={width} y={TOP - 8} height={floor - TOP + 16} />
          </clipPath>
          {bands.map(({ control, fromLap, toLap }) => {
            const from = x(Math.max(firstLap, fromLap - 1));
            const to = x(Math.min(lastLap, toLap));
            return (
              to > from && (
                <g key={fromLap} className="band" data-control={control}>
                  <rect x={from} y={0} width={to - from} height={floor} />
                  <text x={(from + to) / 2} y={TOP / 2} textAnchor="middle">
                    {t(`badge.${control}`)}
                  </text>
                </g>
              )
            );
          })}
          {ticks(low, high, (floor - TOP) / axis.leastPx, axis.leastStep).map((value) => (
            <g key={value} className="tick" transform={`translate(0 ${y(value)})`}>
              <line x1={LEFT} x2={right} />
              <text x={LEFT - 8} textAnchor="end">
                {axis.format(value)}
              </text>
            </g>
          ))}
          {ticks(firstLap, lastLap, (right - LEFT) / 44, 1).map((lap) => (
            <g key={lap} className="tick" transform={`translate(${x(lap)} 0)`}>
              <line y1={TOP} y2={floor} />
              <text y={floor + 16} textAnchor="middle">
                {lap === 0 ? t('chart.grid') : t('chart.lap', { lap })}
              </text>
            </g>
          ))}
          {lines.map(({ id, colour, label, points }, index) => (
            <g
              key={id}
              className="line"
              color={colour}
              data-selected={id === selectedId}
              onClick={() => onSelect?.(id)}
            >
              <g clipPath={`url(#${clip})`}>
                <path d={pathOf(points)} />
                {series.length === 1 && <path className="dots" d={points.map((point) => pathOf([point])).join('')} />}
                {points.map(
                  ({ lap, value, pitted }) => pitted && <circle key={lap} cx={x(lap)} cy={y(value)} r={3.5} />,
                )}
              </g>
              <text x={right + 10} y={labelsAt[index]}>
                {shortened(label, Math.floor((labelWidth - 10) / LETTER_PX))}
              </text>
            </g>
          ))}
        </svg>
      )}
    </div>
  );
}
