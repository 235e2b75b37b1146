import colourNames from 'color-name';
import { z } from 'zod';
import { ROLES, type Role, type RosterEntry } from '../../../shared/protocol/race';
import { MAX_NOTES, MAX_ROSTER_TEXT } from '../../../shared/protocol/roster';
import { badInput } from '../../../shared/refusal';
import { countryCode } from './country';

export type Cells = Partial<Record<keyof RosterEntry, string | null>>;

const COLOURS = new Map(Object.entries(colourNames));

/** LFS user names ignore letter case. */
export const userKey = (userName: string): string => userName.trim().toLowerCase();

function readText(cell: string | null | undefined): string | null {
  if (!cell) return null;
  const text = cell
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize();
  if (text.length > MAX_ROSTER_TEXT)
    throw badInput(`"${text.slice(0, 20)}…" is over ${MAX_ROSTER_TEXT} characters long.`);
  return text || null;
}

/** Keeps its lines. A refusal does not quote it, since it is private. */
function readNotes(cell: string | null | undefined): string {
  const lines = (cell ?? '')
    .split(/[\n\v\f\r\x85\u2028\u2029]/)
    .map((line) => line.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  const notes = lines.filter(Boolean).join('\n').normalize();
  if (notes.length > MAX_NOTES)
    throw badInput(`The notes have ${notes.length} characters, and the limit is ${MAX_NOTES}.`);
  return notes;
}

/** What people and programs put in a cell that they have nothing for. */
function readOptional(cell: string | null | undefined): string | null {
  const text = readText(cell);
  return text && /^(?:[-–—?]|#?n\/a|null|none)$/i.test(text) ? null : text;
}

function readCountry(text: string): string {
  const code = countryCode(text);
  if (!code) throw badInput(`"${text}" is not a country. Use a code such as FI or FIN, or the English name.`);
  return code;
}

function readColour(text: string): string {
  const named = COLOURS.get(text.toLowerCase().replace(/[ -]/g, ''));
  if (named) return `#${Buffer.from(named).toString('hex')}`;
  const digits = /^(?:#|0x)?([\da-f]{6})$|^#([\da-f]{3})$|^((?=.*[a-f])[\da-f]{3})$/i
    .exec(text)
    ?.slice(1)
    .find(Boolean);
  if (!digits)
    throw badInput(`"${text}" is not a colour. Use six hex digits such as #0080ff, or a name such as orange.`);
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`.toLowerCase();
}

/** `07` stays as it is; `#7`, and the `7.0` or `7E+00` of a column in a number format, are 7. */
function readNumber(typed: string): string {
  const text = typed.normalize('NFKC');
  if (/^\d(?:\.\d+)?E\+0\d$/.test(text)) return String(Number(text));
  return /^#? ?(\d+)(?:[.,]0{1,2})?$/.exec(text)?.[1] ?? text;
}

function readRole(text: string): Role {
  if (/^(driver|racer|competitor)$/i.test(text)) return 'driver';
  if (/^(official|marshal|(safety|pace|rescue|camera)([ -]?car)?)$/i.test(text)) return 'official';
  throw badInput(`"${text}" is not a role. Use driver or official.`);
}

/** The one reading of a driver's cells, whether typed on the desk or imported. Throws a Refusal with the cause. */
export function readEntry(cells: Cells): RosterEntry {
  const userName = readText(cells.userName);
  if (!userName) throw badInput('The user name is missing.');
  const [number, country, colour, role] = [cells.number, cells.country, cells.colour, cells.role].map(readOptional);
  const notes = readNotes(cells.notes);
  return {
    userName,
    name: readText(cells.name),
    shortName: readText(cells.shortName),
    number: number ? readNumber(number) : null,
    team: readText(cells.team),
    className: readText(cells.className),
    country: country ? readCountry(country) : null,
    colour: colour ? readColour(colour) : null,
    ...(role && { role: readRole(role) }),
    ...(notes && { notes }),
  };
}

const optionalText = z.string().nullable();
const matching = (pattern: RegExp): z.ZodType<string | null> => z.string().regex(pattern).nullable();

export const rosterSchema = z.array(
  z.object({
    userName: z.string().min(1),
    name: optionalText,
    shortName: optionalText,
    number: optionalText,
    team: optionalText,
    className: optionalText,
    country: matching(/^[A-Z]{2}$/),
    colour: matching(/^#[\da-f]{6}$/),
    role: z.enum(ROLES).optional(),
    notes: z.string().optional(),
  }),
);
