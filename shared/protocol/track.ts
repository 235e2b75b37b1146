import { z } from 'zod';
import type { TrackLine } from '../track/line';
import { bareCommand, channel, command } from './define';

export const MAX_TRACK_FILE_BYTES = 64_000_000;

const trackStatus = z.object({
  /** Such as `AS2R`; empty until the game names one. */
  code: z.string(),
  /** Where the line came from: the LFS folder, a dropped file, the demo, or the cars. */
  origin: z.enum(['none', 'folder', 'dropped', 'demo', 'learned']),
  /** From 0 to 1 while the line is being learned; otherwise null. */
  learning: z.number().nullable(),
  /** Changes whenever `GET /api/track` or `GET /api/track/scenery` would answer differently. */
  revision: z.number(),
  scenery: z.boolean(),
  lengthM: z.number().nullable(),
});
export type TrackStatus = z.output<typeof trackStatus>;

/** `GET /api/track`. */
export interface TrackReply extends TrackStatus {
  line: TrackLine | null;
}

const trackFiles = z.object({
  /** The LFS install in use, and how it was chosen. */
  folder: z.string().nullable(),
  folderFrom: z.enum(['flag', 'chosen', 'found', 'none']),
  lineFile: z.string().nullable(),
  sceneryFile: z.string().nullable(),
  /** Why a file is missing or was passed over, and what to do. */
  problems: z.array(z.string()),
});
export type TrackFiles = z.output<typeof trackFiles>;

export const trackCommands = {
  'track.folder': command({
    summary: 'Sets the folder that LFS is installed in. If it is empty, Gantry looks in the usual places.',
    body: z.object({ folder: z.string().trim().max(1000) }),
    example: { folder: 'C:\\LFS' },
  }),
  'track.forget': bareCommand(
    "Forgets this track's dropped files and learned line, and looks in the LFS folder again.",
  ),
};

export const trackChannels = {
  track: channel({
    summary: 'Which track it is, and where its line came from.',
    audience: 'public',
    value: trackStatus,
    everyMs: 250,
  }),
  trackFiles: channel({
    summary: 'The LFS folder, the track files in use, and what is wrong with any others.',
    value: trackFiles,
  }),
};
