import type { RosterEntry } from '../../../shared/protocol/race';
import { readEntry, userKey, type Cells } from './entry';
import type { Mistakes } from '../spreadsheet/mistakes';
import { readTable, writeTable, type Table, type TableNotes } from '../spreadsheet/table';

export const MAX_ROSTER_BYTES = 2 * 1024 * 1024;

/** A heading that names the game, as a sign-up form may ask it. */
const lfs = (rest: string): RegExp =>
  new RegExp(`^(?:whatis)?(?:your|drivers?)?(?:lfs(?:w|world|net)?|liveforspeed)(?:s[123])?${rest}`);

export const USER_NAME_HEADINGS = [
  lfs('(?:user|licen[cs]e|account|login)name'),
  /^(?:user|licen[cs]e|account|login)name(?:[io]n)?(?:lfs(?:w|world)?)?$/,
  lfs('(?:user|name|account|login|id|userid)$'),
  'user',
  lfs('licen[cs]e$'),
  'licence',
  'license',
  /^lfs(?:w|world)$/,
];

const COLUMNS = {
  username: USER_NAME_HEADINGS,
  name: ['real name', 'full name', 'driver name', 'driver'],
  number: ['car number', 'race number', 'car no', 'no', 'nr', 'num', '#'],
  team: ['team name', 'entrant'],
  class: ['class name', 'car class', 'category', 'division'],
  country: ['country code', 'nationality', 'nation', 'nat', 'flag'],
  colour: ['color', 'team colour', 'team color'],
  shortname: ['short', 'abbreviation', 'abbr', 'tag'],
  role: [],
  notes: ['note', 'crew notes', 'commentary notes', 'commentator notes'],
};

export interface RosterFile extends TableNotes {
  entries: RosterEntry[];
}

/** Undefined if the row has mistakes. Each cell is then read alone, so that all of them are found. */
function entryOn(
  { line, cells }: Table<keyof typeof COLUMNS>['rows'][number],
  mistakes: Mistakes,
): RosterEntry | undefined {
  const { username: userName, shortname: shortName, class: className, ...others } = cells;
  const fields: Cells = { userName, shortName, className, ...others };
  try {
    return readEntry(fields);
  } catch {
    for (const [field, cell] of Object.entries(fields)) {
      mistakes.attempt(line, () => readEntry({ userName: 'anyone', [field]: cell }));
    }
    return undefined;
  }
}

/** All of the file or none of it: throws a Refusal that names every mistake, by line. */
export function readRosterCsv(bytes: Buffer, encoding?: string): RosterFile {
  const { rows, mistakes, ...notes } = readTable(bytes, {
    columns: COLUMNS,
    required: ['username'],
    multiline: ['notes'],
    encoding,
  });
  const seen = new Map<string, { line: number; entry: RosterEntry | undefined }>();
  for (const row of rows) {
    const entry = entryOn(row, mistakes);
    const { username } = row.cells;
    const first = seen.get(userKey(username));
    if (!first) seen.set(userKey(username), { line: row.line, entry });
    else if (username && JSON.stringify(first.entry) !== JSON.stringify(entry)) {
      mistakes.add(row.line, `"${username.slice(0, 40)}" is already on line ${first.line}. Keep one of the two rows.`);
    }
  }
  mistakes.refuseAny();
  return { ...notes, entries: [...seen.values()].flatMap(({ entry }) => entry ?? []) };
}

export function writeRosterCsv(entries: RosterEntry[]): string {
  const fields = [
    'userName',
    'name',
    'number',
    'team',
    'className',
    'country',
    'colour',
    'shortName',
    'role',
    'notes',
  ] as const;
  return writeTable([Object.keys(COLUMNS), ...entries.map((entry) => fields.map((field) => entry[field] ?? null))]);
}
