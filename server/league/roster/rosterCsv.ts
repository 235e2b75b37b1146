import type { RosterEntry } from '../../../shared/protocol/race';
import { Refusal } from '../../../shared/refusal';
import { readEntry, userKey } from './entry';
import { badLine, readTable, writeTable, type Table } from '../spreadsheet/table';

export const MAX_ROSTER_BYTES = 2 * 1024 * 1024;

export const USER_NAME_HEADINGS = ['lfs username', 'lfs user', 'lfs name', 'lfsw name', 'user', 'licence', 'license'];

const COLUMNS = {
  username: USER_NAME_HEADINGS,
  name: ['real name', 'full name', 'driver name', 'driver'],
  number: ['car number', 'race number', 'car no', 'no', 'nr', 'num', '#'],
  team: ['team name', 'entrant'],
  class: ['class name', 'car class', 'category', 'division'],
  country: ['country code', 'nationality', 'nation', 'nat', 'flag'],
  colour: ['color', 'team colour', 'team color'],
  shortname: ['short', 'abbreviation', 'abbr', 'tag'],
};

export interface RosterFile extends Omit<Table<string>, 'rows'> {
  entries: RosterEntry[];
}

function entryOn({ line, cells }: Table<keyof typeof COLUMNS>['rows'][number]): RosterEntry {
  try {
    const { username: userName, shortname: shortName, class: className, name, number, team, country, colour } = cells;
    return readEntry({ userName, name, shortName, number, team, className, country, colour });
  } catch (error) {
    throw error instanceof Refusal ? badLine(line, error.message.replace(/^The/, 'the')) : error;
  }
}

/** All of the file or none of it: the first bad line throws a Refusal. */
export function readRosterCsv(bytes: Buffer, encoding?: string): RosterFile {
  const { rows, ...notes } = readTable(bytes, { columns: COLUMNS, required: ['username'], encoding });
  const seen = new Map<string, { line: number; entry: RosterEntry }>();
  for (const row of rows) {
    const entry = entryOn(row);
    const first = seen.get(userKey(entry.userName));
    if (!first) seen.set(userKey(entry.userName), { line: row.line, entry });
    else if (JSON.stringify(first.entry) !== JSON.stringify(entry)) {
      throw badLine(row.line, `"${entry.userName}" is already on line ${first.line}. Keep one of the two rows.`);
    }
  }
  return { ...notes, entries: [...seen.values()].map(({ entry }) => entry) };
}

export function writeRosterCsv(entries: RosterEntry[]): string {
  const fields = ['userName', 'name', 'number', 'team', 'className', 'country', 'colour', 'shortName'] as const;
  return writeTable([Object.keys(COLUMNS), ...entries.map((entry) => fields.map((field) => entry[field]))]);
}
