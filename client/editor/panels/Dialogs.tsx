import { useState, type ReactNode } from 'react';
import { messageOf } from '../../../shared/refusal';
import { Dialog } from '../../common/Dialog';
import { addKeysFromCp } from '../actions/keys';
import { ACTION_GROUPS, type Action } from '../actions/table';
import { useChordLabel } from '../keyboard';
import { setEditor, useEditor } from '../state/store';
import { Button } from './buttons';

const close = (): void => setEditor({ dialog: null });

type Row = Pick<Action, 'label' | 'keys'>;
const OTHER_KEYS: Record<string, Row[]> = {
  Editing: [{ label: 'Paste /cp lines', keys: ['Ctrl+KeyV'] }],
  View: [
    { label: 'Fly (faster with Shift)', keys: ['KeyW', 'KeyA', 'KeyS', 'KeyD'] },
    { label: 'Down and up', keys: ['KeyQ', 'KeyE'] },
    { label: 'Look round', keys: ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'] },
  ],
};

function KeyList(): ReactNode {
  const labelOf = useChordLabel();
  return (
    <div className="key-list">
      {Object.entries(ACTION_GROUPS).map(([group, actions]) => (
        <section key={group}>
          <h2>{group}</h2>
          {[...Object.values<Row>(actions), ...(OTHER_KEYS[group] ?? [])].map(({ label, keys }) => (
            <p key={label}>
              <span>{label}</span>
              {keys.map((chord) => (
                <kbd key={chord}>{labelOf(chord)}</kbd>
              ))}
            </p>
          ))}
        </section>
      ))}
    </div>
  );
}

function PasteForm(): ReactNode {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState('');
  const submit = (): void => {
    try {
      addKeysFromCp(text);
      close();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <div className="paste">
      <p>Type /cp in the game's free view to copy its camera, then paste it here. Each line becomes a key.</p>
      <textarea
        data-focus
        aria-label="/cp lines"
        rows={8}
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <p role="alert">{problem}</p>
      <Button className="primary" run={submit}>
        Add keys
      </Button>
    </div>
  );
}

export function Dialogs(): ReactNode {
  const dialog = useEditor((state) => state.dialog);
  if (!dialog) return null;
  return (
    <Dialog title={dialog === 'keys' ? 'Keys' : 'Paste /cp lines'} onClose={close}>
      {dialog === 'keys' ? <KeyList /> : <PasteForm />}
    </Dialog>
  );
}
