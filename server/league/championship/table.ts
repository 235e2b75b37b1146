import { badInput, messageOf } from '../../../shared/refusal';
import { badLine } from '../spreadsheet/table';
import { matchKey, type ChampionshipDriver } from './championship';

const MAX_DRIVERS = 2000;
const MAX_TEXT = 200;

export type Cells = Record<'username' | 'name' | 'team' | 'class' | 'points', string>;

/** Throws the cause. */
function readPoints(cell: string): number {
  const text = cell
    .normalize('NFKC')
    .replace(/ ?(pts?|points?)\.?$/i, '')
    .replace(/^\((.+)\)$/, '-$1')
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d)[ '’](?=\d{3}\b)/g, '');
  if (/^[-—]?$/.test(text)) return 0;
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    throw new Error(`the points "${cell}" could be thousands or a fraction. Write them without a thousands separator.`);
  }
  // With both marks, the first is the thousands separator.
  const plain = /^[+-]?\d{1,3}(,\d{3}\.|\.\d{3},)\d+$/.test(text) ? text.replace(/[.,]/, '') : text;
  if (!/^[+-]?\d{1,6}([.,]\d+)?$/.test(plain)) throw new Error(`"${cell.slice(0, 40)}" is not a number of points.`);
  return Number(plain.replace(',', '.'));
}

function readDriver(cells: Cells): ChampionshipDriver {
  if (!cells.username && !cells.name)
    throw new Error('it names nobody. The table needs a "name" or "username" column.');
  if (Object.values(cells).some((cell) => cell.length > MAX_TEXT))
    throw new Error(`a cell is over ${MAX_TEXT} characters.`);
  const { username: userName, name, team, class: className } = cells;
  return { userName, name, team, className, points: readPoints(cells.points) };
}

const isTotal = ({ username, name }: Cells): boolean => /^(grand )?(totals?|sum):?$/i.test(username + name);

/** The drivers of a championship table. Throws a Refusal that names the line and the cause. */
export function readDrivers(table: { line: number; cells: Cells }[]): ChampionshipDriver[] {
  const rows = table.filter(({ cells }, index) => index < table.length - 1 || !isTotal(cells));
  if (rows.length === 0) throw badInput('The table has a header and no drivers.');
  if (rows.length > MAX_DRIVERS) throw badInput(`The table has ${rows.length} drivers; the limit is ${MAX_DRIVERS}.`);
  const lines = new Map<string, number>();
  return rows.map(({ line, cells }) => {
    try {
      const who = cells.username || cells.name;
      const key = matchKey(`${cells.class}\n${who}`);
      if (lines.has(key))
        throw new Error(`${who.slice(0, 40)} is also on line ${lines.get(key)}. Keep one row for each driver.`);
      lines.set(key, line);
      return readDriver(cells);
    } catch (error) {
      throw badLine(line, messageOf(error));
    }
  });
}
