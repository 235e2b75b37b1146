import { PhotonImage, resize, SamplingFilter } from '@cf-wasm/photon/node';
import exifr from 'exifr';

/** The podium, where they are largest, shows about 400 pixels of a photo's shorter side. */
const MAX_SIDE = 720;
const JPEG_QUALITY = 88;

/** By EXIF orientation: whether rows become columns, and whether the stored picture is read from its right and bottom. */
const TURNS: Record<number, [swap: boolean, fromRight: boolean, fromBottom: boolean]> = {
  2: [false, true, false],
  3: [false, true, true],
  4: [false, false, true],
  5: [true, false, false],
  6: [true, false, true],
  7: [true, true, true],
  8: [true, true, false],
};

/** Photon's own `rotate` shears, which changes pixels even in a quarter turn. */
function upright(image: PhotonImage, orientation: number): PhotonImage {
  const turn = TURNS[orientation];
  if (!turn) return image;
  const [swap, fromRight, fromBottom] = turn;
  const width = image.get_width();
  const height = image.get_height();
  const stored = new Uint32Array(image.get_raw_pixels().buffer);
  const turned = new Uint32Array(stored.length);
  stored.forEach((pixel, index) => {
    const column = fromRight ? width - 1 - (index % width) : index % width;
    const row = fromBottom ? height - 1 - Math.floor(index / width) : Math.floor(index / width);
    turned[swap ? column * height + row : row * width + column] = pixel;
  });
  return new PhotonImage(new Uint8Array(turned.buffer), swap ? height : width, swap ? width : height);
}

/**
 * A small upright copy with none of the file's metadata: a PNG if any of it is transparent, and otherwise a JPEG.
 * Throws if the picture is damaged. It takes most of a second and frees no memory, so it is for `shrinkWorker.ts`.
 */
export async function shrink(bytes: Uint8Array): Promise<Uint8Array> {
  const orientation = await exifr.orientation(bytes).catch(() => undefined);
  const whole = PhotonImage.new_from_byteslice(bytes);
  const scale = MAX_SIDE / Math.max(whole.get_width(), whole.get_height());
  const scaled = (side: number): number => Math.max(1, Math.round(side * scale));
  const small =
    scale < 1 ? resize(whole, scaled(whole.get_width()), scaled(whole.get_height()), SamplingFilter.CatmullRom) : whole;
  const image = upright(small, orientation ?? 1);
  const transparent = image.get_raw_pixels().some((value, index) => index % 4 === 3 && value < 250);
  return transparent ? image.get_bytes() : image.get_bytes_jpeg(JPEG_QUALITY);
}
