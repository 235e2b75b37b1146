import { isUtf8 } from 'node:buffer';
import { SaxesParser } from 'saxes';
import { badInput } from '../../../shared/refusal';

const NAMESPACE = 'http://www.w3.org/2000/svg';
/** The parser looks through every open element for each new one. */
const MAX_DEPTH = 200;
/** Illustrator declares its namespaces and styles as entities. Only the start of one is kept, which holds a namespace. */
const ENTITY = /<!ENTITY\s+([^\s%]{1,100})\s+["']([^"']{0,100})/g;

// Some drawing programs save an SVG as UTF-16.
const isUtf16 = (bytes: Buffer): boolean => bytes[0] === 0xff && bytes[1] === 0xfe;
const textOf = (bytes: Buffer): string => new TextDecoder(isUtf16(bytes) ? 'utf-16le' : 'utf-8').decode(bytes);

export function isSvg(bytes: Buffer): boolean {
  const start = textOf(bytes.subarray(0, 20_000));
  return start.trimStart().startsWith('<') && /<([a-z][\w:]*)/i.exec(start)?.[1] === 'svg';
}

/** The namespace of the outermost element. Undefined if the file is not well-formed XML, of which a browser draws nothing. */
function namespaceOf(bytes: Buffer): string | undefined {
  const parser = new SaxesParser({ xmlns: true });
  let namespace: string | undefined;
  let encoding = isUtf16(bytes) ? 'utf-16' : 'utf-8';
  let depth = 0;
  parser.on('xmldecl', (declared) => (encoding = isUtf16(bytes) ? encoding : (declared.encoding ?? encoding)));
  parser.on('doctype', (doctype) => {
    for (const [, name = '', value = ''] of doctype.matchAll(ENTITY)) parser.ENTITIES[name] = value;
  });
  parser.on('opentag', ({ uri }) => {
    namespace ??= uri;
    if (++depth > MAX_DEPTH) parser.fail('It is nested too deeply.');
  });
  parser.on('closetag', () => depth--);
  try {
    parser.write(textOf(bytes)).close();
  } catch {
    return undefined;
  }
  return encoding.toLowerCase() === 'utf-8' && !isUtf8(bytes) ? undefined : namespace;
}

/**
 * Script is stopped by how a logo is served and shown: sandboxed, and in an `<img>`. A file that has some is still
 * refused, since it would travel on in an exported profile.
 */
export function checkSvg(bytes: Buffer): void {
  if (/<(\w{1,40}:)?(script|foreignObject|iframe)\b|\son[a-z]{1,40}\s{0,40}=|javascript:/i.test(textOf(bytes))) {
    throw badInput('That SVG holds script or a web page. Export it as a plain SVG, or as a PNG.');
  }
  const namespace = namespaceOf(bytes);
  if (namespace === NAMESPACE) return;
  const fault = namespace === undefined ? 'is damaged or cut short' : 'has no xmlns';
  throw badInput(`That SVG ${fault}, so a browser cannot draw it. Export it again, or as a PNG.`);
}
