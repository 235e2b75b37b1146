import { createHash } from 'node:crypto';
import { imageDimensionsFromData } from 'image-dimensions';
import { MAX_LOGO_BYTES } from '../../../shared/graphics/look';
import { badInput } from '../../../shared/refusal';

const MAX_SIDE = 4096;
const TYPES: Record<string, string> = {
  png: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  svg: 'image/svg+xml',
};

export interface Logo {
  /** Made from the content, so that the same picture is stored once and a name never changes its picture. */
  file: string;
  bytes: Buffer;
}

export const logoType = (file: string): string => TYPES[file.split('.').at(-1) ?? ''] ?? 'application/octet-stream';

/**
 * Script is stopped by how a logo is served and shown: sandboxed, and in an `<img>`. A file that has some is still
 * refused, since it would travel on in an exported profile.
 */
function checkSvg(text: string): void {
  if (/<(\w{1,40}:)?(script|foreignObject|iframe)\b|\son[a-z]{1,40}\s{0,40}=|javascript:/i.test(text)) {
    throw badInput('That SVG holds script or a web page. Export it as a plain SVG, or as a PNG.');
  }
  if (!text.includes('http://www.w3.org/2000/svg') || !/(<\/svg>|\/>|-->)$/.test(text.trimEnd())) {
    throw badInput('That SVG is cut short or has no xmlns, so a browser cannot draw it. Export it again, or as a PNG.');
  }
}

function extensionOf(bytes: Buffer): string {
  const picture = imageDimensionsFromData(bytes);
  if (picture && Object.hasOwn(TYPES, picture.type)) {
    const { width, height, type } = picture;
    if (Math.min(width, height) > 0 && Math.max(width, height) <= MAX_SIDE) return type;
    throw badInput(`That picture is ${width}×${height} pixels. A logo can be up to ${MAX_SIDE} each way.`);
  }
  // Some drawing programs save an SVG as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  const root = /<([a-z][\w:]*)/i.exec(text.slice(0, 10_000))?.[1];
  if (picture || !text.trimStart().startsWith('<') || root !== 'svg') {
    throw badInput('That file is not a PNG, JPEG, WebP or SVG picture.');
  }
  checkSvg(text);
  return 'svg';
}

/** Judges a file by its bytes alone, and throws a Refusal if it will not do. */
export function readLogo(bytes: Buffer): Logo {
  if (bytes.length > MAX_LOGO_BYTES) throw badInput(`A logo can be up to ${MAX_LOGO_BYTES / 1_000_000} MB.`);
  const extension = extensionOf(bytes);
  return { file: `${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}.${extension}`, bytes };
}
