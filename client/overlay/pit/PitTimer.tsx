import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import { ClassTag, Entry } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { useGameClock } from '../parts/useGameClock';
import { carOf, type GraphicProps } from '../graphicProps';
import { RejoinForecast } from './RejoinForecast';
import './pit.css';

export function PitTimer({ state, look, session, rows }: GraphicProps): ReactNode {
  const { t, time } = useWords();
  const nowMs = useGameClock(session, true);
  const { rejoin } = state;
  // The forecast takes the room of the other cars.
  const cars = rejoin ? [rejoin.car] : state.pit;
  return (
    <div className="panel">
      <header className="heading">
        <Fit>{t('pit.title')}</Fit>
        <Fit className="value pit-time">{t('pit.stop')}</Fit>
        <Fit className="pit-time">{t('pit.lane')}</Fit>
      </header>
      {cars.map((id) => {
        const row = carOf(rows, id);
        if (!row?.pit) return null;
        const { enteredAtMs, stoppedAtMs, stopMs, exitedAtMs } = row.pit;
        const standingMs = stopMs ?? (stoppedAtMs === null || exitedAtMs !== null ? null : nowMs - stoppedAtMs);
        return (
          <div key={id} className={id === state.subject ? 'line on-air' : 'line'}>
            <Entry row={row} look={look} place={rejoin ? row.classPosition : row.position} />
            {rejoin && <ClassTag session={session} name={row.className} />}
            <b className="value pit-time">{standingMs === null ? '–' : time(standingMs, 1)}</b>
            <span className="pit-time dim">{time((exitedAtMs ?? nowMs) - enteredAtMs, 1)}</span>
          </div>
        );
      })}
      {rejoin && <RejoinForecast rejoin={rejoin} rows={rows} look={look} />}
    </div>
  );
}
