import { useState, type ReactNode } from 'react';
import { chordLabel, QUESTION_MARK } from '../../common/chord';
import { useLayout } from '../../common/keyboard';
import { ConfirmButton } from '../forms/ConfirmButton';
import { act } from '../shell/act';
import { Dialog } from '../shell/Dialog';
import { ActionButton } from './buttons';
import { Rebind } from './Rebind';
import { useRegistry, type Action } from './registry';
import './keys.css';

const FIRST_GROUPS = ['Take', 'Preview', 'Straight on air', 'Director', 'Desk'];
const LAST_GROUP = 'Presets';

function KeysDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { actions, keys, bindings } = useRegistry();
  const layout = useLayout();
  const [filter, setFilter] = useState('');
  const [changing, setChanging] = useState<Action>();

  const labelOf = ({ id }: Action): string => {
    const key = keys.get(id);
    return key ? chordLabel(key, layout) : 'none';
  };
  const shown = actions.filter(({ group, label }) =>
    `${group} ${label}`.toLowerCase().includes(filter.trim().toLowerCase()),
  );
  const others = actions.map(({ group }) => group).filter((group) => group !== LAST_GROUP);
  const groups = [...new Set([...FIRST_GROUPS, ...others, LAST_GROUP])].filter((name) =>
    shown.some(({ group }) => group === name),
  );

  return (
    <Dialog title="Keys" className="keys" onClose={onClose}>
      <div className="row">
        <input
          data-focus
          aria-label="Find an action"
          placeholder="Find an action"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
        <p className="hint">Choose an action to change its key. ⇧ is Shift.</p>
        <ConfirmButton
          question="Reset every key?"
          disabled={Object.keys(bindings).length === 0}
          onConfirm={() => act('keys.reset', {})}
        >
          Reset to the defaults
        </ConfirmButton>
      </div>
      <div className="key-groups" tabIndex={-1}>
        <div>
          {groups.length === 0 && <p className="hint">No action has those words.</p>}
          {groups.map((name) => (
            <section key={name} aria-label={name}>
              <h3>{name}</h3>
              {shown
                .filter(({ group }) => group === name)
                .map((action) => (
                  <button key={action.id} type="button" onClick={() => setChanging(action)}>
                    <span>{action.label}</span>{' '}
                    <kbd className={keys.get(action.id) === (action.key ?? undefined) ? '' : 'changed'}>
                      {labelOf(action)}
                    </kbd>
                  </button>
                ))}
            </section>
          ))}
        </div>
      </div>
      {changing && <Rebind action={changing} onClose={() => setChanging(undefined)} />}
    </Dialog>
  );
}

export function KeysButton(): ReactNode {
  const [open, setOpen] = useState(false);
  const run = (): void => setOpen(true);
  return (
    <>
      <ActionButton
        action={{ id: 'desk.keys', label: 'List and change the keys', group: 'Desk', key: QUESTION_MARK, run }}
      >
        Keys
      </ActionButton>
      {open && <KeysDialog onClose={() => setOpen(false)} />}
    </>
  );
}
