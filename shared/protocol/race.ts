// Every `…AtMs` and `timeMs` is on the game's clock.
import { z } from 'zod';
import {
  CONTROL_STATES,
  PENALTY_KINDS,
  PENALTY_REASONS,
  SESSION_KINDS,
  TYRES,
  VIEWS,
  type ControlState,
} from '../game/terms';
import { cornerPlace } from './corners';
import { channel, command } from './define';

const ms = z.number();
const maybeMs = ms.nullable();

/** Purple, green and yellow: the best of the class, the car's own best, or neither. */
const rank = z.enum(['overall', 'personal', 'slower']);
export const ratedTime = z.object({ ms, rank });
export type Rank = z.output<typeof rank>;

const standing = z.object({
  /** Never reused, unlike `plid`. */
  id: z.string(),
  plid: z.number(),
  position: z.number(),
  name: z.string(),
  userName: z.string(),
  number: z.string().nullable(),
  car: z.string(),
  laps: z.number(),
  lastLapMs: maybeMs,
  bestLapMs: maybeMs,
  stops: z.number(),
  /** To the row above, and to the leader. Outside races, between best laps. */
  intervalMs: maybeMs,
  gapMs: maybeMs,
  lapsDown: z.number(),
  status: z.enum(['running', 'pit', 'garage', 'finished', 'out']),
});
export type Standing = z.output<typeof standing>;

const timingRow = standing.extend({
  /** `name` without a leading car number, for pages that show the number beside it. */
  displayName: z.string(),
  shortName: z.string(),
  team: z.string().nullable(),
  /** ISO 3166 alpha-2, in capitals. */
  country: z.string().nullable(),
  /** `#rrggbb`. */
  colour: z.string().nullable(),
  ai: z.boolean(),
  /** Whole laps behind the row above. */
  intervalLaps: z.number(),
  className: z.string(),
  classPosition: z.number(),
  classIntervalMs: maybeMs,
  classIntervalLaps: z.number(),
  classGapMs: maybeMs,
  classLapsDown: z.number(),
  gridPosition: z.number().nullable(),
  placesGained: z.number().nullable(),
  /** Outside races only. */
  lapState: z.enum(['out', 'flying', 'in']).nullable(),
  lapStartedAtMs: maybeMs,
  /** On a flying lap, against the best lap of its class at this spot; negative is faster. */
  deltaMs: maybeMs,
  lastLapRank: rank.nullable(),
  hasFastestLap: z.boolean(),
  /** Of the lap under way; until its first sector ends, of the lap before. */
  sectors: z.array(ratedTime.nullable()),
  bestSectorsMs: z.array(maybeMs),
  /** The latest visit to the pit lane. */
  pit: z.object({ enteredAtMs: ms, stoppedAtMs: maybeMs, stopMs: maybeMs, exitedAtMs: maybeMs }).nullable(),
  tyres: z.object({ front: z.enum(TYRES), rear: z.enum(TYRES), laps: z.number().nullable() }).nullable(),
  fuel: z.number().nullable(),
  /** The game's own, or else race control's oldest that is not yet served or cleared. */
  penalty: z.enum(PENALTY_KINDS).nullable(),
  /** Of a penalty from race control: its length, if it has one, and its words. */
  penaltySeconds: z.number().nullable(),
  penaltyText: z.string().nullable(),
  flag: z.enum(['blue', 'yellow']).nullable(),
  /** It has finished, but a penalty or a car that is still racing may change its place. */
  awaitingPlace: z.boolean(),
  /** Whether it would score if the session ended now. */
  classified: z.boolean(),
  /** By the game or the stewards, who need not wait for its finish. */
  disqualified: z.boolean(),
  /** With the stewards' decisions. */
  result: z.object({ totalMs: ms, penaltyMs: ms, confirmed: z.boolean(), disqualified: z.boolean() }).nullable(),
});
export type TimingRow = z.output<typeof timingRow>;

