import type { ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import { formatTime } from '../../../shared/format';
import type { CarHistory, TimingRow } from '../../../shared/protocol/race';
import { Flag } from '../../common/Flag';
import { counted } from '../../common/words';
import { tyreText } from '../board/columns';
import { Status } from '../board/Status';
import { useHistory } from '../useHistory';
import { selectCar } from '../view';
import { LapTable } from './LapTable';
import { PaceChart } from './PaceChart';
import './driver.css';

function Facts({ row }: { row: TimingRow }): ReactNode {
  const sectors = row.bestSectorsMs.filter((ms) => ms !== null);
  const ideal = sectors.length > 1 && sectors.length === row.bestSectorsMs.length;
  const age = row.tyres?.laps;
  const facts = {
    Position: `P${row.position}${row.classPosition === row.position ? '' : `, P${row.classPosition} in class`}`,
    Grid: row.gridPosition && `P${row.gridPosition}`,
    'Best lap': row.bestLapMs && formatTime(row.bestLapMs),
    'Ideal lap': ideal && formatTime(sectors.reduce((sum, ms) => sum + ms)),
    Tyres: row.tyres && `${tyreText(row)}${age ? `, ${counted(age, 'lap')}` : ''}`,
    Fuel: row.fuel !== null && `${Math.round(row.fuel)}%`,
    'Race time': row.result && formatTime(row.result.totalMs),
  };
  return (
    <dl>
      {Object.entries(facts).map(
        ([title, value]) =>
          value && (
            <div key={title}>
              <dt>{title}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function Stops({ stops, stints }: CarHistory): ReactNode {
  return (
    <>
      {stops.length > 0 && (
        <ul aria-label="Stops">
          {stops.map(({ lap, atMs, laneMs, stopMs }, index) => (
            <li key={atMs}>
              <b className="blue">Pit {index + 1}</b> Lap {lap}
              {stopMs !== null && `, stopped ${formatTime(stopMs, 1)}`}
              {laneMs !== null && `, pit lane ${formatTime(laneMs, 1)}`}
            </li>
          ))}
        </ul>
      )}
      {stints.length > 1 && (
        <ul aria-label="Stints">
          {stints.map(({ driver, fromLap, toLap }, index) => (
            <li key={index}>
              <b className="dim">Stint {index + 1}</b> {driver},{' '}
              {toLap === null ? `from lap ${fromLap}` : `laps ${fromLap} to ${toLap}`}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

export function DriverPanel({ row, race }: { row: TimingRow; race: boolean }): ReactNode {
  const other = [row.stops, row.status, row.userName, row.pit?.stopMs].join();
  const history = useHistory(row.id, { laps: row.laps, other })?.find(({ id }) => id === row.id);
  return (
    <section className="driver-panel" aria-label="Driver">
      <header style={{ borderColor: carColour(row) }}>
        <div>
          <h2>
            {row.number !== null && <span className="dim">{row.number}</span>} {row.displayName}{' '}
            <Flag country={row.country} />
          </h2>
          <p className="dim">
            {[...new Set([row.team, row.car, row.className, row.ai ? 'AI' : row.userName])].filter(Boolean).join(' · ')}{' '}
            <Status row={row} />
          </p>
        </div>
        <button type="button" onClick={() => selectCar(null)}>
          Close <kbd aria-hidden>Esc</kbd>
        </button>
      </header>
      <div className="scrolls" tabIndex={0}>
        <Facts row={row} />
        {history && <Stops {...history} />}
        {history?.laps.length === 0 && <p className="empty">Laps appear here as Gantry sees them end.</p>}
        {history && <PaceChart laps={history.laps} />}
        {history && history.laps.length > 0 && <LapTable row={row} race={race} laps={history.laps} />}
      </div>
    </section>
  );
}
