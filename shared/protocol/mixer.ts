import { z } from 'zod';
import { VIEWS } from '../game/terms';
import { MAX_MOVE_MS, MIN_MOVE_MS, PRESET_COUNT } from '../mixer/terms';
import { cameraChannels, shotSchema } from './camera';
import { bareCommand, channel, command, label, plid } from './define';

const following = [
  z.object({ kind: z.literal('view'), view: z.enum(VIEWS) }),
  z.object({ kind: z.enum(['track', 'helicopter']) }),
] as const;
const position = z.object({ kind: z.literal('position'), name: label });
const path = z.object({ kind: z.literal('path'), name: label });

/** A shot without its car. */
const cameraChoice = z.discriminatedUnion('kind', [...following, position, path]);
export type CameraChoice = z.output<typeof cameraChoice>;

const pick = z
  .object({
    plid: plid.optional(),
    /** `P3` is a place, `#21` a car's number, and anything else part of a name. */
    find: label.optional(),
    /** So many places down the order, or up if negative. */
    step: z.int().min(-254).max(254).optional(),
    preset: z.int().min(1).max(PRESET_COUNT).optional(),
    withPlid: plid.optional(),
    /** A position or a path with no name is the next one stored. */
    camera: z
      .discriminatedUnion('kind', [...following, position.partial({ name: true }), path.partial({ name: true })])
      .optional(),
  })
  .refine(
    (body) => [body.plid, body.find, body.step, body.preset].filter((part) => part !== undefined).length <= 1,
    'give only one of plid, find, step and preset',
  );
export type ShotPick = z.output<typeof pick>;

const text = z.string().max(200);

export const presetSchema = z.object({
  /** A PLID does not outlast a session, so a preset names a driver, or whoever holds a place. */
  car: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('place'), position: z.int().min(1).max(254) }),
    z.object({ kind: z.literal('driver'), userName: text, name: text, number: text.nullable() }),
  ]),
  /** Null keeps the camera that is in use. */
  camera: cameraChoice.nullable(),
});
export type Preset = z.output<typeof presetSchema>;

const slot = z.int().min(1).max(PRESET_COUNT);
export const moveTime = z.int().min(MIN_MOVE_MS).max(MAX_MOVE_MS);

const preview = z.object({
  plid: z.number().nullable(),
  camera: cameraChoice,
  shot: shotSchema.nullable(),
  /** Why it cannot be taken now. */
  problem: z.string().nullable(),
});
export type Preview = z.output<typeof preview>;

export const mixerCommands = {
  'mixer.preview': command({
    summary:
      'Puts a car, a camera or both in preview. The car is given by `plid`, `find` (P3, #21 or a name), `step` or `preset`.',
    body: pick,
    example: { find: 'P1', camera: { kind: 'track' } },
    result: preview,
  }),
  'mixer.cut': command({
    summary:
      'Short form of `camera.take`: cuts to a car or camera, given as in `mixer.preview`. What you leave out stays as it is.',
    body: pick,
    example: { preset: 1 },
  }),
  'mixer.take': command({
    summary: 'Short form of `camera.take`: puts the preview on air, by a cut or by a timed move.',
    body: z.object({ move: z.boolean().default(false) }),
    example: { move: false },
  }),
  'mixer.back': bareCommand('Short form of `camera.take`: cuts back to the previous shot.'),
  'mixer.moveTime': command({
    summary: 'Sets how long a timed move lasts.',
    body: z.object({ moveMs: moveTime }),
    example: { moveMs: 2000 },
  }),
  'mixer.clean': command({
    summary: "Hides the game's own text, mouse pointer and buttons, or brings them back. Without `on`, it toggles.",
    body: z.object({ on: z.boolean().optional() }),
    example: { on: true },
  }),
  'preset.save': command({
    summary: 'Stores `preset` in a slot. Without `preset`, it stores the shot in preview.',
    body: z.object({ slot, preset: presetSchema.optional() }),
    example: { slot: 1, preset: { car: { kind: 'place', position: 1 }, camera: { kind: 'helicopter' } } },
  }),
  'preset.reset': command({
    summary: 'Resets a preset, so that slot 3 picks the car in third place again, for example.',
    body: z.object({ slot }),
    example: { slot: 1 },
  }),
};

export const mixerChannels = {
  mixer: channel({
    summary: 'The shot in preview, the length of a timed move, and whether the picture is clean.',
    value: z.object({ preview, moveMs: moveTime, clean: z.boolean() }),
  }),
  presets: channel({
    summary: 'The shot presets, each with the car that it would pick now.',
    value: z.array(presetSchema.extend({ plid: z.number().nullable() })),
  }),
  previewLens: channel({ ...cameraChannels.lens, summary: 'The pose of the camera in preview; null if it has none.' }),
};
