import { useState, type ReactNode } from 'react';
import { QUESTION_MARK } from '../../common/chord';
import { ActionButton } from './buttons';
import { KeysDialog } from './KeysDialog';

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
