import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { ControlState } from '../../../shared/game/terms';
import type { Words } from '../../../shared/language/words';
import type { Session } from '../../../shared/protocol/race';
import { useWords } from '../../common/useWords';
import { formatRemaining } from '../../common/words';
import type { GraphicProps } from '../graphicProps';
import { Fit } from '../parts/Fit';
import './session.css';

const GREEN_SHOWS_MS = 6000;

/** The two longest have short forms for the bar. */
const stateWords = (state: ControlState, { t }: Words): string =>
  t(state === 'formation' || state === 'virtualSafetyCar' ? `bar.${state}` : `control.${state}`);

/** A green flag is shown only as it is announced. */
function stateOf({ session: { control, phase, timeMs, greenAtMs }, state }: GraphicProps): ControlState | undefined {
  if (phase === 'finished' && control !== 'redFlag') return undefined;
  if (control !== 'green') return control;
  return state.banner?.state === 'green' && timeMs - (greenAtMs ?? 0) < GREEN_SHOWS_MS ? 'green' : undefined;
}

function flagOf({ phase, yellow, kind }: Session, { t }: Words): [flag: string, words: string] {
  if (phase === 'finished') return ['chequered', t('bar.finish')];
  if (yellow) return ['yellow', t('flag.yellow')];
  if (phase === 'finalLap') return kind === 'race' ? ['white', t('lap.final')] : ['chequered', t('bar.lastLaps')];
  return ['none', phase === 'grid' ? t('session.onGrid') : t(`session.${kind}`)];
}

function Progress({ lap, laps, remainingMs, durationMs, startedAtMs, timeMs, kind }: Session): ReactNode {
  const { t } = useWords();
  if (kind === 'race' && laps !== null) {
    return (
      <>
        <Fit className="label" text={`${t('bar.lap')} ${lap} ${laps}`}>
          {t('bar.lap')}
        </Fit>{' '}
        <b>{Math.min(Math.max(lap, 1), laps)}</b>
        <span className="dim"> / {laps}</span>
      </>
    );
  }
  const leftMs = remainingMs ?? durationMs;
  return <b>{leftMs === null ? formatClock(timeMs - (startedAtMs ?? 0)) : formatRemaining(leftMs)}</b>;
}

export function SessionBar(props: GraphicProps): ReactNode {
  const words = useWords();
  const { session } = props;
  const control = stateOf(props);
  const [flag, title] = control ? [control, stateWords(control, words)] : flagOf(session, words);
  return (
    <div className="panel">
      <div key={flag} className="session-flag fresh" data-flag={flag} data-control={control}>
        {flag === 'chequered' && <i className="chequer" />}
        <Fit>{title}</Fit>
      </div>
      <div className="session-progress">
        <Progress {...session} />
      </div>
    </div>
  );
}
