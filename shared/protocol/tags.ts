import { z } from 'zod';
import { MAX_TAG_DELAY_MS, MAX_TAG_HEIGHT_M } from '../graphics/catalogue';
import { channel, command } from './define';

export const tagSettings = z.object({
  /** How much later than the overlay the game's picture reaches OBS. */
  delayMs: z.int().min(0).max(MAX_TAG_DELAY_MS),
  /** How far over its car a tag stands, at least. */
  heightM: z.number().min(0).max(MAX_TAG_HEIGHT_M),
  pattern: z.boolean(),
});
export type TagSettings = z.output<typeof tagSettings>;

/** The pattern is not stored, so that Gantry never starts with it on air. */
export const storedTagSettings = tagSettings.omit({ pattern: true });
export type StoredTagSettings = z.output<typeof storedTagSettings>;

/** A car in the picture, in pixels of the 1920×1080 canvas. `metre` is the length of a metre there. */
const carInPicture = z.object({ plid: z.number(), x: z.number(), y: z.number(), metre: z.number() });
export type CarInPicture = z.output<typeof carInPicture>;

const taggedCars = z.object({
  /** When the cars came to be there, on a steady clock of the server's. */
  atMs: z.number(),
  /** Counts up whenever the picture does not follow from the one before. */
  cuts: z.number(),
  /** The one that matters most comes first. */
  cars: z.array(carInPicture),
});
export type TaggedCars = z.output<typeof taggedCars>;

export const tagsCommands = {
  'graphics.tags': command({
    summary:
      "Delays the name tags to match the game's picture, raises them, or shows the test pattern for finding the delay.",
    body: tagSettings.partial(),
    example: { delayMs: 50, heightM: 1.2, pattern: false },
  }),
};

export const tagsChannels = {
  tags: channel({
    summary: "Where the cars that get a name tag are in the picture. None in the game's own views. Not on an edge.",
    kind: 'state',
    audience: 'public',
    value: taggedCars,
    everyMs: 15,
  }),
};
