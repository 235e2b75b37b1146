// Every time here is a position in the replay, as IS_RIP counts it.
import { z } from 'zod';
import { bareCommand, channel, command, label, plid } from './define';

const LONGEST_MS = 0xffffffff;
const timeMs = z.number().min(0).max(LONGEST_MS);
const direction = z.enum(['previous', 'next']);
export type Direction = z.output<typeof direction>;

const replayName = z
  .string()
  .trim()
  .overwrite((name) => name.replace(/\.[ms]pr$/i, ''))
  .min(1)
  .max(63, 'LFS takes a name of 63 characters at most');

const replay = z.object({
  loaded: z.boolean(),
  /** Why the controls cannot be used; null when they can. */
  reason: z.string().nullable(),
  name: z.string(),
  paused: z.boolean(),
  speed: z.number(),
  /** During a seek, where it is going. */
  timeMs: z.number(),
  lengthMs: z.number(),
  /** Added to a time on the race's clock, it gives the position. Below zero if the replay begins in mid-race. */
  offsetMs: z.number(),
  seeking: z.boolean(),
  /** The furthest point reached. */
  furthestMs: z.number(),
  /** The operator is looking at a moment behind `furthestMs`. A replay that is played straight through is not reviewed. */
  reviewing: z.boolean(),
});

export const markSchema = z.object({ timeMs, name: label.nullable() });
export type Mark = z.output<typeof markSchema>;

const loop = z.object({ inMs: z.number().nullable(), outMs: z.number().nullable(), on: z.boolean() });
export type LoopState = z.output<typeof loop>;

const timeline = z.object({
  /** Where the leader began each lap that Gantry has seen or scanned. */
  laps: z.array(z.object({ lap: z.number(), timeMs: z.number() })),
  /** Oldest first, including those ahead of the present position. */
  events: z.array(z.object({ id: z.string(), kind: z.string(), timeMs: z.number(), text: z.string() })),
  marks: z.array(markSchema),
  loop,
  /** The event that was jumped to, and where `replay.return` leads from it. */
  eventId: z.string().nullable(),
  returnMs: z.number().nullable(),
});
export type ReplayTimeline = z.output<typeof timeline>;

/** How a scan is reading the replay, and how far it has come. */
const scanProgress = z.object({ by: z.enum(['seek', 'speed']), timeMs: z.number() });
export type ScanProgress = z.output<typeof scanProgress>;

export const replayCommands = {
  'replay.seek': command({
    summary: 'Goes to a time in the replay. It stays paused or playing unless `paused` is given.',
    body: z.object({ timeMs, paused: z.boolean().optional() }),
    example: { timeMs: 90_000 },
  }),
  'replay.skip': command({
    summary: 'Goes forwards or back by a time, stopping at the ends of the replay.',
    body: z.object({ byMs: z.number().min(-LONGEST_MS).max(LONGEST_MS), paused: z.boolean().optional() }),
    example: { byMs: -5000 },
  }),
  'replay.pause': command({
    summary: 'Pauses or plays. Without `paused`, it toggles.',
    body: z.object({ paused: z.boolean().optional() }),
    example: { paused: true },
  }),
  'replay.speed': command({
    summary: 'Sets the speed to 0.125, 0.25, 0.5, 1, 2, 4, 8, 16 or 32.',
    body: z.object({ speed: z.literal([0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32]) }),
    example: { speed: 0.5 },
  }),
  'replay.slower': bareCommand('Halves the speed. While paused, steps back a fifth of a second.'),
  'replay.faster': bareCommand('Doubles the speed. While paused, plays.'),
  'replay.lap': command({
    summary: "Goes to the start of the leader's previous or next lap.",
    body: z.object({ direction }),
    example: { direction: 'previous' },
  }),
  'replay.event': command({
    summary: 'Shows an event, starting 5 s before it. Choose the event by `id`, or take the previous or next one.',
    body: z.object({ id: z.string().max(200).optional(), direction: direction.default('previous') }),
    example: { direction: 'previous' },
  }),
  'replay.return': bareCommand(
    'Goes back to where you were before an event, mark or path. Otherwise goes to the furthest point played.',
  ),
  'replay.resume': bareCommand('Ends the review here: the broadcast carries on from the present position.'),
  'replay.mark': command({
    summary: 'Marks the present position, or `timeMs`.',
    body: z.object({ timeMs: timeMs.optional(), name: label.optional() }),
    example: { name: 'Turn 1' },
  }),
  'replay.unmark': command({
    summary: 'Removes the mark nearest to the present position, or to `timeMs`.',
    body: z.object({ timeMs: timeMs.optional() }),
    example: {},
  }),
  'replay.toMark': command({
    summary: 'Goes to the previous or next mark.',
    body: z.object({ direction }),
    example: { direction: 'previous' },
  }),
  'replay.loopPoint': command({
    summary: "Sets the loop's start or end to the present position, or to `timeMs`.",
    body: z.object({ point: z.enum(['in', 'out']), timeMs: timeMs.optional() }),
    example: { point: 'in' },
  }),
  'replay.loop': command({
    summary: 'Starts or stops the loop. Without `on`, it toggles.',
    body: z.object({ on: z.boolean().optional() }),
    example: { on: true },
  }),
  'replay.clearLoop': bareCommand('Stops the loop and forgets its points.'),
  'replay.load': command({
    summary: "Loads one of the game's replays by name. The demo has `qualifying` and `race`.",
    body: z.object({ name: replayName, timeMs: timeMs.default(0), paused: z.boolean().default(false) }),
    example: { name: 'race' },
  }),
  'replay.scan': command({
    summary:
      'Reads the loaded replay through, off air, and answers when it is back where it was. A replay that has been scanned is read only with `again`.',
    body: z.object({ again: z.boolean().default(false) }),
    example: {},
  }),
  'replay.cancelScan': bareCommand('Stops the scan, and answers when the replay is back where it was.'),
  'replay.path': command({
    summary:
      'Short form of `camera.take`: plays a tied path at its moment in the replay. Without `name`, it plays the nearest.',
    body: z.object({ name: label.optional(), plid: plid.optional() }),
    example: { name: 'Opening' },
  }),
};

export const replayChannels = {
  replay: channel({
    summary: 'The loaded replay, its position and speed, and whether a past moment is being reviewed.',
    audience: 'public',
    value: replay,
    everyMs: 200,
  }),
  replayScan: channel({
    summary: 'Whether the loaded replay has been scanned, and the progress of a scan.',
    value: z.object({ scanned: z.boolean(), progress: scanProgress.nullable() }),
    everyMs: 200,
  }),
  replayTimeline: channel({
    summary: "The loaded replay's laps, events, marks and loop.",
    value: timeline,
    everyMs: 200,
  }),
};
