import { z } from 'zod';
import { channel, command, noBody } from './define';
import { raceEvent } from './race';

/** Metres, seen from above. */
const point = z.tuple([z.number(), z.number()]);

const missedMoment = z.object({
  /** Of its first race event. */
  id: z.string(),
  kind: z.enum(['incident', 'pass']),
  timeMs: z.number(),
  lap: z.number(),
  text: z.string(),
  shown: z.boolean(),
});
export type MissedMoment = z.output<typeof missedMoment>;

const clipCar = z.object({
  /** A row id of `timing`. */
  id: z.string(),
  label: z.string(),
  colour: z.string(),
  involved: z.boolean(),
  /** X, Y and heading at each step of the clip; null while it was not on the track. */
  poses: z.array(z.tuple([z.number(), z.number(), z.number()]).nullable()),
});
export type ClipCar = z.output<typeof clipCar>;

const clip = missedMoment.omit({ shown: true }).extend({
  /** What `text` says, for the overlay to say in the league's language. */
  event: raceEvent,
  /** The heading of the road at the key moment. */
  heading: z.number(),
  /** Each strip of road, as its two edges. */
  roads: z.array(z.object({ left: z.array(point), right: z.array(point) })),
  /** The main car first. */
  cars: z.array(clipCar),
});
export type Clip = z.output<typeof clip>;

const playback = z.object({ clip, elapsedMs: z.number() });
export type Playback = z.output<typeof playback>;

export const reconstructionCommands = {
  'reconstruction.show': command({
    summary: 'Puts an overhead reconstruction of a missed incident or pass on air. Without `id`, the latest.',
    body: z.object({ id: z.string().max(100).optional() }),
    example: {},
  }),
  'reconstruction.hide': command({ summary: 'Takes the reconstruction off air.', body: noBody, example: {} }),
};

export const reconstructionChannels = {
  missed: channel({
    summary: 'The latest incidents and passes that were not on air, newest first.',
    kind: 'state',
    audience: 'crew',
    value: z.array(missedMoment),
    everyMs: 250,
  }),
  reconstruction: channel({
    summary: 'The reconstruction that is playing, and how far it has got.',
    kind: 'state',
    audience: 'public',
    value: playback.nullable(),
    everyMs: 50,
  }),
};
