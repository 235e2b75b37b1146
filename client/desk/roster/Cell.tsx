import { useState, type ReactNode } from 'react';
import type { RosterEntry } from '../../../shared/protocol/race';
import { attempt } from '../shell/act';
import type { Field, SaveCell } from './useRoster';

interface Props {
  entry: RosterEntry;
  field: Field;
  title: string;
  saveCell: SaveCell;
}

/** Saves on leaving. Text that was refused stays, marked, until it is put right or Esc takes it back. */
export function Cell({ entry, field, title, saveCell }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  const [refused, setRefused] = useState(false);
  const saved = entry[field] ?? '';

  async function save(): Promise<void> {
    if (typed === undefined) return;
    const done = typed === saved || (await attempt(() => saveCell(entry.userName, field, typed)));
    setRefused(!done);
    if (done) setTyped((now) => (now === typed ? undefined : now));
  }

  return (
    <input
      aria-label={`${title} of ${entry.userName}`}
      aria-invalid={refused}
      data-field={field}
      spellCheck={false}
      autoComplete="off"
      value={typed ?? saved}
      onChange={({ target }) => setTyped(target.value)}
      onBlur={() => void save()}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' || typed === undefined) return;
        // Otherwise the dialog would close.
        event.preventDefault();
        setTyped(undefined);
        setRefused(false);
      }}
    />
  );
}
