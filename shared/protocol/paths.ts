import { z } from 'zod';
import { MAX_FOV, MAX_KEYS, MAX_PATH_MS, MIN_FOV, MIN_KEY_GAP_MS } from '../path/limits';
import { positionSchema } from './camera';
import { channel, command, label } from './define';

const turn = z.number().min(-1_000_000).max(1_000_000);
const time = z.number().min(0).max(MAX_PATH_MS);

/** How the camera gets from this key to the next. */
const easing = z.enum(['smooth', 'linear', 'easeIn', 'easeOut', 'easeInOut', 'cut']);
export type Easing = z.output<typeof easing>;

const key = z.object({
  timeMs: time,
  position: positionSchema,
  heading: turn,
  pitch: z.number().min(-90).max(90),
  roll: turn,
  fov: z.number().min(MIN_FOV).max(MAX_FOV),
  easing: easing.default('smooth'),
});
export type PathKey = z.output<typeof key>;

const keys = z
  .array(key)
  .min(1, 'a path needs at least one key')
  .max(MAX_KEYS, 'a path can have 1,000 keys at most')
  .superRefine((list, context) => {
    const index = list.findIndex(({ timeMs }, at) => timeMs - (list[at - 1]?.timeMs ?? -Infinity) < MIN_KEY_GAP_MS);
    const message = `must be at least ${MIN_KEY_GAP_MS} ms later than the key before`;
    if (index >= 0) context.addIssue({ code: 'custom', path: [index, 'timeMs'], message });
  });

export const pathSchema = z.object({
  name: label,
  keys,
  loop: z.boolean().default(false),
  /** The camera keeps one speed, and so passes the keys at times of its own. */
  constantSpeed: z.boolean().default(false),
  /** The car is the shot's, since a PLID does not last. The point is in the world, whatever the anchor. */
  aim: z
    .discriminatedUnion('kind', [
      z.object({ kind: z.literal('keys') }),
      z.object({ kind: z.literal('point'), point: positionSchema }),
      z.object({ kind: z.literal('car') }),
    ])
    .default({ kind: 'keys' }),
  /** With `car`, keys are measured from the car: X to its right, Y ahead. `carPosition` does not turn with it. */
  anchor: z.enum(['world', 'car', 'carPosition']).default('world'),
  /** The race's clock at the start of the path, in a replay. */
  replayAtMs: z.number().min(0).max(0xffffffff).nullable().default(null),
});
export type CameraPath = z.output<typeof pathSchema>;

export const trackCode = z.string().trim().min(1).max(16);
/** Left out, it is the current track. */
const track = trackCode.optional();

const summary = z.object({
  name: z.string(),
  keyCount: z.number(),
  durationMs: z.number(),
  loop: z.boolean(),
  needsCar: z.boolean(),
  replayAtMs: z.number().nullable(),
  /** Higher after every save. */
  revision: z.number(),
});
export type PathSummary = z.output<typeof summary>;

export const pathsCommands = {
  'path.save': command({
    summary: 'Saves a camera path for the current track, replacing any path with that name.',
    body: pathSchema.extend({ track }),
    example: {
      name: 'Opening',
      keys: [
        { timeMs: 0, position: { x: 0, y: 0, z: 20 }, heading: 0, pitch: -10, roll: 0, fov: 60 },
        { timeMs: 5000, position: { x: 0, y: 80, z: 10 }, heading: 30, pitch: -5, roll: 0, fov: 45 },
      ],
    },
    result: z.object({ revision: z.number() }),
  }),
  'path.rename': command({
    summary: 'Gives a camera path another name.',
    body: z.object({ name: label, to: label, track }),
    example: { name: 'Opening', to: 'Titles' },
  }),
  'path.delete': command({
    summary: 'Deletes a camera path. With `ifPresent`, a missing path is not an error.',
    body: z.object({ name: label, track, ifPresent: z.boolean().default(false) }),
    example: { name: 'Titles' },
  }),
};

export const pathsChannels = {
  paths: channel({
    summary: "The current track's camera paths, without their keys. `GET /api/path?name=` gives a whole path.",
    everyMs: 100,
    value: z.object({ track: z.string(), paths: z.array(summary) }),
  }),
};
