// What is kept of a session: its facts and the stewards' decisions. Places and gaps are worked out when it is read.
import { z } from 'zod';
import { SESSION_KINDS } from '../../../shared/game/terms';
import {
  controlState,
  raceChannels,
  resultsStage,
  type CarHistory,
  type RaceEvent,
  type TimingRow,
} from '../../../shared/protocol/race';
import { decision, resultId, verdict } from '../../../shared/protocol/results';
import type { Outcome } from '../../race/classification';

const ms = z.number();
const maybeMs = ms.nullable();
const text = z.string().nullable();

const lap = z.object({
  lap: z.number(),
  lapMs: maybeMs,
  sectorsMs: z.array(maybeMs),
  endedAtMs: ms,
  position: z.number().nullable(),
  gapMs: maybeMs,
  driver: z.string(),
  pitted: z.boolean(),
  control: controlState.exclude(['green']).optional(),
});
export type KeptLap = z.output<typeof lap>;

const car = z.object({
  id: z.string(),
  name: z.string(),
  displayName: z.string(),
  userName: z.string(),
  ai: z.boolean(),
  number: text,
  team: text,
  country: text,
  colour: text,
  car: z.string(),
  className: z.string(),
  gridPosition: z.number().nullable(),
  status: raceChannels.standings.value.element.shape.status,
  stops: z.number(),
  state: z.enum(['finished', 'racing', 'stopped']),
  laps: z.number(),
  bestLapMs: maybeMs,
  lastLapAtMs: maybeMs,
  gapMs: maybeMs,
  lapsDown: z.number(),
  result: z
    .object({
      totalMs: ms,
      penaltyMs: ms,
      confirmed: z.boolean(),
      disqualified: z.boolean(),
      position: z.number().nullable(),
    })
    .nullable(),
  history: z.object({
    /** With those from before its count began again or was cut. */
    laps: z.array(lap),
    stops: z.array(z.object({ lap: z.number(), atMs: ms, laneMs: maybeMs, stopMs: maybeMs })),
    stints: z.array(
      z.object({ driver: z.string(), userName: z.string(), fromLap: z.number(), toLap: z.number().nullable() }),
    ),
  }),
  /** The ids that its live row had after restarts of Gantry. A decision may name it by any. */
  laterIds: z.array(z.string()).optional(),
  /** It turned out not to be a competitor, as when the roster made it an official's. */
  withdrawn: z.literal(true).optional(),
});
export type KeptCar = z.output<typeof car>;

/** Only what all kinds share is checked, so that a new kind of event needs no new format. */
const anyEvent = z.looseObject({ id: z.string(), kind: z.string(), timeMs: ms, cars: z.array(z.string()) });

const facts = z.object({
  session: z.object({
    kind: z.enum(SESSION_KINDS),
    track: z.string(),
    laps: z.number().nullable(),
    durationMs: maybeMs,
    sectorCount: z.number(),
    results: resultsStage,
    /** How far the game's clock had got. */
    timeMs: ms,
    over: z.boolean(),
  }),
  /** In their order on the road. */
  cars: z.array(car),
  events: z.array(anyEvent as unknown as z.ZodType<RaceEvent>),
});
export type SessionFacts = z.output<typeof facts>;

export const sessionRecord = facts.extend({
  id: resultId,
  endedAt: z.iso.datetime(),
  /** `rehearsal` is the demo or a recording. */
  source: z.enum(['live', 'replay', 'rehearsal']),
  decisions: z.array(decision),
  /** By event id. */
  verdicts: z.record(z.string(), verdict),
});
export type SessionRecord = z.output<typeof sessionRecord>;

export const competitors = ({ cars }: SessionFacts): KeptCar[] => cars.filter(({ withdrawn }) => !withdrawn);
export const lapsDriven = ({ cars }: SessionFacts): number => cars.reduce((sum, { laps }) => sum + laps, 0);

export function keptCar(row: TimingRow, outcome: Outcome, history: Omit<CarHistory, 'id'> | undefined): KeptCar {
  const { id, name, displayName, userName, ai, number, team, country, colour, car, gridPosition, status, stops } = row;
  const { className, state, laps, bestLapMs, lastLapAtMs, gapMs, lapsDown, result } = outcome;
  const identity = { id, name, displayName, userName, ai, number, team, country, colour, car, className };
  const progress = { gridPosition, status, stops, state, laps, bestLapMs, lastLapAtMs, gapMs, lapsDown, result };
  const kept = { laps: history?.laps ?? [], stops: history?.stops ?? [], stints: history?.stints ?? [] };
  return { ...identity, ...progress, history: kept };
}
