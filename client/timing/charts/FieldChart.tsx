import { memo, useState, type ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { CarHistory, TimingRow } from '../../../shared/protocol/race';
import { useChannelPart } from '../../common/channels';
import { useHistory } from '../useHistory';
import { selectCar, useView } from '../view';
import { LineChart, type Axis } from './LineChart';
import { bandsOf, gapsByLap, lineColour, placesByLap } from './series';

const RANGES = { '10 s': 10_000, '30 s': 30_000, '2 min': 120_000, All: Infinity };
const TITLES = { laps: 'Position at the end of each lap', gaps: 'Gap to the leader at the end of each lap' };

interface Props {
  kind: keyof typeof TITLES;
  rows: TimingRow[];
  inClass: boolean;
}

type LinesProps = Props & { history: CarHistory[]; rangeMs: number };

function Lines({ kind, rows, inClass, history, rangeMs }: LinesProps): ReactNode {
  const carId = useView((view) => view.carId);
  const cars = rows.map(({ id, gridPosition }) => ({
    gridPosition,
    laps: history.find((car) => car.id === id)?.laps ?? [],
  }));
  const points = (kind === 'laps' ? placesByLap : gapsByLap)(cars, inClass);
  const series = rows
    .map((row, at) => ({
      id: row.id,
      colour: lineColour(row),
      label: `${row.number ?? ''} ${row.displayName}`,
      points: points[at] ?? [],
    }))
    .filter((line) => line.points.some(({ value }) => kind === 'laps' || value <= rangeMs));
  if (series.length === 0) return <p className="empty">The chart begins when the leader ends a lap.</p>;

  const most = points.flat().reduce((highest, { value }) => Math.max(highest, value), 2);
  const axis: Axis =
    kind === 'laps'
      ? { top: 1, bottom: most, leastStep: 1, leastPx: 13, format: (place) => `P${place}` }
      : {
          top: 0,
          bottom: Math.min(rangeMs, Math.max(1000, most)),
          leastStep: 1000,
          leastPx: 40,
          format: (ms) => `+${formatClock(ms)}`,
        };
  const bands = bandsOf(history.map(({ laps }) => laps));
  return (
    <LineChart title={TITLES[kind]} series={series} axis={axis} bands={bands} selectedId={carId} onSelect={selectCar} />
  );
}

const labelOf = (row: TimingRow): string => [row.id, row.number, row.displayName, row.colour].join();
/** The parts of the props that the chart shows. The rest of each row changes several times a second. */
const drawn = ({ kind, inClass, rangeMs, rows }: LinesProps): string =>
  JSON.stringify([kind, inClass, rangeMs, rows.map(labelOf).sort()]);
const SteadyLines = memo(Lines, (a, b) => a.history === b.history && drawn(a) === drawn(b));

function RaceChart(props: Props): ReactNode {
  const laps = useChannelPart('timing', (rows) => rows.reduce((sum, row) => sum + row.laps, 0)) ?? 0;
  const history = useHistory(null, { laps });
  const [rangeMs, setRangeMs] = useState(RANGES['2 min']);
  return (
    <section className="field-chart">
      <header>
        <h2>{TITLES[props.kind]}</h2>
        <span className="dim">○ pit stop</span>
        {props.kind === 'gaps' && (
          <nav aria-label="Range">
            {Object.entries(RANGES).map(([title, ms]) => (
              <button key={title} type="button" aria-pressed={ms === rangeMs} onClick={() => setRangeMs(ms)}>
                {title}
              </button>
            ))}
          </nav>
        )}
      </header>
      {history ? (
        <SteadyLines {...props} history={history} rangeMs={rangeMs} />
      ) : (
        <p className="empty">Fetching the laps…</p>
      )}
    </section>
  );
}

export function FieldChart({ race, ...props }: Props & { race: boolean }): ReactNode {
  if (race) return <RaceChart {...props} />;
  return <p className="empty">This chart is for races. For a driver's lap times, choose the driver under Timing.</p>;
}
