import { z } from 'zod';
import { SESSION_KINDS } from '../game/terms';
import { channel, command, label } from './define';

export const recordingSettings = z.object({
  /** The most that Gantry's own recordings may take up together. */
  maxMegabytes: z.int().min(10).max(1_000_000),
});

/** What a recording says of itself. */
export const recordingHeader = z.object({
  startedAt: z.iso.datetime(),
  track: z.string().max(20),
  kind: z.enum(SESSION_KINDS),
  /** A session that is very long, or during which Gantry was restarted, goes on in a further part. */
  part: z.int().min(1),
});
export type RecordingHeader = z.output<typeof recordingHeader>;

const recording = recordingHeader.extend({ name: z.string(), bytes: z.number(), imported: z.boolean() });
export type Recording = z.output<typeof recording>;

export const recordingsCommands = {
  'recordings.configure': command({
    summary: 'Sets how much disk space recordings may use. The oldest are deleted to fit.',
    body: recordingSettings,
    example: { maxMegabytes: 2000 },
  }),
  'recordings.delete': command({
    summary: 'Deletes a recording.',
    body: z.object({ name: label }),
    example: { name: '2026-03-14_190000_AS2R_race' },
  }),
};

export const recordingsChannels = {
  recordings: channel({
    summary: 'The recordings, newest first, and the one being written.',
    value: recordingSettings.extend({ list: z.array(recording), writing: z.string().nullable(), folder: z.string() }),
    everyMs: 500,
  }),
};
