import { z } from 'zod';
import { bareCommand, channel, command } from './define';
import type { RosterEntry } from './race';

export const MAX_ROSTER_TEXT = 200;
export const MAX_NOTES = 2000;

const text = z.string().max(MAX_ROSTER_TEXT);

/** A driver as typed: each cell is read as it would be in a file, and an empty one is cleared. */
const cells = z
  .object({
    userName: text,
    name: text,
    shortName: text,
    number: text,
    team: text,
    className: text,
    country: text,
    colour: text,
    role: text,
    notes: z.string().max(MAX_NOTES),
  })
  .partial();

const entry = z.custom<RosterEntry>();

/** `PUT /api/roster` and `PUT /api/championship` answer with this. */
export interface CsvImportReply {
  drivers: number;
  /** What was assumed about the file's encoding. */
  assumed: string | null;
  /** The headings that were not recognised. */
  ignored: string[];
}

export const rosterCommands = {
  'roster.set': command({
    summary: "Changes the given cells of a user's row, and adds the row if there is none.",
    body: z.object({ userName: text, cells: cells.default({}) }),
    example: { userName: 'driver1', cells: { number: '07', country: 'Finland', colour: 'orange' } },
    result: entry,
  }),
  'roster.remove': command({
    summary: "Removes a user's row.",
    body: z.object({ userName: text }),
    example: { userName: 'driver1' },
  }),
  'roster.addSession': bareCommand(
    'Adds a row for each driver in the session who has none.',
    z.object({ added: z.number() }),
  ),
  'roster.undo': bareCommand('Takes back the latest change or import.'),
};

export const rosterChannels = {
  roster: channel({
    summary: 'Changes whenever the roster does. `GET /api/roster.json` gives the rows.',
    value: z.object({ revision: z.number(), drivers: z.number(), canUndo: z.boolean() }),
  }),
};
