import { z } from 'zod';
import { channel, command, label } from './define';
import { decision, keptResult, resultId } from './results';

export const MAX_ROUNDS = 100;

const points = z.number().min(0).max(10_000);
/** For first place, second place and so on. */
const scale = z.array(points).max(100);
const weight = z.number().min(0).max(100);

export const pointsSettings = z.object({
  /** In each class. */
  points: scale,
  /** For the classes that have a scale of their own. */
  classPoints: z.array(z.object({ className: label, points: scale })).max(50),
  pole: points,
  fastestLap: points,
  /** Multiplies the points of the race under way, and of a round as it is added. */
  weight,
  /** How many of each driver's worst rounds do not count. */
  drop: z.int().min(0).max(MAX_ROUNDS),
  /** How many of a team's cars score in a round; 0 is all. */
  teamCars: z.int().min(0).max(48),
  /** Whether the race under way is added to the table. */
  live: z.boolean(),
  onAir: z.enum(['drivers', 'teams']),
});
export type PointsSettings = z.output<typeof pointsSettings>;

const maybeNumber = z.number().nullable();
const maybeText = z.string().nullable();

const summaryRow = z.object({
  id: z.string(),
  position: z.number(),
  classPosition: z.number(),
  number: maybeText,
  name: z.string(),
  displayName: z.string(),
  userName: z.string(),
  ai: z.boolean(),
  /** Everyone who drove it, the first driver first. */
  drivers: z.array(z.object({ name: z.string(), userName: z.string() })),
  team: maybeText,
  colour: maybeText,
  className: z.string(),
  gridPosition: maybeNumber,
  laps: z.number(),
  totalMs: maybeNumber,
  penaltyMs: z.number(),
  gapMs: maybeNumber,
  lapsDown: z.number(),
  bestLapMs: maybeNumber,
  hasFastestLap: z.boolean(),
  classified: z.boolean(),
  disqualified: z.boolean(),
});
export type SummaryRow = z.output<typeof summaryRow>;

/** As much of a result as is scored and published. */
export const resultSummary = keptResult
  .pick({ id: true, endedAt: true, track: true, kind: true, rehearsal: true, results: true })
  .extend({
    rows: z.array(summaryRow),
    decisions: z.array(decision.pick({ car: true, reason: true, addMs: true, addLaps: true, disqualify: true })),
  });
export type ResultSummary = z.output<typeof resultSummary>;

export const roundSettings = z.object({
  name: label,
  weight,
  /** Whether pole position scores. It should not on a reversed grid. */
  pole: z.boolean(),
});

const seasonRound = roundSettings.extend({
  /** Of its result. */
  id: resultId,
  endedAt: z.string(),
  /** Its result has been deleted or damaged. It still counts as it last stood. */
  missing: z.boolean(),
});
export type SeasonRound = z.output<typeof seasonRound>;

const roundScore = z.object({
  points: z.number(),
  /** In its class. Null if it was absent or not classified; a team has its best car's. */
  place: maybeNumber,
  started: z.boolean(),
  dropped: z.boolean(),
});
export type RoundScore = z.output<typeof roundScore>;

const tableRow = z.object({
  key: z.string(),
  /** In its class. */
  position: z.number(),
  name: z.string(),
  team: maybeText,
  className: z.string(),
  points: z.number(),
});

const seasonRow = tableRow.extend({
  userName: z.string(),
  colour: maybeText,
  /** From the imported table. */
  opening: z.number(),
  /** One for each round. */
  rounds: z.array(roundScore),
});
export type SeasonRow = z.output<typeof seasonRow>;

const season = z.object({ rounds: z.array(seasonRound), drivers: z.array(seasonRow), teams: z.array(seasonRow) });
export type Season = z.output<typeof season>;

/** `points` includes the race on show. */
const championshipRow = tableRow.extend({
  /** Its row in this session. */
  car: maybeText,
  /** What the race on show is worth, before any round is dropped. */
  gained: z.number(),
  placesGained: z.number(),
});
export type ChampionshipRow = z.output<typeof championshipRow>;

const round = z.object({ session: resultId });
const EXAMPLE_ROUND = '3e93bb0a9f0a';

export const championshipCommands = {
  'championship.configure': command({
    summary: 'Sets how points are scored, and which table the standings graphic shows.',
    body: pointsSettings.partial(),
    example: { points: [25, 18, 15, 12, 10, 8, 6, 4, 2, 1], fastestLap: 1 },
  }),
  'championship.addRound': command({
    summary: 'Adds a kept race to the season. Without `session`, it is the race on show.',
    body: round.extend(roundSettings.shape).partial(),
    example: { session: EXAMPLE_ROUND },
  }),
  'championship.setRound': command({
    summary: "Changes a round's name or weight, or whether its pole position scores.",
    body: round.extend(roundSettings.partial().shape),
    example: { session: EXAMPLE_ROUND, weight: 2 },
  }),
  'championship.removeRound': command({
    summary: 'Takes a round out of the season. Its result is still kept.',
    body: round,
    example: { session: EXAMPLE_ROUND },
  }),
  'championship.clear': command({
    summary: 'Removes the imported table and, unless `keepRounds` is set, takes every round out of the season.',
    body: z.object({ keepRounds: z.boolean().optional() }),
    example: {},
  }),
};

export const championshipChannels = {
  championship: channel({
    audience: 'public',
    summary: 'The championship standings by class, with the race under way added.',
    value: z.object({ settings: pointsSettings, counting: z.boolean(), rows: z.array(championshipRow) }),
    everyMs: 1000,
  }),
  season: channel({
    audience: 'public',
    summary: "The season's rounds, and the drivers' and teams' tables after them.",
    value: season,
    everyMs: 100,
  }),
  pastResults: channel({
    audience: 'public',
    summary: "The results of the season's rounds and of the latest ten races and qualifying sessions, by id.",
    value: z.record(z.string(), resultSummary),
    everyMs: 1000,
  }),
};
