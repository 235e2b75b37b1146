import type { ReactNode } from 'react';
import { useWords } from '../useWords';
import { SEASON_TABLES, type SeasonTable } from './sheet';

export function TableSwitch({
  table,
  choose,
}: {
  table: SeasonTable;
  choose: (table: SeasonTable) => void;
}): ReactNode {
  const { t } = useWords();
  return SEASON_TABLES.map((name) => (
    <button key={name} type="button" aria-pressed={name === table} onClick={() => choose(name)}>
      {t(`sheet.${name}`)}
    </button>
  ));
}
