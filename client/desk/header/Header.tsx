import type { ReactNode } from 'react';
import type { SessionKind } from '../../../shared/game/terms';
import { ENGLISH } from '../../../shared/language/catalogue';
import type { Session } from '../../../shared/protocol/race';
import { useChannel, useChannelPart, useServerConnected } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { DemoMark } from '../../common/DemoMark';
import { formatRemaining } from '../../common/words';
import { ActionButton, actionsIn, useActions } from '../keys';
import { KeysButton } from '../keys/KeysDialog';
import { ObsLamps } from '../obs/ObsLamps';
import { openSetup, usePreferences } from '../shell/state';
import { STEWARDS } from '../stewards/state';
import { Alerts } from './Alerts';
import './header.css';

const SOURCES: Record<string, string> = { demo: 'Demo', lfs: 'LFS', relay: 'Relay', recording: 'Recording' };
const STATES = { connected: 'connected', connecting: 'connecting…', down: 'not connected' };

function LinkLight(): ReactNode {
  const online = useServerConnected();
  const link = useChannel('link');
  const known = online && link;
  return (
    <button
      type="button"
      className={`link-light ${known ? link.status : 'down'}`}
      title="Choose the source"
      onClick={() => openSetup('Game')}
    >
      {known ? `${SOURCES[link.source] ?? link.source} ${STATES[link.status]}` : 'Gantry not running'}
    </button>
  );
}

const titleOf = (kind: SessionKind): string => (kind === 'none' ? '' : ENGLISH.t(`session.${kind}`));
const PHASES: Partial<Record<Session['phase'], string>> = {
  grid: 'On the grid',
  finalLap: 'Final lap',
  finished: 'Finished',
};

function describe({ kind, phase, lap, laps, remainingMs }: Session): string {
  const clock = remainingMs === null ? '' : formatRemaining(remainingMs);
  const progress = PHASES[phase] ?? (laps === null ? clock : `Lap ${lap}/${laps}`);
  return [titleOf(kind), progress].filter(Boolean).join(' · ');
}

const action = actionsIn('Desk');

const CLEAN = action('mixer.clean', "Clean picture: hide the game's own display", 'KeyC', () =>
  runCommand('mixer.clean', {}),
);
const MONITORS = action('desk.monitors', 'Switch the 3D monitors on or off', 'Shift+KeyC', () =>
  usePreferences.setState(({ monitors }) => ({ monitors: !monitors })),
);
const SETUP = action('desk.setup', 'Set-up', 'Backquote', openSetup);

export function Header({ narrow = false }: { narrow?: boolean }): ReactNode {
  const session = useChannelPart('session', describe);
  const yellow = useChannelPart('session', (value) => value.yellow);
  const clean = useChannelPart('mixer', (mixer) => mixer.clean);
  const monitors = usePreferences((preferences) => preferences.monitors);
  useActions([STEWARDS]);
  return (
    <header className="desk-header">
      <h1>
        <img src="/favicon.svg" alt="Gantry" />
      </h1>
      <DemoMark />
      <LinkLight />
      <ObsLamps />
      <b className={`session ${yellow ? 'yellow' : ''}`}>{session}</b>
      <Alerts />
      <nav aria-label="Pages">
        {['Overlay', 'Timing', 'Editor'].map((page) => (
          <a key={page} href={`/${page.toLowerCase()}`} target="_blank">
            {page}
          </a>
        ))}
      </nav>
      <ActionButton action={CLEAN} aria-pressed={clean === true}>
        Clean picture
      </ActionButton>
      {!narrow && (
        <>
          <ActionButton action={MONITORS} aria-pressed={monitors}>
            Monitors
          </ActionButton>
          <KeysButton />
        </>
      )}
      <ActionButton action={SETUP} />
    </header>
  );
}
