import type { ReactNode } from 'react';
import { PlainName } from '../PlainName';
import type { Column, Sheet } from './sheet';
import './sheet.css';

const classOf = (column: Column | undefined): string => `sheet-${column?.kind}${column?.minor ? ' sheet-minor' : ''}`;

export function SheetTable({ sheet }: { sheet: Sheet }): ReactNode {
  const { title, columns, sections, notes } = sheet;
  return (
    <div className="sheet">
      <table aria-label={title}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index} className={classOf(column)} title={column.hint}>
                {column.heading}
              </th>
            ))}
          </tr>
        </thead>
        {sections.map(({ heading, rows }) => (
          <tbody key={heading}>
            {heading && (
              <tr>
                <th colSpan={columns.length} scope="rowgroup">
                  <PlainName>{heading}</PlainName>
                </th>
              </tr>
            )}
            {rows.map(({ cells, colour }, line) => (
              <tr key={line}>
                {cells.map((cell, index) => (
                  <td key={index} className={classOf(columns[index])}>
                    {columns[index]?.kind === 'name' && <i style={{ background: colour ?? undefined }} />}
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      {notes.map((note, index) => (
        <p key={index}>{note}</p>
      ))}
    </div>
  );
}
