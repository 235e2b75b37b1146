import { memo, type ReactNode } from 'react';
import { formatTime } from '../../../shared/format';
import type { LapRecord } from '../../../shared/protocol/race';
import { LineChart } from '../charts/LineChart';
import type { Point } from '../charts/series';

/** Laps slower than this share of the best, such as those with a stop, run off the top. */
const SLOWEST = 1.07;

export const PaceChart = memo(function PaceChart({ laps }: { laps: LapRecord[] }): ReactNode {
  const points = laps.flatMap(({ lap, lapMs, pitted }): Point[] =>
    lapMs === null ? [] : [{ lap, value: lapMs, pitted }],
  );
  if (points.length < 2) return null;
  const times = points.map(({ value }) => value);
  const best = Math.min(...times);
  const slowest = Math.max(...times.filter((ms) => ms <= best * SLOWEST));
  return (
    <div className="pace">
      <LineChart
        title="Lap times"
        series={[{ id: 'pace', colour: 'var(--accent)', label: '', points }]}
        axis={{ top: slowest + 200, bottom: best - 200, leastStep: 100, format: (ms) => formatTime(ms, 1) }}
      />
    </div>
  );
});
