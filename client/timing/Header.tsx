import type { ReactNode } from 'react';
import { formatClock } from '../../shared/format';
import type { ControlState } from '../../shared/game/terms';
import { describeControl } from '../../shared/language/describeEvent';
import type { Words } from '../../shared/language/words';
import type { Session } from '../../shared/protocol/race';
import { useChannel, useChannelPart } from '../common/channels';
import { DemoMark } from '../common/DemoMark';
import { useWords } from '../common/useWords';
import { formatRemaining } from '../common/words';

/** The words and the colour of the track's state. */
function stateOf(session: Session, words: Words): [title: string, tone: string, control?: ControlState] | undefined {
  const { t } = words;
  const { phase, yellow, results, rate, control } = session;
  if (phase === 'none') return undefined;
  if (results === 'confirmed') return [t('timing.confirmed'), 'chequered'];
  if (phase === 'finished')
    return [t(results === 'provisional' ? 'timing.provisional' : 'timing.chequered'), 'chequered'];
  if (control !== 'green') {
    const title = describeControl(control, session.controlEnding, words);
    return [rate === 0 ? `${title} · ${t('timing.paused')}` : title, '', control];
  }
  if (rate === 0) return [t('timing.paused'), 'plain'];
  if (phase === 'grid') return [t('session.onGrid'), 'plain'];
  if (yellow) return [t('flag.yellow'), 'yellow'];
  if (session.neutralised) return [t('timing.slowed'), 'plain'];
  return phase === 'finalLap' ? [t('lap.final'), 'white'] : [t('control.green'), 'green'];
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
  const words = useWords();
  const { t, time } = words;
  const session = useChannel('session');
  const fastest =
    className === null ? session?.fastestLap : session?.classes.find(({ name }) => name === className)?.fastestLap;
  const holder = useChannelPart('timing', (rows) => rows.find(({ id }) => id === fastest?.id)?.displayName);
  const recording = useChannelPart('link', ({ source }) => source === 'recording');
  const state = session && stateOf(session, words);
  const kind = session?.kind === 'none' ? t('timing.noSession') : session && t(`session.${session.kind}`);
  return (
    <header className="masthead">
      <h1>
        {kind ?? t('timing.tab.board')} <span>{session?.track}</span>
      </h1>
      <DemoMark />
      {recording && <span className="demo-mark">{t('timing.recording')}</span>}
      {state && (
        <span className={`track-state ${state[1]}`} data-control={state[2]}>
          {state[0]}
        </span>
      )}
      <div className="figures">
        {fastest && (
          <Figure title={className ? t('lap.fastestInClass', { className }) : t('lap.fastest')} className="fastest">
            <span className="overall">{time(fastest.lapMs)}</span> {holder}
          </Figure>
        )}
        {session?.kind === 'race' && (
          <Figure title={t('timing.lap')}>
            {session.lap}
            {session.laps !== null && ` / ${session.laps}`}
          </Figure>
        )}
        {session && session.startedAtMs !== null && session.phase !== 'finished' && (
          <Figure title={t('timing.elapsed')}>{formatClock(session.timeMs - session.startedAtMs)}</Figure>
        )}
        {session && session.remainingMs !== null && (
          <Figure title={t('timing.remaining')}>{formatRemaining(session.remainingMs)}</Figure>
        )}
      </div>
    </header>
  );
}
