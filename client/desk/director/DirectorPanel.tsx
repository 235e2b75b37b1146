import type { ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, actionsIn } from '../keys';
import { useCar } from '../mixer/tally';
import { Panel } from '../shell/Panel';
import { CarPreferences } from './CarPreferences';
import { Suggestions } from './Suggestions';
import './director.css';

const action = actionsIn('Director');

const MODES = [
  { mode: 'manual', name: 'Manual', label: 'Manual: you make every cut', key: 'Shift+KeyA' },
  { mode: 'assisted', name: 'Assisted', label: 'Assisted: the director suggests', key: 'Shift+KeyS' },
  { mode: 'auto', name: 'Auto', label: 'Auto: the director cuts', key: 'Shift+KeyD' },
] as const;

export function DirectorPanel(): ReactNode {
  const director = useChannel('director');
  const locked = useCar(director?.lockedPlid);
  const hold = director?.holdSeconds ?? 0;
  const lively = director?.style === 'lively';
  const switchStyle = (): Promise<void> => runCommand('director.style', { style: lively ? 'calm' : 'lively' });
  const tools = (
    <>
      <span className="hold">
        {hold > 0 ? `Your cut holds ${hold} s` : locked && `Locked on ${locked.displayName}`}
      </span>
      <ActionButton action={action('director.style', 'Switch between calm and lively', 'Shift+KeyF', switchStyle)}>
        {lively ? 'Lively' : 'Calm'}
      </ActionButton>
    </>
  );
  return (
    <Panel title="Director" className="director" tools={tools}>
      <div className="segments" role="group" aria-label="Director's mode">
        {MODES.map(({ mode, name, label, key }) => (
          <ActionButton
            key={mode}
            action={action(`director.${mode}`, label, key, () => runCommand('director.mode', { mode }))}
            aria-pressed={director?.mode === mode}
          >
            {name}
          </ActionButton>
        ))}
      </div>
      <Suggestions manual={director?.mode === 'manual'} suggestions={director?.suggestions ?? []} />
      <CarPreferences />
    </Panel>
  );
}
