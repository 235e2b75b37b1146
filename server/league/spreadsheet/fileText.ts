import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { CODE_PAGES } from '../../../shared/codePages';
import { badInput } from '../../../shared/refusal';
import { guessCodePage } from './codePage';

const BOMS = {
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-8': 'efbbbf',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
};
/** Zip (.xlsx, .ods) and the older .xls. */
const WORKBOOKS = ['504b0304', 'd0cf11e0'];

export interface FileText {
  text: string;
  /** What had to be assumed, in words for the user. */
  assumed: string | null;
}

/** Without a byte order mark, UTF-16 shows by the zero in every other byte of its ASCII. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (WORKBOOKS.includes(start)) throw badInput('That is a workbook, not a CSV file. Save it as "CSV UTF-8" first.');
  const marked = Object.entries(BOMS).find(([, mark]) => start.startsWith(mark));
  if (marked) return marked[0];
  const head = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return 'utf-16le';
  return zerosAt(0) > head.length / 4 ? 'utf-16be' : undefined;
}

/** A stray byte must not turn a UTF-8 file into a code page, and every accent in it into nonsense. */
function mostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length * 2 >= beyondAscii.length;
}

function decode(bytes: Buffer, encoding: string | undefined): FileText {
  if (encoding && !iconv.encodingExists(encoding)) {
    throw badInput(`That encoding is unknown. Use one of ${Object.keys(CODE_PAGES).join(', ')}.`);
  }
  const known = markedEncoding(bytes) ?? (encoding || (isUtf8(bytes) ? 'utf-8' : undefined));
  if (known) return { text: iconv.decode(bytes, known), assumed: null };
  const { codePage, sample, asian } = guessCodePage(bytes);
  // Many a Chinese or Korean character is also a valid pair of UTF-8.
  if (!asian && mostlyUtf8(bytes)) return { text: bytes.toString(), assumed: null };
  const assumed =
    `The file does not name its encoding, so it was read as ${CODE_PAGES[codePage]} (${codePage}). ` +
    `If "${sample}" is misspelt, import it again with another encoding, or save it as "CSV UTF-8".`;
  return { text: iconv.decode(bytes, codePage), assumed };
}

/** A text file's contents, with `\n` for every line end. `encoding` is for a file that does not mark its own. */
export function readFileText(bytes: Buffer, encoding?: string): FileText {
  const decoded = decode(bytes, encoding);
  // DOS ends a file with Ctrl+Z, and some tools pad one with zeros.
  const text = decoded.text
    .replace(/\r\n?/g, '\n')
    .replaceAll('\ufeff', '')
    .replace(/(?<!\p{Cc})\p{Cc}+$/u, '');
  const at = text.search(/[^\P{Cc}\t\n\v]|\ufffd/u);
  if (at < 0) return { ...decoded, text: text.normalize() };
  const line = text.slice(0, at).split('\n').length;
  throw badInput(`Line ${line}: it holds bytes that are not text. Save the file as "CSV UTF-8".`);
}
