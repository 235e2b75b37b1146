import type { ReactNode } from 'react';
import type { RosterEntry } from '../../../shared/protocol/race';
import { useDraft } from '../forms/useDraft';
import type { Field, SaveCell } from './useRoster';

interface Props {
  entry: RosterEntry;
  field: Field;
  title: string;
  saveCell: SaveCell;
}

export function Cell({ entry, field, title, saveCell }: Props): ReactNode {
  const draft = useDraft(entry[field] ?? '', (text) => saveCell(entry.userName, field, text));

  return (
    <input
      aria-label={`${title} of ${entry.userName}`}

      data-field={field}
      spellCheck={false}
      autoComplete="off"
      {...draft}
    />
  );
}
