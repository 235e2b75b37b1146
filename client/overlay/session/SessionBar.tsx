import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import { CONTROL_NAMES, type ControlState } from '../../../shared/game/terms';
import type { Session } from '../../../shared/protocol/race';
import { SESSION_TITLES, formatRemaining } from '../../common/words';
import type { GraphicProps } from '../graphicProps';
import './session.css';

const GREEN_SHOWS_MS = 6000;
/** Short enough for the bar. */
const STATE_WORDS = { ...CONTROL_NAMES, formation: 'Formation', virtualSafetyCar: 'Virtual SC' };

/** A green flag is shown only as it is announced. */
function stateOf({ session: { control, phase, timeMs, greenAtMs }, state }: GraphicProps): ControlState | undefined {
  if (phase === 'finished' && control !== 'redFlag') return undefined;
  if (control !== 'green') return control;
  return state.banner?.state === 'green' && timeMs - (greenAtMs ?? 0) < GREEN_SHOWS_MS ? 'green' : undefined;
}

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

export function SessionBar(props: GraphicProps): ReactNode {
  const { session } = props;
  const control = stateOf(props);
  const [flag, words] = control ? [control, STATE_WORDS[control]] : flagOf(session);
  return (
    <div className="panel">
      <div key={flag} className="session-flag fresh" data-flag={flag} data-control={control}>
        {flag === 'chequered' && <i className="chequer" />}
        <span>{words}</span>
      </div>
      <div className="session-progress">
        <Progress {...session} />
      </div>
    </div>
  );
}