const fastestLap = z.object({ id: z.string(), lapMs: ms, lap: z.number(), sectorsMs: z.array(maybeMs) }).nullable();

export const controlState = z.enum(CONTROL_STATES);

export const resultsStage = z.enum(['none', 'provisional', 'confirmed']);

const session = z.object({
  /** Changes with every new session and restart. */
  id: z.string(),
  kind: z.enum(SESSION_KINDS),
  track: z.string(),
  timeMs: ms,
  /** How fast the clock runs; 0 in a pause or with the link down. */
  rate: z.number(),
  phase: z.enum(['none', 'grid', 'running', 'finalLap', 'finished']),
  /** The leader's lap, from 1. */
  lap: z.number(),
  laps: z.number().nullable(),
  durationMs: maybeMs,
  /** The green light, or the green flag of a rolling start. Null until then. */
  startedAtMs: maybeMs,
  control: controlState,
  /** Race control has said that the safety car is about to come in. */
  controlEnding: z.boolean(),
  /** Another state that the cars plainly show, for the desk to offer. It can be `green`. */
  suspected: controlState.nullable(),
  /** Nobody is racing, by `control` or by `suspected`. Gaps are blank, and there are no battles. */
  neutralised: z.boolean(),
  /** When racing last began again after being neutralised. */
  greenAtMs: maybeMs,
  remainingMs: maybeMs,
  sectorCount: z.number(),
  yellow: z.boolean(),
  results: resultsStage,
  fastestLap,
  /** At least one while there are cars. */
  classes: z.array(z.object({ name: z.string(), cars: z.number(), fastestLap, bestSectorsMs: z.array(maybeMs) })),
});
export type Session = z.output<typeof session>;

/** `cars` are row ids, the main one first. `id` stays the same if a replay passes the moment again. */
const happening = z.object({
  id: z.string(),
  timeMs: ms,
  lap: z.number(),
  cars: z.array(z.string()),
  /** Who drove each of `cars` then, and the main one's class if there are several. Older stored events lack them. */
  names: z.array(z.string()).optional(),
  className: z.string().optional(),
  /** Where a pass or an incident was, if that is at or just after a corner. */
  corner: cornerPlace.optional(),
  /** In English, whatever the league's language. */
  text: z.string(),
});

export const raceEvent = z.discriminatedUnion('kind', [
  happening.extend({ kind: z.enum(['overtake', 'battle']), position: z.number() }),
  happening.extend({ kind: z.literal('contact'), severity: z.enum(['light', 'medium', 'heavy']) }),
  happening.extend({ kind: z.literal('pitStop'), stopMs: maybeMs }),
  happening.extend({ kind: z.literal('fastestLap'), lapMs: ms }),
  happening.extend({
    kind: z.literal('penalty'),
    penalty: z.enum(PENALTY_KINDS),
    reason: z.enum(PENALTY_REASONS),
    /** From race control: its length, and its own words for the penalty and the cause. */
    seconds: z.number().nullable().optional(),
    title: z.string().optional(),
    cause: z.string().optional(),
  }),
  happening.extend({ kind: z.literal('control'), state: controlState, ending: z.boolean() }),
  /** A line from race control that the operator put on air. */
  happening.extend({ kind: z.literal('message'), message: z.string() }),
  happening.extend({ kind: z.literal('start'), rolling: z.boolean().optional() }),
  happening.extend({ kind: z.literal('finish'), position: z.number() }),
  happening.extend({
    kind: z.enum(['spin', 'off', 'slow', 'speeding', 'stopped', 'leadChange', 'finalLap', 'retirement', 'driverSwap']),
  }),
]);
export type RaceEvent = z.output<typeof raceEvent>;

/** Two or more cars of one class fighting for `position`, front car first. */
const battle = z.object({
  id: z.string(),
  cars: z.array(z.string()),
  position: z.number(),
  /** Between each car and the next. */
  gapsMs: z.array(ms),
  /** Milliseconds by which the first gap shrinks each second. */
  closingRate: z.number(),
  sinceMs: ms,
});
export type Battle = z.output<typeof battle>;

