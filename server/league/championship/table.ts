import { badInput } from '../../../shared/refusal';
import { USER_NAME_HEADINGS } from '../roster/rosterCsv';
import { readTable, type TableNotes } from '../spreadsheet/table';
import { matchKey, type ChampionshipDriver } from './championship';

const MAX_DRIVERS = 2000;
const MAX_TEXT = 200;
const COLUMNS = {
  username: USER_NAME_HEADINGS,
  name: ['driver', 'driver name', 'full name', 'real name', 'racer'],
  team: ['team name', 'entrant'],
  class: ['category', 'division'],
  points: ['total points', 'total', 'pts', 'score'],
};

type Cells = Record<keyof typeof COLUMNS, string>;

function readPoints(cell: string): number {
  const text = cell
    .normalize('NFKC')
    .replace(/ ?(pts?|points?)\.?$/i, '')
    .replace(/^\((.+)\)$/, '-$1')
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d)[ '’](?=\d{3}\b)/g, '');
  if (/^[-—]?$/.test(text)) return 0;
  // A column in scientific format.
  if (/^[+-]?\d([.,]\d+)?E[+-]0[0-5]$/i.test(text)) return Number(text.replace(',', '.'));
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    throw badInput(`the points "${cell}" could be thousands or a fraction. Write them without a thousands separator.`);
  }
  // With both marks, the first is the thousands separator.
  const plain = /^[+-]?\d{1,3}(,\d{3}\.|\.\d{3},)\d+$/.test(text) ? text.replace(/[.,]/, '') : text;
  if (!/^[+-]?\d{1,6}([.,]\d+)?$/.test(plain)) throw badInput(`"${cell.slice(0, 40)}" is not a number of points.`);
  return Number(plain.replace(',', '.'));
}

const isTotal = ({ username, name }: Cells): boolean => /^(grand )?(totals?|sum):?$/i.test(username + name);

/** The drivers of a championship table. Throws a Refusal that names every mistake, by line. */
export function readDrivers(bytes: Buffer, encoding?: string): TableNotes & { drivers: ChampionshipDriver[] } {
  const { rows: all, mistakes, ...notes } = readTable(bytes, { columns: COLUMNS, required: ['points'], encoding });
  const rows = all.filter(({ cells }, index) => index < all.length - 1 || !isTotal(cells));
  if (rows.length > MAX_DRIVERS) throw badInput(`The table has ${rows.length} drivers; the limit is ${MAX_DRIVERS}.`);
  if (rows.length > 0 && rows.every(({ cells }) => !cells.username && !cells.name)) {
    throw badInput('The table names nobody. It needs a "name" or "username" column.');
  }
  const lines = new Map<string, number>();
  const drivers = rows.map(({ line, cells }) => {
    const { username: userName, name, team, class: className } = cells;
    const who = userName || name;
    const key = matchKey(`${className}\n${who}`);
    if (!who) mistakes.add(line, 'it names nobody.');
    else if (!lines.has(key)) lines.set(key, line);
    else mistakes.add(line, `${who.slice(0, 40)} is also on line ${lines.get(key)}. Keep one row for each driver.`);
    if (Object.values(cells).some((cell) => cell.length > MAX_TEXT)) {
      mistakes.add(line, `a cell is over ${MAX_TEXT} characters.`);
    }
    return { userName, name, team, className, points: mistakes.attempt(line, () => readPoints(cells.points)) ?? 0 };
  });
  mistakes.refuseAny();
  if (drivers.length === 0) throw badInput('The table has a header and no drivers.');
  return { ...notes, drivers };
}
