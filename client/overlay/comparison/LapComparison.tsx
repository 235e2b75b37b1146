import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import { Entry } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { lapTime } from '../parts/words';
import { carOf, type GraphicProps } from '../graphicProps';
import './comparison.css';

export function LapComparison({ state, look, rows }: GraphicProps): ReactNode {
  const words = useWords();
  const { t, delta } = words;
  const [front, back] = state.comparison?.cars ?? [];
  if (!state.comparison || !front || !back) return null;
  const { laps } = state.comparison;
  const gains = laps.map((_, index) => (back.lapsMs[index] ?? 0) - (front.lapsMs[index] ?? 0));

  return (
    <div className="panel">
      <header className="heading">
        <Fit className="lap-title">{t('lap.times')}</Fit>
        {laps.map((lap) => (
          <Fit key={lap} className="lap-cell">
            {t('comparison.lap', { lap })}
          </Fit>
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
                {lapTime(car.lapsMs[index], words)}
              </span>
            ))}
          </div>
        );
      })}
      <div className="line lap-gains">
        <Fit className="lap-title label">{t('comparison.change')}</Fit>
        {gains.map((ms, index) => (
          <span key={laps[index]} className={ms < 0 ? 'lap-cell personal' : 'lap-cell slower'}>
            {delta(ms)}
          </span>
        ))}
      </div>
    </div>
  );
}
