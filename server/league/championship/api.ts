import type { ChampionshipRow } from '../../../shared/protocol/graphics';
import type { CsvImportReply } from '../../../shared/protocol/roster';
import type { ApiWith } from '../../services';
import { championshipSchema, isCounting, NO_CHAMPIONSHIP, LiveStandings } from './championship';
import { readDrivers } from './table';
import { USER_NAME_HEADINGS } from '../roster/rosterCsv';
import { readTable } from '../spreadsheet/table';

const MAX_TABLE_BYTES = 2_000_000;
const COLUMNS = {
  username: USER_NAME_HEADINGS,
  name: ['driver', 'driver name', 'full name', 'real name', 'racer'],
  team: ['team name', 'entrant'],
  class: ['category', 'division'],
  points: ['total points', 'total', 'pts', 'score'],
};

export function serveChampionship({
  commands,
  channels,
  routes,
  store,
  race,
}: ApiWith<'store' | 'race'>): () => ChampionshipRow[] {
  const file = store.open('championship.json', { version: 1, schema: championshipSchema, initial: NO_CHAMPIONSHIP });
  const live = new LiveStandings(race);
  const rows = (): ChampionshipRow[] => live.rows(file.value);

  const changed = channels.serve('championship', () => {
    const { settings } = file.value;
    return { settings, counting: isCounting(settings, race.session()), rows: rows() };
  });
  file.changed.on(changed);
  race.changed.on(changed);

  commands.handle('championship.clear', () => file.update((table) => ({ ...table, entrants: [] })));
  commands.handle('championship.configure', (change) =>
    file.update((table) => ({ ...table, settings: { ...table.settings, ...change } })),
  );
  routes.change('PUT', '/api/championship', MAX_TABLE_BYTES, async ({ body, query }) => {
    const table = readTable(body, {
      columns: COLUMNS,
      required: ['points'],
      encoding: query.get('encoding') ?? undefined,
    });
    const entrants = readDrivers(table.rows);
    await file.update((stored) => ({ ...stored, entrants }));
    return {
      json: { drivers: entrants.length, assumed: table.assumed, ignored: table.ignored } satisfies CsvImportReply,
    };
  });

  return rows;
}
