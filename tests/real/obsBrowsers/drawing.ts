// How a browser draws the overlay's graphics, and how two such drawings differ.
import { PhotonImage } from '@cf-wasm/photon/node';
import { settled } from '../../support/overlay';

const BOX_SLACK_PX = 1.5;
/** Versions smooth the edges of letters differently, so squares of this many pixels are compared by their mean. */
const SQUARE = 6;
/** Of 255, in any one channel. */
const COLOUR_SLACK = 24;

/** Runs in the page. Playwright's locators need a newer browser than 103. */
function readPage() {
  const boxOf = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return {
      what: `${element.localName}.${element.getAttribute('class') ?? ''}`,
      edges: [x, y, x + width, y + height],
    };
  };
  const graphics = [...document.querySelectorAll('[data-graphic]')].map((place) => [
    place.dataset.graphic,
    [place, ...place.querySelectorAll(':not(svg *)')].map(boxOf),
  ]);
  const fontsThat = (status) =>
    [...new Set([...document.fonts].filter((font) => font.status === status).map((font) => font.family))].sort();
  return { boxes: Object.fromEntries(graphics), fonts: { loaded: fontsThat('loaded'), failed: fontsThat('error') } };
}

export async function drawingOf(page) {
  await settled(page);
  const png = await page.screenshot({ omitBackground: true });
  const image = PhotonImage.new_from_byteslice(png);
  const drawing = { ...(await page.evaluate(readPage)), png, width: image.get_width(), pixels: image.get_raw_pixels() };
  image.free();
  return drawing;
}

/** The mean red, green, blue and alpha of a square. */
function meanAt({ pixels, width }, x, y) {
  const mean = [0, 0, 0, 0];
  for (let pixel = 0; pixel < SQUARE ** 2; pixel++) {
    const at = 4 * ((y + Math.floor(pixel / SQUARE)) * width + x + (pixel % SQUARE));
    const weight = pixels[at + 3] / 255 / SQUARE ** 2;
    for (let channel = 0; channel < 3; channel++) mean[channel] += pixels[at + channel] * weight;
    mean[3] += 255 * weight;
  }
  return mean;
}

function squaresIn([left, top, right, bottom]) {
  const squares = [];
  for (let y = Math.ceil(top); y + SQUARE <= bottom; y += SQUARE) {
    for (let x = Math.ceil(left); x + SQUARE <= right; x += SQUARE) squares.push([x, y]);
  }
  return squares;
}

/** Versions round half a pixel differently, so a square may be found one pixel away. */
function looksAlike(drawing, expected, [x, y]) {
  const mean = meanAt(drawing, x, y);
  const isAt = (across, down) =>
    meanAt(expected, x + across, y + down).every((value, channel) => Math.abs(value - mean[channel]) <= COLOUR_SLACK);
  return [0, -1, 1].some((across) => [0, -1, 1].some((down) => isAt(across, down)));
}

/** What is wrong with one graphic in `drawing`, if `expected` is right. */
export function differences(name, drawing, expected) {
  const boxes = drawing.boxes[name] ?? [];
  const wanted = expected.boxes[name];
  if (boxes.length !== wanted.length) return [`${name} has ${boxes.length} elements, not ${wanted.length}`];

  const faults = [];
  const moved = wanted.findIndex(({ edges }, index) =>
    edges.some((edge, side) => Math.abs(edge - boxes[index].edges[side]) > BOX_SLACK_PX),
  );
  if (moved >= 0) faults.push(`${name}: ${wanted[moved].what} is at ${boxes[moved].edges}, not ${wanted[moved].edges}`);

  const squares = squaresIn(wanted[0].edges);
  if (squares.filter(([x, y]) => meanAt(drawing, x, y)[3] > 128).length < 20) faults.push(`${name} is blank`);
  const off = squares.filter((square) => !looksAlike(drawing, expected, square));
  if (off.length > 0) faults.push(`${name}: ${off.length} squares differ in colour, the first at ${off[0]}`);
  return faults;
}
