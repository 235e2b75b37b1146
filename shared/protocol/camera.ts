import { z } from 'zod';
import { VIEWS } from '../game/terms';
import { MAX_FOV, MAX_METRES, MAX_PATH_MS, MIN_FOV } from '../path/limits';
import { bareCommand, channel, command, label, plid } from './define';

export const MAX_TRACKSIDE_CAMERAS = 500;
export const MAX_STORED_POSITIONS = 500;

const metres = z.number().min(-MAX_METRES).max(MAX_METRES);
const degrees = z.number().min(-36_000).max(36_000);
const moveMs = z.number().min(0).max(600_000);

export const positionSchema = z.object({ x: metres, y: metres, z: metres });

const poseSchema = z.object({
  position: positionSchema,
  heading: degrees,
  pitch: z.number().min(-90).max(90),
  roll: degrees.default(0),
  fov: z.number().min(MIN_FOV).max(MAX_FOV),
});

/** `withPlid` is a second car to keep in the picture while the two are close. */
const subjects = z.object({ plid, withPlid: plid.optional() });
const viewOfCar = z.object({ plid, view: z.enum(VIEWS) });
/** `plid` is the car for a path that is anchored to one or aims at one; without it, the car on air. */
const pathOfCar = z.object({
  name: label,
  plid: plid.optional(),
  /** Starts part of the way through. */
  fromMs: z.number().min(0).max(MAX_PATH_MS).optional(),
});

export const shotSchema = z.discriminatedUnion('kind', [
  viewOfCar.extend({ kind: z.literal('view') }),
  z.object({ kind: z.literal('pose'), pose: poseSchema, name: label.optional(), plid: plid.optional() }),
  subjects.extend({ kind: z.literal('track') }),
  subjects.extend({ kind: z.literal('helicopter') }),
  pathOfCar.extend({ kind: z.literal('path') }),
]);
export type Shot = z.output<typeof shotSchema>;

const programme = z.object({
  /** Null while the game has the camera and shows no car, or its operator is flying the free view. */
  shot: shotSchema.nullable(),
  by: z.enum(['operator', 'director', 'replay', 'game']),
  reason: z.string(),
  /** On the game's clock. */
  sinceMs: z.number(),
});
export type Programme = z.output<typeof programme>;

const lens = z.object({
  pose: poseSchema,
  /** False for the game's own views, whose true pose it does not tell. */
  exact: z.boolean(),
  /** The trackside camera in use, if any. */
  cameraId: z.string().nullable(),
  /** When the camera reached this pose, on the same clock as the `cars` frames. */
  timeMs: z.number(),
});
export type Lens = z.output<typeof lens>;

export const storedPosition = z.object({ name: label, pose: poseSchema });
export type StoredPosition = z.output<typeof storedPosition>;

const cameraId = z.string().min(1).max(40);
export const cameraSite = z.object({ id: cameraId, position: positionSchema });
export type CameraSite = z.output<typeof cameraSite>;

/** It covers `spanM` of the line, from `fromM` past the finish. Gantry works that out from where it stands. */
const tracksideCamera = cameraSite.extend({ fromM: z.number(), spanM: z.number() });
export type TracksideCamera = z.output<typeof tracksideCamera>;

const position = { x: -441, y: -35, z: 12 };
const pose = { position, heading: 90, pitch: -10, roll: 0, fov: 60 };

export const cameraCommands = {
  'camera.take': command({
    summary: 'Puts any shot on air, by a cut or by a move that lasts `moveMs`.',
    body: z.object({ shot: shotSchema, moveMs: moveMs.default(0) }),
    example: { shot: { kind: 'helicopter', plid: 1 }, moveMs: 2000 },
  }),
  'camera.view': command({
    summary: "Short form of `camera.take`: cuts to a car in one of the game's own views.",
    body: viewOfCar,
    example: { plid: 1, view: 'tv' },
  }),
  'camera.move': command({
    summary: 'Short form of `camera.take`: moves the free camera to a pose over a time; 0 is a cut.',
    body: poseSchema.extend({ durationMs: moveMs.default(0) }),
    example: { ...pose, durationMs: 2000 },
  }),
  'camera.track': command({
    summary: 'Short form of `camera.take`: follows a car, or a pair, with the trackside cameras.',
    body: subjects,
    example: { plid: 1 },
  }),
  'camera.helicopter': command({
    summary: 'Short form of `camera.take`: follows a car, or a pair, from the air.',
    body: subjects,
    example: { plid: 1 },
  }),
  'path.play': command({
    summary: 'Short form of `camera.take`: plays a saved camera path. It stops at the last key unless the path loops.',
    body: pathOfCar,
    example: { name: 'Grid walk' },
  }),
  'camera.release': bareCommand('Stops driving the camera and hands it back to the game.'),
  'camera.grab': bareCommand("Answers with the pose of the game's free camera.", z.object({ pose: poseSchema })),
  'position.save': command({
    summary: "Stores a pose for this track: the game's free camera unless one is given. A known name is replaced.",
    body: z.object({ name: label.optional(), pose: poseSchema.optional() }),
    example: { name: 'Turn 1', pose },
    result: storedPosition,
  }),
  'position.take': command({
    summary: 'Short form of `camera.take`: moves the camera to a stored position over a time; 0 is a cut.',
    body: z.object({ name: label, durationMs: moveMs.default(0) }),
    example: { name: 'Turn 1', durationMs: 2000 },
  }),
  'position.delete': command({
    summary: 'Deletes a stored position.',
    body: z.object({ name: label }),
    example: { name: 'Turn 1' },
  }),
  'trackside.add': command({
    summary: 'Adds a trackside camera.',
    body: z.object({ position: positionSchema }),
    example: { position },
    result: z.object({ id: cameraId }),
  }),
  'trackside.move': command({
    summary: 'Moves a trackside camera.',
    body: cameraSite,
    example: { id: '1', position },
  }),
  'trackside.delete': command({
    summary: 'Deletes a trackside camera. Its neighbours take over its stretch.',
    body: z.object({ id: cameraId }),
    example: { id: '1' },
  }),
  'trackside.save': command({
    summary: "Replaces all of this track's trackside cameras.",
    body: z.object({
      cameras: z
        .array(cameraSite.partial({ id: true }))
        .min(1)
        .max(MAX_TRACKSIDE_CAMERAS),
    }),
    example: { cameras: [{ position }] },
  }),
  'trackside.regenerate': bareCommand(
    "Drops the changes made to this track's trackside cameras and places them afresh.",
  ),
};

export const cameraChannels = {
  programme: channel({
    summary: 'The shot on air, who chose it and why.',
    audience: 'public',
    value: programme,
  }),
  lens: channel({
    summary: 'The pose of the camera on air; null when it is not known.',
    value: lens.nullable(),
    everyMs: 33,
  }),
  positions: channel({
    summary: "This track's stored camera positions.",
    value: z.array(storedPosition),
  }),
  trackside: channel({
    summary: "This track's trackside cameras in lap order, and whether the user has changed them.",
    value: z.object({ cameras: z.array(tracksideCamera), edited: z.boolean() }),
  }),
};
