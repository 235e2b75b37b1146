import { useState, type ReactNode } from 'react';
import { useChannel } from '../../common/channels';
import { seasonSheet, type SeasonTable } from '../../common/sheet/sheet';
import { TableSwitch } from '../../common/sheet/TableSwitch';
import { SheetView } from './SheetView';

export function SeasonTables(): ReactNode {
  const season = useChannel('season');
  const [table, choose] = useState<SeasonTable>('drivers');
  if (!season) return <p className="empty">Fetching the standings…</p>;
  if (season.drivers.length === 0) return <p className="empty">The league has no championship standings here yet.</p>;
  const hasTeams = season.teams.length > 0;
  return (
    <SheetView sheet={seasonSheet(season, hasTeams ? table : 'drivers')}>
      {hasTeams && (
        <nav aria-label="Tables">
          <TableSwitch table={table} choose={choose} />
        </nav>
      )}
    </SheetView>
  );
}
