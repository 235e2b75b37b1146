// A sheet as a PNG. It is drawn in a frame of the overlay, which has the league's colours and the fonts for any name.
import { logoAddress } from '../../../shared/graphics/look';
import type { Look } from '../../../shared/protocol/look';
import { isLeft, type Column, type Sheet } from '../../common/sheet/sheet';

const SIZE = { minWidth: 1200, title: 136, headings: 44, row: 52, note: 34, gap: 30, margin: 32, place: 72, text: 420 };
const LOGO = { width: 260, height: 88 };
/** Browsers make no canvas much over 16,000 pixels high. */
const MAX_LINES = 300;

type Pen = CanvasRenderingContext2D;

async function loadLogo(file: string): Promise<HTMLImageElement | undefined> {
  const image = Object.assign(new Image(), { src: logoAddress(file) });
  return image.decode().then(
    () => image,
    () => undefined,
  );
}

function shortenedTo(pen: Pen, text: string, width: number): string {
  const characters = [...text];
  if (pen.measureText(text).width <= width) return text;
  while (characters.length > 0 && pen.measureText(`${characters.join('')}…`).width > width) characters.pop();
  return `${characters.join('')}…`;
}

function wrapped(pen: Pen, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

const sizeOf = ({ minor }: Column): number => (minor ? 24 : 30);

/** `stage` is the overlay's root element. */
export async function drawPicture(sheet: Sheet, look: Look, stage: Element): Promise<Blob> {
  const page = stage.ownerDocument;
  const style = getComputedStyle(stage);
  const theme = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const font = (size: number, slant = 'normal'): string => `${slant} 600 ${size}px ${style.fontFamily}`;
  const { columns, sections } = sheet;
  const rows = sections.flatMap((section) => section.rows);
  const lineCount = rows.length + sections.filter(({ heading }) => heading).length;
  if (lineCount + sheet.notes.length > MAX_LINES)
    throw new Error(`A picture holds ${MAX_LINES} rows. Use the CSV file.`);

  const everyWord = JSON.stringify([sheet, look.title]);
  const fonts = ['normal', theme('slant')].map((slant) =>
    page.fonts.load(font(30, slant), everyWord + everyWord.toUpperCase()),
  );
  const [logo] = await Promise.all([look.logo ? loadLogo(look.logo) : undefined, ...fonts]);
  const canvas = page.createElement('canvas');
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This browser cannot draw the picture.');

  const cased = (column: Column, cell = ''): string =>
    column.kind === 'name' && look.capitals ? cell.toUpperCase() : cell;
  const widths = columns.map((column, at) => {
    pen.font = font(sizeOf(column));
    const texts = [column.heading.toUpperCase(), ...rows.map(({ cells }) => cased(column, cells[at]))];
    return Math.min(SIZE.text, Math.ceil(Math.max(...texts.map((text) => pen.measureText(text).width))));
  });
  // The first column is the place, in a block of its own.
  const needed = widths.slice(1).reduce((sum, each) => sum + each + SIZE.gap, SIZE.place + SIZE.margin);
  const width = Math.max(SIZE.minWidth, needed);
  const spare = (width - needed) / columns.filter(isLeft).length;
  pen.font = font(22);
  const notes = sheet.notes.flatMap((note) => wrapped(pen, note, width - 2 * SIZE.margin));
  const notesHeight = notes.length > 0 ? notes.length * SIZE.note + SIZE.gap : 0;
  Object.assign(canvas, { width, height: SIZE.title + SIZE.headings + lineCount * SIZE.row + notesHeight });
  pen.textBaseline = 'middle';

  const fill = (colour: string, ...box: [number, number, number, number]): void => {
    pen.fillStyle = colour;
    pen.fillRect(...box);
  };
  const write = (
    text: string,
    ink: string,
    x: number,
    y: number,
    room: number,
    textAlign: CanvasTextAlign = 'left',
  ): void => {
    Object.assign(pen, { fillStyle: theme(ink), textAlign });
    pen.fillText(shortenedTo(pen, text, room), x, y);
  };
  const writeCells = (
    y: number,
    cell: (column: Column, at: number) => { text: string; size: number; ink: string },
  ): void => {
    let x = SIZE.place + SIZE.gap;
    columns.forEach((column, at) => {
      const { text, size, ink } = cell(column, at);
      const room = (widths[at] ?? 0) + (isLeft(column) ? spare : 0);
      pen.font = font(size);
      if (at === 0) return write(text, ink, SIZE.place / 2, y, SIZE.place, 'center');
      write(text, ink, isLeft(column) ? x : x + room, y, room, isLeft(column) ? 'left' : 'right');
      x += room + SIZE.gap;
    });
  };

  // On air a little of the race shows through the panels. Two coats make them solid.
  for (let coat = 0; coat < 2; coat++) fill(theme('panel'), 0, 0, width, canvas.height);
  fill(theme('deep'), 0, 0, width, SIZE.title);
  fill(theme('accent'), 0, 0, 12, SIZE.title);
  const titleRoom = width - 3 * SIZE.margin - (logo ? LOGO.width : 0);
  pen.font = font(54, theme('slant'));
  write(sheet.title.toUpperCase(), 'ink', 40, 52, titleRoom);
  pen.font = font(26);
  write([look.title, sheet.subtitle].filter(Boolean).join(' · '), 'dim', 40, 100, titleRoom);
  if (logo) {
    const scale = Math.min(LOGO.width / logo.width, LOGO.height / logo.height);
    const across = logo.width * scale;
    const down = logo.height * scale;
    pen.drawImage(logo, width - SIZE.margin - across, (SIZE.title - down) / 2, across, down);
  }
  fill(theme('head'), 0, SIZE.title, width, SIZE.headings);
  writeCells(SIZE.title + SIZE.headings / 2, ({ heading }) => ({
    text: heading.toUpperCase(),
    size: 20,
    ink: 'on-head',
  }));

  let top = SIZE.title + SIZE.headings;
  for (const section of sections) {
    if (section.heading) {
      fill(theme('deep'), 0, top, width, SIZE.row);
      pen.font = font(28, theme('slant'));
      write(section.heading, 'ink', SIZE.place + SIZE.gap, top + SIZE.row / 2, width / 2);
      top += SIZE.row;
    }
    section.rows.forEach(({ cells, colour }, index) => {
      fill(theme(index === 0 ? 'accent' : 'deep'), 0, top, SIZE.place, SIZE.row);
      if (colour) fill(colour, SIZE.place + 10, top + 10, 5, SIZE.row - 20);
      fill(theme('rule'), 0, top + SIZE.row - 1, width, 1);
      writeCells(top + SIZE.row / 2, (column, at) => ({
        text: cased(column, cells[at]),
        size: sizeOf(column),
        ink: at === 0 && index === 0 ? 'on-accent' : column.minor ? 'dim' : 'ink',
      }));
      top += SIZE.row;
    });
  }
  pen.font = font(22);
  notes.forEach((note, index) =>
    write(note, 'dim', SIZE.margin, top + SIZE.gap / 2 + (index + 0.5) * SIZE.note, width - 2 * SIZE.margin),
  );

  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!picture) throw new Error('The table is too large for a picture. Use the CSV file.');
  // A Blob of the frame's would not outlive it.
  return new Blob([await picture.arrayBuffer()], { type: picture.type });
}
