import type { ReactNode } from 'react';
import { SEASON_TABLES, type SeasonTable } from './sheet';

export function TableSwitch({
  table,
  choose,
}: {
  table: SeasonTable;
  choose: (table: SeasonTable) => void;
}): ReactNode {
  return (Object.keys(SEASON_TABLES) as SeasonTable[]).map((name) => (
    <button key={name} type="button" aria-pressed={name === table} onClick={() => choose(name)}>
      {SEASON_TABLES[name]}
    </button>
  ));
}
