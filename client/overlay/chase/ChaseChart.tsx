import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import { carOf, type GraphicProps } from '../graphicProps';
import { ClassTag, Entry } from '../parts/Car';
import { Fit } from '../parts/Fit';
import './chase.css';

/** In milliseconds a lap. Less than this either way is no trend. */
const STEADY_MS = 50;
const TALLEST_BAR = 58;

export function ChaseChart({ state: { chase, subject }, look, session, rows }: GraphicProps): ReactNode {
  const { t, time, number } = useWords();
  const ahead = carOf(rows, chase?.ahead);
  const car = carOf(rows, chase?.car);
  if (!chase || !ahead || !car) return null;
  const { gapsMs, gainMs, catchLap } = chase;
  const trend = Math.abs(gainMs) < STEADY_MS ? 'steady' : gainMs > 0 ? 'closing' : 'growing';
  const seconds = number(Math.abs(gainMs) / 1000, 2);
  const widestMs = Math.max(...gapsMs);
  // The laps on air are the leader's.
  const lap = chase.lap + car.lapsDown;
  const caughtOn = catchLap === null ? null : catchLap + car.lapsDown;

  return (
    <div className="panel">
      <header className="heading">
        <Fit>{t('chase.title', { position: ahead.classPosition })}</Fit>
        <ClassTag session={session} name={car.className} />
        <Fit className="value">{trend === 'steady' ? t('chase.steady') : t(`chase.${trend}`, { seconds })}</Fit>
      </header>
      <div className="chase-body" data-trend={trend}>
        <div className="chase-cars">
          {[ahead, car].map((row) => (
            <div key={row.id} className={row.id === subject ? 'line on-air' : 'line'}>
              <Entry row={row} look={look} place={row.classPosition} />
            </div>
          ))}
          <div className={caughtOn === null ? 'line chase-verdict dim' : 'line chase-verdict personal'}>
            <Fit>{caughtOn === null ? t('chase.gaps') : t('chase.catch', { lap: caughtOn })}</Fit>
          </div>
        </div>
        <div className="chase-chart">
          {gapsMs.map((ms, index) => {
            const ofLap = lap - gapsMs.length + 1 + index;
            return (
              <div key={ofLap} className="chase-lap fresh" data-latest={ofLap === lap || undefined}>
                <b>{time(ms, 1)}</b>
                <i style={{ height: Math.max(2, (TALLEST_BAR * ms) / widestMs) }} />
                <span className="dim">{ofLap}</span>
              </div>
            );
          })}
          {caughtOn !== null && (
            <div className="chase-lap chase-catch">
              <i />
              <span className="personal">{caughtOn}</span>
            </div>
          )}
        </div>
      </div>
    </div>
  );
}
