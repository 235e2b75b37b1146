import type { GameEvent } from '../../../shared/game/events';
import type { CsvImportReply } from '../../../shared/protocol/roster';
import { notNow } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import type { Results } from '../results';
import { CSV_TYPE } from '../spreadsheet/table';
import { CHAMPIONSHIP_FORMAT } from './championship';
import { tied, withUserNames } from './drivers';
import { LiveStandings, type Standings } from './live';
import { PastResults } from './pastResults';
import { readSummary, Rounds } from './rounds';
import { seasonOf } from './season';
import { writeSeasonCsv } from './seasonCsv';
import { readDrivers } from './table';

const MAX_TABLE_BYTES = 2_000_000;
const MAY_BRING_NAMES: GameEvent['type'][] = ['synced', 'player', 'grid', 'split', 'lap'];

interface Needs extends ApiWith<'store' | 'notices' | 'game' | 'race' | 'lifecycle'> {
  results: Results;
}

export function serveChampionship(needs: Needs): () => Standings {
  const { commands, channels, routes, store, notices, game, race, results, lifecycle } = needs;
  const file = store.open('championship.json', CHAMPIONSHIP_FORMAT);
  const live = new LiveStandings(race, results);
  const rounds = new Rounds(file, results, notices);
  const past = new PastResults(results);

  const changed = channels.serve('championship', () => ({ settings: file.value.settings, ...live.of(file.value) }));
  const pastChanged = channels.serve('pastResults', () => past.with(file.value.rounds));
  for (const signal of [file.changed, race.changed, results.changed]) signal.on(changed);
  for (const signal of [file.changed, past.changed]) signal.on(pastChanged);
  file.changed.on(channels.serve('season', () => seasonOf(file.value)));

  results.changed.on((id) => void rounds.refresh(id));
  lifecycle.onStart(() => rounds.start());

  /** A row that has only a name is given its user name as soon as that is seen, and keeps it. */
  function tieNames(): void {
    const { entrants, rounds } = file.value;
    if (entrants.every(({ userName }) => userName)) return;
    const seen = [...rounds.map(({ result }) => result.rows), live.cars()];
    if (withUserNames(entrants, seen) === entrants) return;
    file.updateInBackground((stored) => ({ ...stored, entrants: withUserNames(stored.entrants, seen) }));
  }
  file.changed.on(tieNames);
  game.events.onExceptPositions(({ type }) => MAY_BRING_NAMES.includes(type) && tieNames());

  commands.handle('championship.configure', (change) =>
    file.update((stored) => ({ ...stored, settings: { ...stored.settings, ...change } })),
  );
  commands.handle('championship.addRound', (round) => rounds.add(round));
  commands.handle('championship.setRound', ({ session, ...change }) => rounds.change(session, change));
  commands.handle('championship.removeRound', ({ session }) => rounds.remove(session));
  commands.handle('championship.clear', ({ keepRounds }) =>
    file.update((stored) => ({ ...stored, entrants: [], rounds: keepRounds ? stored.rounds : [] })),
  );

  routes.change('PUT', '/api/championship', MAX_TABLE_BYTES, async ({ body, query }) => {
    const { drivers, assumed, ignored } = readDrivers(body, query.get('encoding') ?? undefined);
    // A league that imports new totals before each race keeps the user names that its rows were given.
    await file.update((stored) => {
      const known = stored.entrants.map(({ userName, name }) => ({ userName, names: [name] }));
      return { ...stored, entrants: tied(drivers, known) };
    });
    return { json: { drivers: drivers.length, assumed, ignored } satisfies CsvImportReply };
  });
  routes.get('/api/season.json', 'public', () => ({ json: seasonOf(file.value) }));
  for (const table of ['drivers', 'teams'] as const) {
    routes.get(`/api/season/${table}.csv`, 'public', () => ({
      body: writeSeasonCsv(seasonOf(file.value), table),
      type: CSV_TYPE,
      fileName: `season-${table}.csv`,
    }));
  }
  routes.get('/api/summary.json', 'public', async ({ query }) => {
    const id = query.get('session') ?? results.presentId();
    if (id === undefined) throw notNow('This session has no kept result yet.');
    const round = file.value.rounds.find(({ result, missing }) => missing && result.id === id);
    return { json: round?.result ?? (await readSummary(results, id)) };
  });

  return () => live.of(file.value);
}
