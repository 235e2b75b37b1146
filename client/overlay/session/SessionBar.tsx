import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { Session } from '../../../shared/protocol/race';
import { SESSION_TITLES, formatRemaining } from '../../common/words';
import type { GraphicProps } from '../graphicProps';
import './session.css';

function flagOf({ phase, yellow, kind }: Session): [flag: string, words: string] {
  if (phase === 'finished') return ['chequered', 'Finish'];
  if (yellow) return ['yellow', 'Yellow flag'];
  if (phase === 'finalLap') return kind === 'race' ? ['white', 'Final lap'] : ['chequered', 'Last laps'];
  return ['none', phase === 'grid' ? 'On the grid' : SESSION_TITLES[kind]];
}

function Progress({ lap, laps, remainingMs, durationMs, startedAtMs, timeMs, kind }: Session): ReactNode {
  if (kind === 'race' && laps !== null) {
    return (
      <>
        <span className="label">Lap </span>
        <b>{Math.min(Math.max(lap, 1), laps)}</b>
        <span className="dim"> / {laps}</span>
      </>
    );
  }
  const leftMs = remainingMs ?? durationMs;
  return <b>{leftMs === null ? formatClock(timeMs - (startedAtMs ?? 0)) : formatRemaining(leftMs)}</b>;
}

export function SessionBar({ session }: GraphicProps): ReactNode {
  const [flag, words] = flagOf(session);
  return (
    <div className="panel">
      <div key={flag} className="session-flag fresh" data-flag={flag}>
        {flag === 'chequered' && <i className="chequer" />}
        <span>{words}</span>
      </div>
      <div className="session-progress">
        <Progress {...session} />
      </div>
    </div>
  );
}
