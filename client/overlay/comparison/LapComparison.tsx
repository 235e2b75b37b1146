import type { ReactNode } from 'react';
import { formatDelta } from '../../../shared/format';
import { Entry } from '../parts/Car';
import { lapTime } from '../parts/words';
import { carOf, type GraphicProps } from '../graphicProps';
import './comparison.css';

export function LapComparison({ state, look, rows }: GraphicProps): ReactNode {
  const [front, back] = state.comparison?.cars ?? [];
  if (!state.comparison || !front || !back) return null;
  const { laps } = state.comparison;
  const gains = laps.map((_, index) => (back.lapsMs[index] ?? 0) - (front.lapsMs[index] ?? 0));

  return (
    <div className="panel">
      <header className="heading">
        <span className="lap-title">Lap times</span>
        {laps.map((lap) => (
          <span key={lap} className="lap-cell">
            Lap {lap}
          </span>
        ))}
      </header>
      {[front, back].map((car) => {
        const row = carOf(rows, car.id);
        const sign = car === front ? 1 : -1;
        return (
          <div key={car.id} className="line">
            {row && <Entry row={row} look={look} />}
            {laps.map((lap, index) => (
              <span key={lap} className={(gains[index] ?? 0) * sign > 0 ? 'lap-cell personal' : 'lap-cell'}>
                {lapTime(car.lapsMs[index])}
              </span>
            ))}
          </div>
        );
      })}
      <div className="line lap-gains">
        <span className="lap-title label">Change in gap</span>
        {gains.map((ms, index) => (
          <span key={laps[index]} className={ms < 0 ? 'lap-cell personal' : 'lap-cell slower'}>
            {formatDelta(ms)}
          </span>
        ))}
      </div>
    </div>
  );
}
