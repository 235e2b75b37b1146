import { z } from 'zod';
import { SESSION_KINDS } from '../game/terms';
import { channel } from './define';
import { resultsStage, type TimingRow } from './race';

export const resultId = z.string().regex(/^\w{1,64}$/, 'Not the id of a kept session');

export const keptResult = z.object({
  id: resultId,
  endedAt: z.iso.datetime(),
  track: z.string(),
  kind: z.enum(SESSION_KINDS),
  /** From the demo or a recording. */
  rehearsal: z.boolean(),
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

export interface SessionResult extends Omit<KeptResult, 'cars' | 'lapsDriven' | 'winner'> {
  /** In order. */
  rows: ResultRow[];
  /** Oldest first. */
  decisions: Decision[];
}

export const resultsChannels = {
  keptResults: channel({
    summary: 'The sessions whose results are kept, newest first.',
    kind: 'state',
    audience: 'crew',
    value: z.array(keptResult),
  }),
};
