import { memo, useState, type ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { Words } from '../../../shared/language/words';
import type { CarHistory, TimingRow } from '../../../shared/protocol/race';
import { useChannelPart } from '../../common/channels';
import { useWords } from '../../common/useWords';
import { useHistory } from '../useHistory';
import { selectCar, useView } from '../view';
import { LineChart, type Axis } from './LineChart';
import { bandsOf, gapsByLap, lineColour, placesByLap } from './series';

const USUAL_RANGE_MS = 120_000;

const rangesIn = ({ t }: Words): [title: string, ms: number][] => [
  [t('unit.seconds', { seconds: 10 }), 10_000],
  [t('unit.seconds', { seconds: 30 }), 30_000],
  [t('chart.minutes', { minutes: 2 }), USUAL_RANGE_MS],
  [t('chart.all'), Infinity],
];

interface Props {
  kind: 'laps' | 'gaps';
  rows: TimingRow[];
  inClass: boolean;
}

type LinesProps = Props & { history: CarHistory[]; rangeMs: number };

function Lines({ kind, rows, inClass, history, rangeMs }: LinesProps): ReactNode {
  const { t } = useWords();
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
  if (series.length === 0) return <p className="empty">{t('chart.empty')}</p>;

  const most = points.flat().reduce((highest, { value }) => Math.max(highest, value), 2);
  const axis: Axis =
    kind === 'laps'
      ? { top: 1, bottom: most, leastStep: 1, leastPx: 13, format: (position) => t('place.short', { position }) }
      : {
          top: 0,
          bottom: Math.min(rangeMs, Math.max(1000, most)),
          leastStep: 1000,
          leastPx: 40,
          format: (ms) => `+${formatClock(ms)}`,
        };
  const bands = bandsOf(history.map(({ laps }) => laps));
  return (
    <LineChart
      title={t(`chart.${kind}`)}
      series={series}
      axis={axis}
      bands={bands}
      selectedId={carId}
      onSelect={selectCar}
    />
  );
}

const labelOf = (row: TimingRow): string => [row.id, row.number, row.displayName, row.colour].join();
/** The parts of the props that the chart shows. The rest of each row changes several times a second. */
const drawn = ({ kind, inClass, rangeMs, rows }: LinesProps): string =>
  JSON.stringify([kind, inClass, rangeMs, rows.map(labelOf).sort()]);
const SteadyLines = memo(Lines, (a, b) => a.history === b.history && drawn(a) === drawn(b));

function RaceChart(props: Props): ReactNode {
  const words = useWords();
  const { t } = words;
  const laps = useChannelPart('timing', (rows) => rows.reduce((sum, row) => sum + row.laps, 0)) ?? 0;
  const history = useHistory(null, { laps });
  const [rangeMs, setRangeMs] = useState(USUAL_RANGE_MS);
  return (
    <section className="field-chart">
      <header>
        <h2>{t(`chart.${props.kind}`)}</h2>
        <span className="dim">○ {t('chart.pitStop')}</span>
        {props.kind === 'gaps' && (
          <nav aria-label={t('chart.range')}>
            {rangesIn(words).map(([title, ms]) => (
              <button key={ms} type="button" aria-pressed={ms === rangeMs} onClick={() => setRangeMs(ms)}>
                {title}
              </button>
            ))}
          </nav>
        )}
      </header>
      {history ? (
        <SteadyLines {...props} history={history} rangeMs={rangeMs} />
      ) : (
        <p className="empty">{t('chart.fetching')}</p>
      )}
    </section>
  );
}

export function FieldChart({ race, ...props }: Props & { race: boolean }): ReactNode {
  const { t } = useWords();
  if (race) return <RaceChart {...props} />;
  return <p className="empty">{t('chart.racesOnly')}</p>;
}
