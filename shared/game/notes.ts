// What Gantry knows of a session that no recorded packet says. A recording keeps these beside the packets.
import { z } from 'zod';
import { controlState, raceEvent } from '../protocol/race';
import { PENALTY_KINDS } from './terms';

const controlNote = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('control'),
    state: controlState,
    /** The safety car is about to come in. */
    ending: z.boolean().optional(),
    /** It comes from the league's number of formation laps. */
    automatic: z.boolean().optional(),
    /** When it really took effect, if that went by unseen. */
    sinceMs: z.number().optional(),
    /** For how long the cars had shown this state before it was called. */
    lateByMs: z.number().min(0).optional(),
  }),
  z.object({
    type: z.literal('calledPenalty'),
    plid: z.number(),
    penalty: z.enum(PENALTY_KINDS),
    seconds: z.number().nullable(),
    title: z.string(),
    cause: z.string(),
  }),
  z.object({ type: z.literal('penaltyCleared'), plid: z.number() }),
]);
export type ControlNote = z.output<typeof controlNote>;

/** An event that was read from motion, which a journal has too few positions to find again. */
const eventNote = z.object({
  type: z.literal('event'),
  event: raceEvent,
  plids: z.array(z.number()),
  /** Where it happened, from which its corner is found. */
  point: z.object({ x: z.number(), y: z.number(), z: z.number() }).optional(),
});

/** These cars' latest events of these kinds were only the field being slowed or stopped. */
const falseAlarmNote = z.object({
  type: z.literal('falseAlarm'),
  kinds: z.array(z.string()),
  plids: z.array(z.number()),
});

export const noteSchema = z.union([controlNote, eventNote, falseAlarmNote]);
export type Note = z.output<typeof noteSchema>;

export type MotionNote = Exclude<Note, ControlNote>;

export const isFromMotion = (note: Note): note is MotionNote => note.type === 'event' || note.type === 'falseAlarm';
