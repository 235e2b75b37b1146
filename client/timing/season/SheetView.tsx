import type { ReactNode } from 'react';
import type { Sheet } from '../../common/sheet/sheet';
import { SheetTable } from '../../common/sheet/SheetTable';
import './season.css';

/** `children` choose which sheet it is. */
export function SheetView({ sheet, children }: { sheet: Sheet; children: ReactNode }): ReactNode {
  return (
    <main className="sheet-view scrolls" tabIndex={0}>
      <header>
        <h2>
          {sheet.title} <span className="dim">{sheet.subtitle}</span>
        </h2>
        {children}
      </header>
      <SheetTable sheet={sheet} />
    </main>
  );
}
