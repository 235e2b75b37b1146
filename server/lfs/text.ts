// LFS text: bytes in one of ten code pages, switched and coloured by caret codes.
import iconv from 'iconv-lite';

/** In the order of the game's code page numbers. */
const CODE_PAGES = new Map([
  ['L', 'cp1252'],
  ['E', 'cp1250'],
  ['T', 'cp1254'],
  ['B', 'cp1257'],
  ['J', 'cp932'],
  ['C', 'cp1251'],
  ['G', 'cp1253'],
  ['H', 'cp950'],
  ['S', 'cp936'],
  ['K', 'cp949'],
]);
const LATIN = 'cp1252';
const CARET = 0x5e;

const ESCAPED = new Map(
  Object.entries({ '^': '^', v: '|', a: '*', c: ':', d: '\\', s: '/', q: '?', t: '"', l: '<', r: '>', h: '#' }),
);
const ESCAPES = new Map([...ESCAPED].map(([letter, character]) => [character, `^${letter}`]));

const DOUBLE_BYTE = ['cp932', 'cp950', 'cp936', 'cp949'];

/** The East Asian pages hold Cyrillic and Greek too, but wide and at twice the bytes, so they are tried last. */
const BY_PREFERENCE = [...CODE_PAGES].sort(([, a], [, b]) => DOUBLE_BYTE.indexOf(a) - DOUBLE_BYTE.indexOf(b));

function startsPair(byte: number, codePage: string): boolean {
  if (codePage === 'cp932') return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
  return DOUBLE_BYTE.includes(codePage) && byte >= 0x81 && byte <= 0xfe;
}

/** Plain Unicode, up to the first zero: fields hold leftover bytes after it. */
export function decodeText(field: Buffer, codePageNumber = 0): string {
  const end = field.includes(0) ? field.indexOf(0) : field.length;
  const first = [...CODE_PAGES.values()][codePageNumber] ?? LATIN;
  let text = '';
  let codePage = first;
  let runStart = 0;
  for (let at = 0; at < end; at++) {
    const byte = field.readUInt8(at);
    if (startsPair(byte, codePage)) {
      // The second byte can be a caret. A full field can also cut a pair in half.
      if (++at === end) return plain(text + iconv.decode(field.subarray(runStart, end - 1), codePage));
      continue;
    }
    if (byte !== CARET || at + 1 === end) continue;
    const code = String.fromCharCode(field.readUInt8(at + 1));
    if (!/\d/.test(code) && !CODE_PAGES.has(code) && !ESCAPED.has(code)) continue;
    text += iconv.decode(field.subarray(runStart, at), codePage) + (ESCAPED.get(code) ?? '');
    codePage = code === '8' ? first : (CODE_PAGES.get(code) ?? codePage);
    runStart = ++at + 1;
  }
  return plain(text + iconv.decode(field.subarray(runStart, end), codePage));
}

const plain = (text: string): string => text.replace(/\p{Cc}/gu, '');

function bytesIn(codePage: string, character: string): Buffer | undefined {
  const bytes = iconv.encode(character, codePage);
  return character !== '\ufffd' && iconv.decode(bytes, codePage) === character ? bytes : undefined;
}

/**
 * Text that the game shows as it stands, cut at a whole character. A character in no code page becomes `?`.
 * File names and passwords are not drawn, so they take `escape: false`.
 */
export function encodeText(text: string, maxBytes: number, { escape = true } = {}): Buffer {
  const parts: Buffer[] = [];
  let codePage = LATIN;
  let size = 0;
  for (const character of plain(text).normalize()) {
    const escaped = escape ? ESCAPES.get(character) : undefined;
    let bytes = escaped ? Buffer.from(escaped) : bytesIn(codePage, character);
    for (const [letter, other] of BY_PREFERENCE) {
      const found = bytes ? undefined : bytesIn(other, character);
      if (found) {
        bytes = Buffer.concat([Buffer.from(`^${letter}`), found]);
        codePage = other;
      }
    }
    bytes ??= Buffer.from('?');
    if ((size += bytes.length) > maxBytes) break;
    parts.push(bytes);
  }
  return Buffer.concat(parts);
}
