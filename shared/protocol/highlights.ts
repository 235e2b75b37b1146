// Every time here is a position in the replay, as for `replay.seek`.
import { z } from 'zod';
import { bareCommand, channel, command, plid } from './define';

export const MAX_CLIPS = 300;
export const REEL_LENGTH = { leastMs: 10_000, mostMs: 3_600_000 };

const id = z.int().min(1);
const timeMs = z.number().min(0).max(0xffffffff);
const title = z.string().trim().min(1).max(200);

export const clipSchema = z.object({
  id,
  fromMs: z.number(),
  toMs: z.number(),
  plid: z.number(),
  /** A second car to keep in the picture. */
  withPlid: z.number().nullable(),
  camera: z.enum(['track', 'helicopter']),
  title: z.string(),
});
export type Clip = z.output<typeof clipSchema>;

const highlights = z.object({
  highlights: z.array(clipSchema.pick({ fromMs: true, toMs: true, plid: true, title: true })),
});
export type Highlights = z.output<typeof highlights>;

const state = z.object({
  clips: z.array(clipSchema),
  playing: z.object({ id, recording: z.boolean() }).nullable(),
  /** Every car of a scanned replay. */
  drivers: z.array(z.object({ plid: z.number(), name: z.string() })),
});
export type HighlightsState = z.output<typeof state>;

/** `file` is where OBS saved it, and `chapters` are lines for a YouTube description. */
export const recordedReel = z.object({ file: z.string(), chapters: z.string() });
export type RecordedReel = z.output<typeof recordedReel>;

const clipParts = z.object({ fromMs: timeMs, toMs: timeMs, title }).partial();

export const highlightsCommands = {
  'highlights.plan': command({
    summary: "Picks a reel of that length from a scanned replay, in place of the last. With `plid`, one driver's race.",
    body: z.object({ lengthMs: z.number().min(REEL_LENGTH.leastMs).max(REEL_LENGTH.mostMs), plid: plid.optional() }),
    example: { lengthMs: 180_000 },
    result: highlights,
  }),
  'highlights.add': command({
    summary: 'Adds a clip. Unless told otherwise, it shows the car on air around the present position.',
    body: clipParts.extend({ plid: plid.optional() }),
    example: { title: 'Three abreast' },
  }),
  'highlights.edit': command({
    summary: 'Trims a clip, or changes its title.',
    body: clipParts.extend({ id }),
    example: { id: 1, toMs: 20_000 },
  }),
  'highlights.drop': command({
    summary: 'Takes a clip out of the reel.',
    body: z.object({ id }),
    example: { id: 1 },
  }),
  'highlights.play': command({
    summary: 'Puts the reel on air, or only the clip `id`. Afterwards the replay goes back to where it was.',
    body: z.object({ id: id.optional() }),
    example: {},
  }),
  'highlights.record': bareCommand('Plays the reel while OBS records it, with the recording paused over each seek.'),
  'highlights.stop': bareCommand('Stops the reel and its recording.'),
};

export const highlightsChannels = {
  highlights: channel({
    summary: "The loaded replay's reel, and the clip that is playing.",
    value: state,
    everyMs: 100,
  }),
  recordedReel: channel({
    summary: 'The file and the chapter lines of the reel that OBS recorded last.',
    value: recordedReel.nullable(),
  }),
};
