import { memo, type ReactNode } from 'react';
import type { LapRecord } from '../../../shared/protocol/race';
import { useWords } from '../../common/useWords';
import { LineChart } from '../charts/LineChart';
import { bandsOf, type Point } from '../charts/series';

/** Laps slower than this share of the best, such as those with a stop, are left out: they would flatten the rest. */
const SLOWEST = 1.07;

export const PaceChart = memo(function PaceChart({ laps }: { laps: LapRecord[] }): ReactNode {
  const { t, time } = useWords();
  const timed = laps.flatMap(({ lap, lapMs, pitted, control }): Point[] =>
    lapMs === null || control ? [] : [{ lap, value: lapMs, pitted }],
  );
  const best = Math.min(...timed.map(({ value }) => value));
  const points = timed.filter(({ value }) => value <= best * SLOWEST);
  if (points.length < 2) return null;
  const slowest = Math.max(...points.map(({ value }) => value));
  return (
    <div className="pace">
      <LineChart
        title={t('lap.times')}
        series={[{ id: 'pace', colour: 'var(--accent)', label: '', points }]}
        bands={bandsOf([laps])}
        axis={{
          top: slowest + 200,
          bottom: best - 200,
          leastStep: 100,
          leastPx: 19,
          format: (ms) => time(ms, 1),
        }}
      />
    </div>
  );
});
