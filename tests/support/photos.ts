import { PhotonImage } from '@cf-wasm/photon/node';

const QUARTERS = { red: [255, 0, 0], green: [0, 255, 0], blue: [0, 0, 255], white: [255, 255, 255] };

/** Red and green above, blue and white below. */
export function quartered(width, height, alpha = 255) {
  const colours = new Uint32Array(Uint8Array.from(Object.values(QUARTERS).flatMap((rgb) => [...rgb, alpha])).buffer);
  const pixels = new Uint32Array(width * height);
  for (let half = 0; half < 2 * height; half++) {
    pixels.fill(colours[(half < height ? 0 : 2) + (half % 2)], (half * width) / 2, ((half + 1) * width) / 2);
  }
  return new PhotonImage(new Uint8Array(pixels.buffer), width, height);
}

/** A JPEG as a phone saves it: the pixels as the sensor lay, and EXIF that says how to turn them and where it was. */
export function phonePhoto(width, height, orientation) {
  const jpeg = quartered(width, height).get_bytes_jpeg(90);
  const tiff = Buffer.from(`4d4d002a00000008000101120003000000010${'00' + orientation}000000000000`, 'hex');
  const exif = Buffer.concat([Buffer.from('Exif\0\0'), tiff, Buffer.from('home address')]);
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from([0xff, 0xe1, 0, exif.length + 2]), exif, jpeg.subarray(2)]);
}

/** Its size, and the colours of its quarters in reading order. */
export function describePhoto(bytes) {
  const image = PhotonImage.new_from_byteslice(bytes);
  const [width, height, pixels] = [image.get_width(), image.get_height(), image.get_raw_pixels()];
  const quarters = [0, 1, 2, 3].map((quarter) => {
    const at = 4 * ((quarter < 2 ? 2 : height - 3) * width + (quarter % 2 ? width - 3 : 2));
    const isIt = (rgb) => rgb.every((value, channel) => Math.abs(value - pixels[at + channel]) < 40);
    return Object.keys(QUARTERS).find((name) => isIt(QUARTERS[name]));
  });
  return `${width}×${height} ${quarters.join(' ')}`;
}
