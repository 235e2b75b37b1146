import { z } from 'zod';
import { MAX_CORNER_NAME, MAX_CORNERS } from '../track/corners';
import { positionSchema } from './camera';
import { bareCommand, channel, command } from './define';

/** Empty for a corner that goes by its number. */
const name = z
  .string()
  .trim()
  .max(MAX_CORNER_NAME)
  .regex(/^\P{Cc}*$/u, 'A name is one line of text');
const number = z.int().min(1).max(MAX_CORNERS);
/** Metres along the line, from the finish. */
const alongM = z.number().min(0).max(100_000);

/** A corner as it is stored. A position, unlike a distance, still holds when the track gets a better line. */
export const cornerMark = z.object({ position: positionSchema, name: name.default('') });
export type CornerMark = z.output<typeof cornerMark>;
export const cornerMarks = z.array(cornerMark).max(MAX_CORNERS);

const corner = cornerMark.extend({ number, alongM });
export type Corner = z.output<typeof corner>;

/** Where something happened: at a corner, or on the straight just `after` it. */
export const cornerPlace = z.object({ number, name, after: z.boolean() });
export type CornerPlace = z.output<typeof cornerPlace>;

export const cornerCommands = {
  'corners.add': command({
    summary: 'Adds a corner, so many metres after the finish line. The later ones are numbered afresh.',
    body: z.object({ alongM, name: name.default('') }),
    example: { alongM: 120, name: 'The Kink' },
    result: z.object({ number }),
  }),
  'corners.change': command({
    summary: 'Renames a corner, moves it, or both. With an empty name it goes by its number.',
    body: z.object({ number, name: name.optional(), alongM: alongM.optional() }),
    example: { number: 1, name: 'The Hairpin' },
  }),
  'corners.delete': command({ summary: 'Removes a corner.', body: z.object({ number }), example: { number: 2 } }),
  'corners.save': command({
    summary: "Replaces all of this track's corners.",
    body: z.object({ corners: cornerMarks }),
    example: { corners: [] },
  }),
  'corners.reset': bareCommand("Drops your changes to this track's corners, and finds them afresh from its line."),
};

export const cornerChannels = {
  corners: channel({
    summary: "The track's corners in order, and whether you have changed them.",
    audience: 'public',
    value: z.object({ corners: z.array(corner), edited: z.boolean() }),
  }),
};
