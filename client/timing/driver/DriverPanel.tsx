import type { ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import type { CarHistory, TimingRow } from '../../../shared/protocol/race';
import { Flag } from '../../common/Flag';
import { useWords } from '../../common/useWords';
import { tyreText } from '../board/columns';
import { Status } from '../board/Status';
import { useHistory } from '../useHistory';
import { selectCar } from '../view';
import { LapTable } from './LapTable';
import { PaceChart } from './PaceChart';
import './driver.css';

const listed = (...parts: (string | false)[]): string => parts.filter(Boolean).join(', ');

function Facts({ row }: { row: TimingRow }): ReactNode {
  const words = useWords();
  const { t, time } = words;
  const sectors = row.bestSectorsMs.filter((ms) => ms !== null);
  const ideal = sectors.length > 1 && sectors.length === row.bestSectorsMs.length;
  const age = row.tyres?.laps;
  const inClass = row.classPosition !== row.position && t('driver.inClass', { position: row.classPosition });
  const facts = [
    [t('driver.position'), listed(t('place.short', { position: row.position }), inClass)],
    [t('driver.grid'), row.gridPosition && t('place.short', { position: row.gridPosition })],
    [t('column.bestLap'), row.bestLapMs && time(row.bestLapMs)],
    [t('driver.idealLap'), ideal && time(sectors.reduce((sum, ms) => sum + ms))],
    [t('column.tyres'), listed(tyreText(row, words), !!age && t('lap.count', { count: age }))],
    [t('driver.fuel'), row.fuel !== null && t('unit.percent', { value: Math.round(row.fuel) })],
    [t('driver.raceTime'), row.result && time(row.result.totalMs)],
  ];
  return (
    <dl>
      {facts.map(
        ([title, value], index) =>
          value && (
            <div key={index}>
              <dt>{title}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function Stops({ stops, stints }: CarHistory): ReactNode {
  const { t, time } = useWords();
  return (
    <>
      {stops.length > 0 && (
        <ul aria-label={t('tower.stops')}>
          {stops.map(({ lap, atMs, laneMs, stopMs }, index) => (
            <li key={atMs}>
              <b className="blue">{t('driver.stop', { number: index + 1 })}</b>{' '}
              {listed(
                t('lap.number', { lap }),
                stopMs !== null && t('driver.stopped', { time: time(stopMs, 1) }),
                laneMs !== null && t('driver.pitLane', { time: time(laneMs, 1) }),
              )}
            </li>
          ))}
        </ul>
      )}
      {stints.length > 1 && (
        <ul aria-label={t('driver.stints')}>
          {stints.map(({ driver, fromLap, toLap }, index) => (
            <li key={index}>
              <b className="dim">{t('driver.stint', { number: index + 1 })}</b> {driver},{' '}
              {toLap === null
                ? t('driver.fromLap', { from: fromLap })
                : t('driver.lapRange', { from: fromLap, to: toLap })}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

export function DriverPanel({ row, race }: { row: TimingRow; race: boolean }): ReactNode {
  const { t } = useWords();
  const other = [row.stops, row.status, row.userName, row.pit?.stopMs].join();
  const history = useHistory(row.id, { laps: row.laps, other })?.find(({ id }) => id === row.id);
  return (
    <section className="driver-panel" aria-label={t('column.driver')}>
      <header style={{ borderColor: carColour(row) }}>
        <div>
          <h2>
            {row.number !== null && <span className="dim">{row.number}</span>} {row.displayName}{' '}
            <Flag country={row.country} />
          </h2>
          <p className="dim">
            {[...new Set([row.team, row.car, row.className, row.ai ? t('driver.ai') : row.userName])]
              .filter(Boolean)
              .join(' · ')}{' '}
            <Status row={row} />
          </p>
        </div>
        <button type="button" onClick={() => selectCar(null)}>
          {t('driver.close')} <kbd aria-hidden>Esc</kbd>
        </button>
      </header>
      <div className="scrolls" tabIndex={0}>
        <Facts row={row} />
        {history && <Stops {...history} />}
        {history?.laps.length === 0 && <p className="empty">{t('driver.noLaps')}</p>}
        {history && <PaceChart laps={history.laps} />}
        {history && history.laps.length > 0 && <LapTable row={row} race={race} laps={history.laps} />}
      </div>
    </section>
  );
}
