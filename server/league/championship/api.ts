import type { ChampionshipRow } from '../../../shared/protocol/graphics';
import type { CsvImportReply } from '../../../shared/protocol/roster';
import type { ApiWith } from '../../services';
import { championshipSchema, isCounting, NO_CHAMPIONSHIP, LiveStandings } from './championship';
import { readDrivers } from './table';

const MAX_TABLE_BYTES = 2_000_000;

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
    const { drivers: entrants, assumed, ignored } = readDrivers(body, query.get('encoding') ?? undefined);
    await file.update((stored) => ({ ...stored, entrants }));
    return { json: { drivers: entrants.length, assumed, ignored } satisfies CsvImportReply };
  });

  return rows;
}
