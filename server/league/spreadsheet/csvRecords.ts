// csv-parse builds an error object for each row of another length, and a 2 MB file of those stalls Gantry for
// seconds. It also names the file's last line for a quotation mark left open, not the line that has it.

export interface CsvRecord {
  line: number;
  cells: string[];
  /** A cell begins with a quotation mark that nothing closes. */
  unclosed: boolean;
}

/** `text` has `\n` line ends. A quotation mark that does not begin a cell is plain text. */
export function* csvRecords(text: string, delimiter: string, firstLine = 1): Generator<CsvRecord> {
  const end = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}\\n`;
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${end}]*))([${end}]|$)`, 'y');
  let line = firstLine;
  let record: CsvRecord = { line, cells: [], unclosed: false };
  for (;;) {
    const [, quoted, bare = '', after] = cell.exec(text) ?? [];
    record.cells.push(quoted?.replaceAll('""', '"') ?? bare);
    record.unclosed ||= /^ *"[^"]*$/.test(bare);
    if (quoted?.includes('\n')) line += quoted.split('\n').length - 1;
    if (after === delimiter) continue;
    yield record;
    if (!after) return;
    record = { line: ++line, cells: [], unclosed: false };
  }
}
