import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { chordLabel, chordOf } from '../../common/chord';
import { useLayout } from '../../common/keyboard';
import { act } from '../shell/act';
import { Dialog } from '../shell/Dialog';
import { useRegistry, type Action } from './registry';

/** Keys that the browser or the system keeps for itself. */
const RESERVED = /^(Ctrl\+(Shift\+)?(Key[NTW]|F4)|Alt\+F4|(Ctrl\+)?F5|F1[12]|.*(Caps|Num|Scroll)Lock)$/;

/** Waits for the action's new key, and asks before taking it from another action. */
export function Rebind({ action, onClose }: { action: Action; onClose: () => void }): ReactNode {
  const { actions, keys } = useRegistry();
  const layout = useLayout();
  const [wanted, setWanted] = useState<string>();
  const holderOf = (key: string): Action | undefined =>
    actions.find(({ id }) => id !== action.id && keys.get(id) === key);

  async function bind(key: string | null): Promise<void> {
    if (await act('keys.bind', { action: action.id, key })) onClose();
  }

  function offer(key: string): void {
    if (RESERVED.test(key) || (holderOf(key) && key !== wanted)) setWanted(key);
    else void bind(key);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = chordOf(event.nativeEvent);
    if (!key || /(Tab|Escape)$/.test(key)) return;
    event.preventDefault();
    if (!event.repeat) offer(key);
  }

  const { key: usual } = action;
  const holder = wanted && holderOf(wanted);
  return (
    <Dialog title="Change a key" className="small" onClose={onClose}>
      <div className="stack">
        <p className="key-catcher" tabIndex={0} data-focus onKeyDown={onKeyDown}>
          Press the new key for <b>{action.label}</b>
        </p>
        {wanted && (
          <p className="problem" role="alert">
            {chordLabel(wanted, layout)}{' '}
            {holder
              ? `is the key for “${holder.label}”. Press it again to take it over, or press another.`
              : 'belongs to the browser. Press another key.'}
          </p>
        )}
        <div className="row">
          <button type="button" onClick={() => void bind(null)}>
            No key
          </button>
          {usual && (
            <button type="button" onClick={() => offer(usual)}>
              The default, {chordLabel(usual, layout)}
            </button>
          )}
        </div>
      </div>
    </Dialog>
  );
}
