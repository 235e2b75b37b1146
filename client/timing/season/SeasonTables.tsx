import { useState, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { seasonSheet, type SeasonTable } from '../../common/sheet/sheet';
import { TableSwitch } from '../../common/sheet/TableSwitch';
import { useWords } from '../../common/useWords';
import { SheetView } from './SheetView';

export function SeasonTables(): ReactNode {
  const words = useWords();
  const { t } = words;
  const season = useChannel('season');
  const [table, choose] = useState<SeasonTable>('drivers');
  if (!season) return <p className="empty">{t('sheet.fetchingStandings')}</p>;
  if (season.drivers.length === 0) return <p className="empty">{t('sheet.noStandings')}</p>;
  const hasTeams = season.teams.length > 0;
  return (
    <SheetView sheet={seasonSheet(season, hasTeams ? table : 'drivers', words)}>
      {hasTeams && (
        <nav aria-label={t('sheet.chooseTable')}>
          <TableSwitch table={table} choose={choose} />
        </nav>
      )}
    </SheetView>
  );
}
