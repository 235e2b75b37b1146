import { z } from 'zod';
import { channel } from './define';

/** `id` stays the same for as long as the story does. `car` is a row id of `timing`, and places are in its class. */
const point = z.object({ id: z.string(), car: z.string().nullable(), className: z.string() });
const aboutDriver = point.extend({ driver: z.string(), position: z.number() });

const talkingPoint = z.discriminatedUnion('kind', [
  aboutDriver.extend({ kind: z.literal('charge'), grid: z.number() }),
  aboutDriver.extend({
    kind: z.literal('chase'),
    ahead: z.string(),
    gapMs: z.number(),
    gainMs: z.number(),
    /** The leader's lap on which the catch will come. */
    lap: z.number(),
  }),
  point.extend({
    kind: z.literal('title'),
    leader: z.string(),
    second: z.string(),
    margin: z.number(),
    /** Somebody else led before this race. */
    newLeader: z.boolean(),
  }),
  aboutDriver.extend({
    kind: z.literal('stop'),
    reason: z.enum(['penalty', 'compulsory', 'fewer']),
    lossMs: z.number().nullable(),
  }),
]);
export type TalkingPoint = z.output<typeof talkingPoint>;

export const commentaryChannels = {
  talkingPoints: channel({
    summary:
      'A few stories of the race for a commentator, the best first. They hold for 15 s of racing, unless the flag changes or a car drops out.',
    audience: 'public',
    value: z.array(talkingPoint),
    everyMs: 1000,
  }),
  driverNotes: channel({
    summary: "The roster's notes on the driver on air. Null while the roster has no notes at all.",
    value: z.object({ driver: z.string().nullable(), notes: z.string().nullable() }).nullable(),
    everyMs: 250,
  }),
};
