import type { ReactNode } from 'react';
import { formatTime } from '../../../shared/format';
import { Entry } from '../parts/Car';
import { useGameClock } from '../parts/useGameClock';
import { carOf, type GraphicProps } from '../graphicProps';
import './pit.css';

export function PitTimer({ state, look, session, rows }: GraphicProps): ReactNode {
  const nowMs = useGameClock(session, true);
  return (
    <div className="panel">
      <header className="heading">
        <span>Pit lane</span>
        <span className="value pit-time">Stop</span>
        <span className="pit-time">Lane</span>
      </header>
      {state.pit.map((id) => {
        const row = carOf(rows, id);
        if (!row?.pit) return null;
        const { enteredAtMs, stoppedAtMs, stopMs, exitedAtMs } = row.pit;
        const standingMs = stopMs ?? (stoppedAtMs === null || exitedAtMs !== null ? null : nowMs - stoppedAtMs);
        return (
          <div key={id} className={id === state.subject ? 'line on-air' : 'line'}>
            <Entry row={row} look={look} />
            <b className="value pit-time">{standingMs === null ? '–' : formatTime(standingMs, 1)}</b>
            <span className="pit-time dim">{formatTime((exitedAtMs ?? nowMs) - enteredAtMs, 1)}</span>
          </div>
        );
      })}
    </div>
  );
}
