// Tables as spreadsheets really save them, and as they can safely open them.
import { stringify } from 'csv-stringify/sync';
import { badInput } from '../../../shared/refusal';
import { csvRecords } from './csvRecords';
import { readFileText } from './fileText';
import { badLine, Mistakes } from './mistakes';

export interface TableFormat<Column extends string> {
  /** Each column's other names, the surest first. Letter case, spaces and punctuation do not count. */
  columns: Record<Column, readonly (string | RegExp)[]>;
  /** The header is the row that has these. */
  required: readonly NoInfer<Column>[];
  /** These keep their line breaks. */
  multiline?: readonly NoInfer<Column>[];
  /** For a file that does not mark its own, such as `windows-1250`. */
  encoding?: string;
}

export interface TableNotes {
  /** What had to be assumed, such as the encoding. Show it to the user. */
  assumed: string | null;
  /** The headings that were not recognised. */
  ignored: string[];
}

export interface Table<Column extends string> extends TableNotes {
  /** Cells are trimmed, and empty where the file lacks the column. Empty rows are left out. */
  rows: { line: number; cells: Record<Column, string> }[];
  /** The lines that could not be split into cells. Add the cells' own mistakes, and then call `refuseAny`. */
  mistakes: Mistakes;
}

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_LINES_ABOVE_HEADER = 100;
const MAX_HEADER_CHARACTERS = 20_000;
/** A spreadsheet runs a cell that starts so. Apostrophes in front count too, so that escaping can be undone. */
const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;
/** An empty cell, or a line drawn across the table. */
const RULE = /^(?:-*|`{3})$/;

const headingKey = (heading: string): string =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]/gu, '');

function cleanCell(cell: string): string {
  const text = cell
    .replace(/[\u200b\u2060]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (text.startsWith("'") && FORMULA.test(text)) return text.slice(1);
  // How spreadsheets are made to keep a leading zero.
  return /^="(\d+)"$/.exec(text)?.[1] ?? text;
}

interface Header<Column> {
  line: number;
  delimiter: string;
  headings: string[];
  columns: (Column | undefined)[];
}

/** A column's own name wins over its other names, so that `name` and `driver` can stand side by side. */
function matchColumns<Column extends string>(headings: string[], format: TableFormat<Column>): (Column | undefined)[] {
  const keys = headings.map(headingKey);
  const columns = keys.map((): Column | undefined => undefined);
  for (const column of Object.keys(format.columns) as Column[]) {
    const key = [column, ...format.columns[column]]
      .map((name) => (typeof name === 'string' ? headingKey(name) : keys.find((other) => name.test(other))))
      .find((name) => name !== undefined && keys.includes(name));
    keys.forEach((other, index) => other === key && (columns[index] ??= column));
  }
  return columns;
}

/** Of every line near the top, split by every delimiter, the one that names the most columns. */
function findHeader<Column extends string>(lines: string[], format: TableFormat<Column>): Header<Column> {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  const candidates = lines.slice(0, MAX_LINES_ABOVE_HEADER).flatMap((text, index) =>
    (declared ? [declared] : DELIMITERS).map((delimiter) => {
      const [record] = csvRecords(text.slice(0, MAX_HEADER_CHARACTERS), delimiter);
      const headings = record?.cells.map(cleanCell) ?? [];
      const columns = matchColumns(headings, format);
      const missing = format.required.filter((column) => !columns.includes(column));
      return { line: index + 1, delimiter, headings, columns, missing, known: columns.filter(Boolean).length };
    }),
  );
  const [best] = candidates.sort(
    (a, b) => b.known - a.known || a.line - b.line || b.headings.length - a.headings.length,
  );
  const missing = best?.missing[0];
  if (!best || missing !== undefined) {
    const line = best?.known ? best.line : lines.findIndex((text) => text.trim()) + 1;
    const all = Object.keys(format.columns).join(', ');
    throw badLine(line, `there is no "${missing}" column. The table needs a header row; its columns may be ${all}.`);
  }
  const twice = best.columns.find((column, index) => column && best.columns.indexOf(column) !== index);
  if (twice) throw badLine(best.line, `there are two "${twice}" columns. Remove one.`);
  return best;
}

function isTotal(cells: string[]): boolean {
  const words = cells.filter((cell) => /\p{L}/u.test(cell));
  return (
    words.length === 1 && /^(?:Grand )?(?:Total|TOTAL):?$/.test(words.join()) && cells.some((cell) => /\d/.test(cell))
  );
}

/** Throws a Refusal if the file is not text, or has no usable header. */
export function readTable<Column extends string>(bytes: Buffer, format: TableFormat<Column>): Table<Column> {
  const file = readFileText(bytes, format.encoding);
  const { text } = file;
  if (!text.trim()) throw badInput('The file is empty.');
  const lines = text.split('\n');
  const { line: headerLine, delimiter, headings, columns } = findHeader(lines, format);
  const names = Object.keys(format.columns) as Column[];
  const places = names.map((name) => [name, columns.indexOf(name)] as const);
  const multiline = columns.map((column) => column !== undefined && format.multiline?.includes(column));
  const headerText = headings.join().toLowerCase();

  const rows: Table<Column>['rows'] = [];
  const mistakes = new Mistakes();
  for (const { line, cells: record, unclosed } of csvRecords(
    lines.slice(headerLine).join('\n'),
    delimiter,
    headerLine + 1,
  )) {
    if (!record.some(Boolean)) continue;
    const cells = record.map((cell, at) =>
      multiline[at] ? cell.split('\n').map(cleanCell).join('\n').trim() : cleanCell(cell),
    );
    if (cells.join().toLowerCase() === headerText) continue;
    if (
      unclosed ||
      places.some(([, at]) => !multiline[at] && record[at]?.includes('\n') && record[at].includes(delimiter))
    ) {
      mistakes.add(line, 'a quotation mark is opened and not closed.');
      continue;
    }
    if (cells.slice(headings.length).some(Boolean)) {
      const cause = `it has ${cells.length} cells and the header has ${headings.length}.`;
      mistakes.add(line, `${cause} Put quotation marks round any text that holds a "${delimiter}".`);
      continue;
    }
    if (places.every(([, at]) => RULE.test(cells[at] ?? ''))) continue;
    const named = {} as Record<Column, string>;
    for (const [name, at] of places) named[name] = cells[at] ?? '';
    rows.push({ line, cells: named });
  }
  const footer = rows.at(-1);
  const total = footer && isTotal(Object.values(footer.cells)) && rows.pop();
  const assumed = [file.assumed, total && `Line ${total.line} was taken for a total, and left out.`]
    .filter(Boolean)
    .join(' ');
  const ignored = headings.filter((heading, index) => heading && !columns[index]);
  return { rows, mistakes, assumed: assumed || null, ignored };
}

export const CSV_TYPE = 'text/csv; charset=utf-8';

export type Cell = string | number | boolean | null;

/** UTF-8 with the mark that Excel needs. Text that would run as a formula gets an apostrophe, which reading removes. */
export function writeTable(rows: Cell[][]): string {
  // Each line, since a spreadsheet that misreads the quotation marks starts a row at every line break.
  const string = (text: string): string => text.replace(/[^\n]+/g, (line) => (FORMULA.test(line) ? `'${line}` : line));
  // A spreadsheet that splits at semicolons must not find the start of a formula after one.
  return stringify(rows, {
    bom: true,
    record_delimiter: 'windows',
    quoted_match: /[;\t\n\r]/,
    cast: { string, boolean: String },
  });
}
