import type { ReactNode } from 'react';
import { formatClock, formatTime } from '../../shared/format';
import type { ControlState } from '../../shared/game/terms';
import type { Session } from '../../shared/protocol/race';
import { useChannel, useChannelPart } from '../common/channels';
import { DemoMark } from '../common/DemoMark';
import { controlTitle, formatRemaining, SESSION_TITLES } from '../common/words';

const KINDS = { ...SESSION_TITLES, none: 'No session' };

/** The words and the colour of the track's state. */
function stateOf(session: Session): [words: string, tone: string, control?: ControlState] | undefined {
  const { phase, yellow, results, rate, control } = session;
  if (phase === 'none') return undefined;
  if (results === 'confirmed') return ['Result confirmed', 'chequered'];
  if (phase === 'finished') return [results === 'provisional' ? 'Provisional result' : 'Chequered flag', 'chequered'];
  if (control !== 'green') return [`${controlTitle(session)}${rate === 0 ? ' · Paused' : ''}`, '', control];
  if (rate === 0) return ['Paused', 'plain'];
  if (phase === 'grid') return ['On the grid', 'plain'];
  if (yellow) return ['Yellow flag', 'yellow'];
  if (session.neutralised) return ['Field slowed', 'plain'];
  return phase === 'finalLap' ? ['Final lap', 'white'] : ['Green flag', 'green'];
}

function Figure({ title, className, children }: { title: string; className?: string; children: ReactNode }): ReactNode {
  return (
    <div className={`figure ${className ?? ''}`}>
      <small>{title}</small>
      <b>{children}</b>
    </div>
  );
}

export function Header({ className }: { className: string | null }): ReactNode {
  const session = useChannel('session');
  const fastest =
    className === null ? session?.fastestLap : session?.classes.find(({ name }) => name === className)?.fastestLap;
  const holder = useChannelPart('timing', (rows) => rows.find(({ id }) => id === fastest?.id)?.displayName);
  const recording = useChannelPart('link', ({ source }) => source === 'recording');
  const state = session && stateOf(session);
  return (
    <header className="masthead">
      <h1>
        {session ? KINDS[session.kind] : 'Timing'} <span>{session?.track}</span>
      </h1>
      <DemoMark />
      {recording && <span className="demo-mark">RECORDING</span>}
      {state && (
        <span className={`track-state ${state[1]}`} data-control={state[2]}>
          {state[0]}
        </span>
      )}
      <div className="figures">
        {fastest && (
          <Figure title={`Fastest lap${className ? ` in ${className}` : ''}`} className="fastest">
            <span className="overall">{formatTime(fastest.lapMs)}</span> {holder}
          </Figure>
        )}
        {session?.kind === 'race' && (
          <Figure title="Lap">
            {session.lap}
            {session.laps !== null && ` / ${session.laps}`}
          </Figure>
        )}
        {session && session.startedAtMs !== null && session.phase !== 'finished' && (
          <Figure title="Elapsed">{formatClock(session.timeMs - session.startedAtMs)}</Figure>
        )}
        {session && session.remainingMs !== null && (
          <Figure title="Remaining">{formatRemaining(session.remainingMs)}</Figure>
        )}
      </div>
    </header>
  );
}
