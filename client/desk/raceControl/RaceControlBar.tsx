import type { ReactNode } from 'react';
import { CONTROL_STATES, type ControlState } from '../../../shared/game/terms';
import { ENGLISH } from '../../../shared/language/catalogue';
import { readChannel, useChannelPart } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, actionsIn, KeyedButton, useActions } from '../keys';
import { PenaltyReminder } from './PenaltyReminder';
import { WaitingLines } from './WaitingLines';
import './raceControl.css';

const BUTTONS: Record<ControlState, { name: string; key: string; sign: string }> = {
  green: { name: 'Green', key: 'Alt+KeyG', sign: 'Racing again' },
  formation: { name: 'Formation', key: 'Alt+KeyW', sign: 'Cars in file' },
  safetyCar: { name: 'Safety car', key: 'Alt+KeyY', sign: 'Cars in file' },
  virtualSafetyCar: { name: 'Virtual SC', key: 'Alt+KeyV', sign: 'Cars are slow' },
  redFlag: { name: 'Red flag', key: 'Alt+KeyX', sign: 'Cars are parked' },
};

const action = actionsIn('Race control');

function answerOffer(accept: boolean): Promise<unknown> {
  const session = readChannel('session');
  if (!session?.suspected) throw new Error('No change of state is on offer.');
  return runCommand('control.set', { state: accept ? session.suspected : session.control });
}

const ACCEPT = action('control.accept', 'Accept the state on offer', 'Alt+Enter', () => answerOffer(true));
const REJECT = action('control.reject', 'Turn down the state on offer', 'Alt+Backspace', () => answerOffer(false));

function Offer(): ReactNode {
  const suspected = useChannelPart('session', (session) => session.suspected);
  useActions([ACCEPT, REJECT]);
  if (!suspected) return null;
  return (
    <div className="control-offer" role="group" aria-label="Offer" data-control={suspected}>
      <span role="alert">{BUTTONS[suspected].sign}</span>
      <KeyedButton action={ACCEPT}>{ENGLISH.t(`control.${suspected}`)}?</KeyedButton>
      <KeyedButton action={REJECT}>No</KeyedButton>
    </div>
  );
}

export function RaceControlBar(): ReactNode {
  const control = useChannelPart('session', (session) => session.control);
  const ending = useChannelPart('session', (session) => session.controlEnding);
  return (
    <section className="race-control" aria-label="Race control" data-control={control}>
      <div className="control-states" role="group" aria-label="State of the race">
        {CONTROL_STATES.map((state) => (
          <ActionButton
            key={state}
            action={action(`control.${state}`, ENGLISH.t(`control.${state}`), BUTTONS[state].key, () =>
              runCommand('control.set', { state }),
            )}
            data-control={state}
            aria-pressed={state === control}
          >
            {ending && state === control ? 'In this lap' : BUTTONS[state].name}
          </ActionButton>
        ))}
      </div>
      <Offer />
      <PenaltyReminder />
      <WaitingLines />
    </section>
  );
}
