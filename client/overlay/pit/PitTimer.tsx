import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import { Entry } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { useGameClock } from '../parts/useGameClock';
import { carOf, type GraphicProps } from '../graphicProps';
import './pit.css';

export function PitTimer({ state, look, session, rows }: GraphicProps): ReactNode {
  const { t, time } = useWords();
  const nowMs = useGameClock(session, true);
  return (
    <div className="panel">
      <header className="heading">
        <Fit>{t('pit.title')}</Fit>
        <Fit className="value pit-time">{t('pit.stop')}</Fit>
        <Fit className="pit-time">{t('pit.lane')}</Fit>
      </header>
      {state.pit.map((id) => {
        const row = carOf(rows, id);
        if (!row?.pit) return null;
        const { enteredAtMs, stoppedAtMs, stopMs, exitedAtMs } = row.pit;
        const standingMs = stopMs ?? (stoppedAtMs === null || exitedAtMs !== null ? null : nowMs - stoppedAtMs);
        return (
          <div key={id} className={id === state.subject ? 'line on-air' : 'line'}>
            <Entry row={row} look={look} />
            <b className="value pit-time">{standingMs === null ? '–' : time(standingMs, 1)}</b>
            <span className="pit-time dim">{time((exitedAtMs ?? nowMs) - enteredAtMs, 1)}</span>
          </div>
        );
      })}
    </div>
  );
}