export interface LapRecord {
  lap: number;
  lapMs: number | null;
  sectorsMs: (number | null)[];
  endedAtMs: number;
  position: number | null;
  /** To the leader at the line. */
  gapMs: number | null;
  driver: string;
  pitted: boolean;
  /** The state that any of it was driven under, unless all of it was green. Such a lap says nothing of pace. */
  control?: Exclude<ControlState, 'green'>;
}

/** `GET /api/history` answers with one for each car. Laps that Gantry did not see are missing. */
export interface CarHistory {
  id: string;
  laps: LapRecord[];
  stops: { lap: number; atMs: number; laneMs: number | null; stopMs: number | null }[];
  stints: { driver: string; userName: string; fromLap: number; toLap: number | null }[];
}

export const MAX_FORMATION_LAPS = 20;

const timingSettings = z.object({
  /** A driver who drops out of a race and comes back keeps the laps already done. */
  keepLapsOnRejoin: z.boolean(),
  /** `auto` takes the roster's classes where it has some, and otherwise one class for all. */
  classesBy: z.enum(['auto', 'car', 'roster', 'none']),
  /** How many laps of a race are driven before a rolling start. */
  formationLaps: z.int().min(0).max(MAX_FORMATION_LAPS),
});
export type TimingSettings = z.output<typeof timingSettings>;

export const ROLES = ['driver', 'official'] as const;
export type Role = (typeof ROLES)[number];

/** What the roster knows of one LFS user. */
export interface RosterEntry {
  userName: string;
  name: string | null;
  shortName: string | null;
  number: string | null;
  team: string | null;
  className: string | null;
  country: string | null;
  colour: string | null;
  /** Without one, a nickname such as `Safety Car` is an official's, and any other a driver's. */
  role?: Role;
  /** For the crew alone. */
  notes?: string;
}

export const raceCommands = {
  'timing.configure': command({
    summary: 'Changes how rejoins and classes are counted.',
    body: timingSettings.partial(),
    example: { classesBy: 'car' },
  }),
};

export const raceChannels = {
  cars: channel({
    summary: 'One binary frame for each set of positions.',
    kind: 'stream',
    audience: 'public',
    value: z.custom<ArrayBuffer | Uint8Array>(),
  }),
  standings: channel({ audience: 'public', summary: 'The running order.', value: z.array(standing), everyMs: 200 }),
  timing: channel({
    audience: 'public',
    summary: 'The running order with every detail of each car. Live gaps are in whole tenths of a second.',
    value: z.array(timingRow),
    everyMs: 500,
  }),
  session: channel({ audience: 'public', summary: 'The session and its clock.', value: session, everyMs: 250 }),
  battles: channel({ audience: 'public', summary: 'The battles under way.', value: z.array(battle), everyMs: 500 }),
  events: channel({
    audience: 'public',
    summary: 'The latest race events, oldest first.',
    value: z.array(raceEvent),
    everyMs: 250,
  }),
  viewed: channel({
    audience: 'public',
    summary: 'The car and view that the game shows.',
    value: z.object({ plid: z.number().nullable(), view: z.enum(VIEWS).nullable(), freeView: z.boolean() }),
  }),
  telemetry: channel({
    audience: 'public',
    summary: "The viewed car's speed in m/s, with its gear, revs and pedals when the game sends them.",
    value: z
      .object({
        plid: z.number(),
        speed: z.number(),
        gauges: z
          .object({ gear: z.number(), rpm: z.number(), throttle: z.number(), brake: z.number(), clutch: z.number() })
          .nullable(),
        /** In g, from OutSim. */
        forces: z.object({ lateral: z.number(), longitudinal: z.number() }).nullable(),
      })
      .nullable(),
    everyMs: 50,
  }),
  timingSettings: channel({
    summary: 'How rejoins and classes are counted.',
    value: timingSettings,
  }),
};
