import { z } from 'zod';
import { SESSION_KINDS } from '../game/terms';
import { channel, command } from './define';
import { resultsStage, type RaceEvent, type TimingRow } from './race';

export const resultId = z.string().regex(/^\w{1,64}$/, 'Not the id of a kept session');

export const keptResult = z.object({
  id: resultId,
  endedAt: z.iso.datetime(),
  track: z.string(),
  kind: z.enum(SESSION_KINDS),
  /** From the demo or a recording. */
  rehearsal: z.boolean(),
  /** Timed from a replay, and never seen live. */
  replay: z.boolean().default(false),
  /** How many the stewards have made. */
  decisions: z.number().default(0),
  cars: z.number(),
  /** By all cars together. */
  lapsDriven: z.number(),
  winner: z.string(),
  results: resultsStage,
});
export type KeptResult = z.output<typeof keptResult>;

export const decision = z.object({
  id: z.string(),
  car: z.string(),
  reason: z.string(),
  addMs: z.number(),
  addLaps: z.number(),
  disqualify: z.boolean(),
  madeAt: z.iso.datetime(),
  /** The incident that it settles. */
  incident: z.string().optional(),
});
export type Decision = z.output<typeof decision>;

export const resultRules = z.object({
  /** A car that does not finish is classified with this share of the winner's laps. With null it never is. */
  classifiedPercent: z.number().min(0).max(100).nullable(),
});
export type ResultRules = z.output<typeof resultRules>;

/** What the stewards can change of a car's result. */
export interface Placing {
  position: number;
  classPosition: number;
  laps: number;
  /** With every penalty. Null for a car that has not finished. */
  totalMs: number | null;
  penaltyMs: number;
  bestLapMs: number | null;
  disqualified: boolean;
  /** Only a classified car scores. */
  classified: boolean;
}

type Identity = 'id' | 'name' | 'displayName' | 'userName' | 'ai' | 'number' | 'team' | 'country' | 'colour' | 'car';

/** One car of a result, with the stewards' decisions applied. */
export interface ResultRow
  extends
    Placing,
    Pick<TimingRow, Identity | 'className' | 'gridPosition' | 'status' | 'stops' | 'gapMs' | 'lapsDown'> {
  /** Everyone who drove it, the first driver first. */
  drivers: { name: string; userName: string }[];
  /** Of its class. */
  hasFastestLap: boolean;
  /** Whether the game has confirmed its own result. */
  confirmed: boolean;
  /** The result without any decision. */
  game: Placing;
}

export interface SessionResult extends Omit<KeptResult, 'cars' | 'lapsDriven' | 'winner' | 'replay' | 'decisions'> {
  /** In order. */
  rows: ResultRow[];
  /** Oldest first. */
  decisions: Decision[];
}

export const verdict = z.enum(['investigating', 'noAction']);

export interface Incident extends Pick<RaceEvent, 'id' | 'kind' | 'timeMs' | 'lap' | 'cars' | 'text'> {
  verdict: z.output<typeof verdict> | 'decided' | null;
  /** The decision that a time penalty typed in chat asks for. */
  proposal: Pick<Decision, 'addMs' | 'reason'> | null;
}

/** The answer of `GET /api/stewards`. */
export interface StewardsSheet extends Pick<SessionResult, 'kind' | 'rows' | 'decisions'> {
  onShow: boolean;
  /** Oldest first. */
  incidents: Incident[];
}

const DAY_MS = 86_400_000;
const MAX_REASON = 500;
const id = z.string().min(1).max(200);
const session = id.optional();
const onAir = z.boolean().optional();

export const resultsCommands = {
  'results.amend': command({
    summary:
      "Makes a stewards' decision on the row `car`, in a kept `session` or the present one. Decisions add up. `incident` ties it to an incident, and `onAir` shows a banner.",
    body: z
      .object({
        session,
        car: id,
        reason: z.string().trim().min(1, 'Give a reason').max(MAX_REASON),
        addMs: z.number().min(-DAY_MS).max(DAY_MS).overwrite(Math.round).optional(),
        addLaps: z.int().min(-1000).max(1000).optional(),
        disqualify: z.boolean().optional(),
        incident: id.optional(),
        onAir,
      })
      .refine(
        ({ addMs, addLaps, disqualify }) => Boolean(addMs || addLaps || disqualify),
        'A decision must add time, give or take laps, or disqualify: give addMs, addLaps or disqualify',
      ),
    example: { car: '3b7393-c74', reason: 'Causing a collision', addMs: 5000 },
    result: z.object({ session: z.string(), decision: z.string() }),
  }),
  'results.undo': command({
    summary: "Takes back a stewards' decision. Without `decision`, the session's latest.",
    body: z.object({ session, decision: id.optional() }),
    example: {},
  }),
  'results.delete': command({
    summary: 'Deletes a kept result. Nothing else does.',
    body: z.object({ session: id }),
    example: { session: 'f1618a5ca10a' },
  }),
  'results.configure': command({
    summary: "Sets the share of the winner's laps with which a car that does not finish is classified. Null is never.",
    body: resultRules,
    example: { classifiedPercent: 75 },
  }),
  'stewards.mark': command({
    summary: 'Marks an incident `investigating` or `noAction`, or clears the mark with null. `onAir` shows a banner.',
    body: z.object({ session, incident: id, verdict: verdict.nullable(), onAir }),
    example: { incident: '3b7393-s9-14', verdict: 'investigating', onAir: true },
  }),
  'stewards.show': command({
    summary: 'Shows an incident in the loaded replay, starting 5 s before it.',
    body: z.object({ session, incident: id }),
    example: { incident: '3b7393-s9-14' },
  }),
};

export const resultsChannels = {
  resultRules: channel({
    summary: 'When a car that does not finish is classified.',
    kind: 'state',
    audience: 'crew',
    value: resultRules,
  }),
  keptResults: channel({
    summary: 'The sessions whose results are kept, newest first.',
    kind: 'state',
    audience: 'crew',
    value: z.array(keptResult),
    everyMs: 250,
  }),
};
