import type { ReactNode } from 'react';
import type { Suggestion } from '../../../shared/protocol/director';
import { useChannel } from '../../common/channels';
import { runCommand } from '../../common/commands';
import { ActionButton, actionsIn, Key, useActions } from '../keys';
import { useCar } from '../mixer/tally';
import { act } from '../shell/act';
import { Panel } from '../shell/Panel';
import { CarPreferences } from './CarPreferences';
import './director.css';

const action = actionsIn('Director');
const KEYS = ['KeyA', 'KeyS', 'KeyD', 'KeyF'];

function Suggestions({ manual, suggestions }: { manual: boolean; suggestions: Suggestion[] }): ReactNode {
  // The car is sent as well as the rank, since the server's list may have changed by now.
  const take = (index: number): Promise<boolean> =>
    act('director.suggestion', { rank: index + 1, plid: suggestions[index]?.plid });
  useActions(
    KEYS.map((key, index) =>
      action(`director.suggestion${index + 1}`, `Cut to suggestion ${index + 1}`, key, () => take(index)),
    ),
  );
  if (manual)
    return (
      <p className="empty">You make every cut. Choose Assisted for suggestions, or Auto to have them made for you.</p>
    );
  if (suggestions.length === 0) return <p className="empty">Suggestions appear once cars are on the track.</p>;
  return (
    <ol className="panel-list suggestions" aria-label="Suggestions" tabIndex={-1}>
      {suggestions.map(({ name, reason }, index) => (
        <li key={index}>
          <button type="button" tabIndex={-1} title={reason} onClick={() => void take(index)}>
            <Key action={`director.suggestion${index + 1}`} />
            <b className="car-name">{name}</b>
            <small>{reason}</small>
          </button>
        </li>
      ))}
    </ol>
  );
}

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
