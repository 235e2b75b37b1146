import { createHash } from 'node:crypto';
import { imageDimensionsFromData } from 'image-dimensions';
import { MAX_LOGO_BYTES } from '../../../shared/graphics/look';
import { badInput } from '../../../shared/refusal';
import { checkSvg, isSvg } from './svg';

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

function extensionOf(bytes: Buffer): string {
  const picture = imageDimensionsFromData(bytes);
  if (picture && Object.hasOwn(TYPES, picture.type)) {
    const { width, height, type } = picture;
    if (Math.min(width, height) > 0 && Math.max(width, height) <= MAX_SIDE) return type;
    throw badInput(`That picture is ${width}×${height} pixels. A logo can be up to ${MAX_SIDE} each way.`);
  }
  if (picture || !isSvg(bytes)) throw badInput('That file is not a PNG, JPEG, WebP or SVG picture.');
  checkSvg(bytes);
  return 'svg';
}

/** Judges a file by its bytes alone, and throws a Refusal if it will not do. */
export function readLogo(bytes: Buffer): Logo {
  if (bytes.length > MAX_LOGO_BYTES) throw badInput(`A logo can be up to ${MAX_LOGO_BYTES / 1_000_000} MB.`);
  const extension = extensionOf(bytes);
  return { file: `${createHash('sha256').update(bytes).digest('hex').slice(0, 32)}.${extension}`, bytes };
}
