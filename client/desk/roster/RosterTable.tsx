import { memo, useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { clamp } from '../../../shared/maths';
import type { RosterEntry } from '../../../shared/protocol/race';
import { Flag } from '../../common/Flag';
import { Button } from '../forms/fields';
import { useDraft } from '../forms/useDraft';
import { act } from '../shell/act';
import type { Field, SaveCell } from './useRoster';

interface CellProps {
  userName: string;
  text: string;
  field: Field;
  title: string;
  saveCell: SaveCell;
}

/** Hundreds are in the page, and a scroll or a save changes few of them. */
const Cell = memo(function Cell({ userName, text, field, title, saveCell }: CellProps): ReactNode {
  const draft = useDraft(text, (typed) => saveCell(userName, field, typed));
  const Control = field === 'notes' ? 'textarea' : 'input';

  return (
    <Control
      aria-label={`${title} of ${userName}`}
      title={field === 'role' ? 'driver, or official for a safety, rescue or camera car' : undefined}
      data-field={field}
      spellCheck={false}
      autoComplete="off"
      {...draft}
    />
  );
});

const COLUMNS: [Field, string][] = [
  ['userName', 'LFS user name'],
  ['name', 'Name'],
  ['shortName', 'Short name'],
  ['number', 'Number'],
  ['team', 'Team'],
  ['className', 'Class'],
  ['country', 'Country'],
  ['colour', 'Colour'],
  ['role', 'Role'],
  ['notes', 'Notes (crew only)'],
];
const ROW_PX = 28;
/** Only so many rows are in the page at once, however long the roster. */
const ROWS_ABOVE = 10;
const ROWS_DRAWN = 55;
const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, Enter: 1, PageUp: -15, PageDown: 15 };

/** Shift+Enter starts a new line, and the arrows move between the lines unless all of the text is selected. */
function staysInNotes(
  { key, shiftKey }: KeyboardEvent,
  { value, selectionStart, selectionEnd }: HTMLTextAreaElement,
): boolean {
  if (key === 'Enter') return shiftKey;
  return key === 'ArrowUp' ? selectionStart > 0 : key === 'ArrowDown' && selectionEnd < value.length;
}

interface Listed {
  /** Its place in the whole roster, which renaming does not change. */
  index: number;
  entry: RosterEntry;
}

interface Props {
  rows: Listed[];
  saveCell: SaveCell;
  /** The row to go to, once it is listed. A new object asks again. */
  wanted: { userName: string } | undefined;
}

export function RosterTable({ rows, saveCell, wanted }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const first = clamp(topRow - ROWS_ABOVE, 0, Math.max(0, rows.length - ROWS_DRAWN));
  const drawn = rows.slice(first, first + ROWS_DRAWN);

  function focus(row: number, field: string): void {
    const find = (): HTMLInputElement | null | undefined =>
      scroller.current?.querySelector(`[data-row="${row}"] [data-field="${field}"]`);
    if (!find()) flushSync(() => setTopRow(row));
    find()?.focus();
    find()?.select();
  }

  const goToWanted = useEffectEvent((row: number) => setTimeout(() => focus(row, 'name')));
  const wantedRow = wanted ? rows.findIndex(({ entry }) => entry.userName === wanted.userName) : -1;
  const reached = useRef<Props['wanted']>(undefined);
  useEffect(() => {
    if (wantedRow < 0 || reached.current === wanted) return;
    reached.current = wanted;
    goToWanted(wantedRow);
  }, [wanted, wantedRow]);

  function move(event: KeyboardEvent, row: number): void {
    const input = event.target as HTMLElement;
    const step = STEPS[event.key];
    const field = input.dataset.field;
    if (!step || !field || event.nativeEvent.isComposing) return;
    if (input instanceof HTMLTextAreaElement && staysInNotes(event, input)) return;
    event.preventDefault();
    // Leaving the cell saves it, also on the last row.
    input.blur();
    focus(clamp(row + (event.shiftKey && event.key === 'Enter' ? -1 : step), 0, rows.length - 1), field);
  }

  return (
    <div
      className="roster-scroller"
      ref={scroller}
      onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_PX))}
    >
      <table aria-label="Roster" aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {COLUMNS.map(([field, title]) => (
              <th key={field} className={`roster-${field}`}>
                {title}
              </th>
            ))}
            <td className="roster-remove" />
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden style={{ height: first * ROW_PX }} />
          {drawn.map(({ index, entry }, offset) => (
            <tr
              key={index}
              style={{ height: ROW_PX }}
              data-row={first + offset}
              aria-rowindex={first + offset + 2}
              onKeyDown={(event) => move(event, first + offset)}
            >
              {COLUMNS.map(([field, title]) => (
                <td key={field}>
                  <Cell userName={entry.userName} text={entry[field] ?? ''} {...{ field, title, saveCell }} />
                  {field === 'country' && <Flag className="roster-mark" country={entry.country} />}
                  {field === 'colour' && entry.colour && (
                    <i className="roster-mark" style={{ background: entry.colour }} />
                  )}
                </td>
              ))}
              <td>
                <Button
                  aria-label={`Remove ${entry.userName}`}
                  run={() => act('roster.remove', { userName: entry.userName })}
                >
                  ×
                </Button>
              </td>
            </tr>
          ))}
          <tr aria-hidden style={{ height: (rows.length - first - drawn.length) * ROW_PX }} />
        </tbody>
      </table>
    </div>
  );
}
