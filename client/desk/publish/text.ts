// A sheet as text to paste. Both forms put the table in a code block, whose even letters keep the columns in line.
import { isLeft, type Sheet } from '../../common/sheet/sheet';

export const DISCORD_LIMIT = 2000;
const MAX_CELL = 28;
const MAX_NOTE = 600;
/** Unseen, but what it splits is no longer a tag, a mention or a link. */
const SPLIT = '\u200b';
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu;
const UNSEEN = /[\p{Mn}\p{Cf}]/gu;

const widthOf = (text: string): number => [...text.replace(UNSEEN, '').replace(WIDE, '..')].length;

function shortened(text: string, max: number): string {
  const characters = [...text];
  return characters.length > max ? `${characters.slice(0, max - 1).join('')}…` : text;
}

/** On one line, with nothing that a forum or a chat acts on even inside a code block. */
const inert = (text: string, max: number): string =>
  shortened(text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/\p{Cf}/gu, ''), max).replace(
    /[[<@`]|:(?=\/\/)|(?<=www)\.|\.(?=\p{L}{2,}\/)/giu,
    `$&${SPLIT}`,
  );

/** The headings, and then every other line. */
function tableLines({ columns, sections }: Sheet, narrow: boolean): [string, ...string[]] {
  const shown = [...columns.entries()].filter(([, { minor }]) => !(narrow && minor));
  const pick = (cells: string[]): string[] => shown.map(([index]) => inert(cells[index] ?? '', MAX_CELL));
  const headings = pick(columns.map(({ heading }) => heading));
  const parts = sections.map(({ heading, rows }) => ({ heading, rows: rows.map(({ cells }) => pick(cells)) }));
  const all = [headings, ...parts.flatMap(({ rows }) => rows)];
  const widths = shown.map((_, at) => Math.max(...all.map((cells) => widthOf(cells[at] ?? ''))));
  const line = (cells: string[]): string =>
    shown
      .map(([, column], at) => {
        const cell = cells[at] ?? '';
        const padding = ' '.repeat((widths[at] ?? 0) - widthOf(cell));
        return isLeft(column) ? cell + padding : padding + cell;
      })
      .join('  ')
      .trimEnd();
  const body = parts.flatMap(({ heading, rows }) => [
    ...(heading ? ['', `Class: ${inert(heading, MAX_CELL)}`] : []),
    ...rows.map(line),
  ]);
  return [line(headings), ...body];
}

const noteLines = (notes: string[]): string[] =>
  notes.length > 0 ? ['', ...notes.map((note) => inert(note, MAX_NOTE))] : [];

const titleOf = ({ title, subtitle }: Sheet, league: string): string =>
  inert([title, league, subtitle].filter(Boolean).join(' · '), MAX_NOTE / 2);

export function asBbCode(sheet: Sheet, league: string): string {
  const lines = [...tableLines(sheet, false), ...noteLines(sheet.notes)];
  return `[b]${titleOf(sheet, league)}[/b]\n[code]\n${lines.join('\n')}\n[/code]`;
}

/** Discord shows no Markdown tables and wraps wide lines. A long table takes several messages. */
export function asDiscordMessages(sheet: Sheet, league: string): string[] {
  const [headings, ...rows] = tableLines(sheet, true);
  const title = `**${titleOf(sheet, league).replace(/[\\*_~|`<>[\]:]/g, '\\$&')}**\n`;
  const fence = '```';
  const messages: string[] = [];
  let message = `${title}${fence}\n${headings}\n`;
  for (const [index, line] of [...rows, ...noteLines(sheet.notes)].entries()) {
    if (`${message}${line}\n${fence}`.length > DISCORD_LIMIT) {
      messages.push(message + fence);
      message = index < rows.length ? `${fence}\n${headings}\n` : `${fence}\n`;
    }
    message += `${line}\n`;
  }
  return [...messages, message + fence];
}
