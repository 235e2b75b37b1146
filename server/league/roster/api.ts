import type { RosterEntry } from '../../../shared/protocol/race';
import type { CsvImportReply } from '../../../shared/protocol/roster';
import { notNow } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import { CrewNotes } from './crewNotes';
import { entriesOf, filledIn, withCells, without } from './edits';
import { MAX_ROSTER_BYTES, readRosterCsv, writeRosterCsv } from './rosterCsv';
import { rosterSchema } from './entry';
import { CSV_TYPE } from '../spreadsheet/table';
import type { Edit, Setting } from '../../../shared/setting';

const MAX_UNDO = 30;

interface Needs extends ApiWith<'store' | 'notices' | 'game' | 'race' | 'sources'> {
  demoRoster: RosterEntry[];
}

interface Served {
  /** As it is saved, without the demo's drivers. */
  roster: Setting<RosterEntry[]>;
  notes: CrewNotes;
  /** The names of the session's drivers who have no row. */
  notInRoster: () => string[];
}

export function serveRoster(needs: Needs): Served {
  const { commands, channels, routes, store, notices, game, race, sources, demoRoster } = needs;
  const file = store.open<RosterEntry[]>('roster.json', {
    // Version 2 added the role and version 3 the notes, which a row need not have.
    version: 3,
    schema: rosterSchema,
    initial: [],
    migrations: { 1: (rows) => rows, 2: (rows) => rows },
  });
  const earlier: { before: RosterEntry[] }[] = [];
  let revision = 0;

  const inDemo = (): boolean => sources.current.kind === 'demo';
  const notes = new CrewNotes();
  function apply(): void {
    race.setRoster(notes.takeFrom(inDemo() ? filledIn(file.value, demoRoster) : file.value));
  }
  apply();
  game.on('sourceChanged', apply);

  const changed = channels.serve('roster', () => ({
    revision,
    drivers: file.value.length,
    canUndo: earlier.length > 0,
  }));
  file.changed.on(() => {
    revision++;
    apply();
    changed();
  });

  /** A step's `before` is noted again if the store runs the edit again, so that an undo never drops a driver. */
  function change(edit: Edit<RosterEntry[]>): Promise<void> {
    const step = { before: file.value };
    const saving = file.update((roster) => edit((step.before = roster)));
    if (earlier.push(step) > MAX_UNDO) earlier.shift();
    return saving;
  }

  commands.handle('roster.set', async ({ userName, cells }) => {
    const [, entry] = withCells(file.value, userName, cells);
    await change((roster) => withCells(roster, userName, cells)[0]);
    return entry;
  });
  commands.handle('roster.remove', ({ userName }) => change((roster) => without(roster, userName)));
  commands.handle('roster.addSession', async () => {
    if (inDemo()) throw notNow("The demo's drivers are not saved. Connect to the game first.");
    const entries = entriesOf(race.rows());
    const added = filledIn(file.value, entries).length - file.value.length;
    if (added > 0) await change((roster) => filledIn(roster, entries));
    return { added };
  });
  commands.handle('roster.undo', () => {
    const step = earlier.pop();
    if (!step) throw notNow('There is no change to take back.');
    return file.update(() => step.before);
  });

  routes.change('PUT', '/api/roster', MAX_ROSTER_BYTES, async ({ body, query }) => {
    const { entries, assumed, ignored } = readRosterCsv(body, query.get('encoding') ?? undefined);
    if (assumed) notices.raise('roster', `Roster: ${assumed}`);
    else notices.clear('roster');
    await change(() => entries);
    return { json: { drivers: entries.length, assumed, ignored } satisfies CsvImportReply };
  });
  routes.get('/api/roster', 'crew', () => ({
    body: writeRosterCsv(file.value),
    type: CSV_TYPE,
    fileName: 'roster.csv',
  }));
  routes.get('/api/roster.json', 'crew', () => ({ json: file.value }));

  function notInRoster(): string[] {
    const added = inDemo() ? [] : filledIn(file.value, entriesOf(race.rows())).slice(file.value.length);
    return added.map(({ name, userName }) => name ?? userName);
  }
  return { roster: file, notes, notInRoster };
}
