// What a scan knows of a replay. Times are on the race's clock.
import { z } from 'zod';
import { raceEvent } from '../../../shared/protocol/race';
import { replayKey } from '../replay/perReplay';

export const MAX_SCANS = 20;

const scanEvent = z.object({
  /** A race event's kind. A scan outlives the version of Gantry that made it, so any word is taken. */
  kind: z.string(),
  timeMs: z.number(),
  lap: z.number(),
  text: z.string(),
  /** For a title in the league's language. Older scans have none, and one that no longer fits is left out. */
  source: raceEvent.optional().catch(undefined),
  /** The main car first. */
  plids: z.array(z.int()),
  /** The place in its class that was at stake. */
  position: z.number(),
  severity: z.string().optional(),
  /** Of a pass: how much faster the one car was than the other, in m/s. */
  faster: z.number().optional(),
});
export type ScanEvent = z.output<typeof scanEvent>;

/** One car's time on the track, until it went to the garage or left. */
const run = z.object({
  plid: z.int(),
  name: z.string(),
  fromMs: z.number(),
  toMs: z.number(),
  /** Each change of its place in its class, as [time, place]. */
  places: z.array(z.tuple([z.number(), z.number()])),
});
export type Run = z.output<typeof run>;

const scan = z.object({
  track: z.string(),
  racing: z.boolean(),
  /** Both are in order of time. */
  laps: z.array(z.object({ lap: z.number(), timeMs: z.number() })),
  events: z.array(scanEvent),
  runs: z.array(run),
});
export type Scan = z.output<typeof scan>;

export const scansFileSchema = z.array(replayKey.extend(scan.shape));
export type ScansFile = z.output<typeof scansFileSchema>;

export const placeAt = ({ places }: Run, timeMs: number): number =>
  (places.findLast(([atMs]) => atMs <= timeMs) ?? places[0])?.[1] ?? 0;

export const runsAt = ({ runs }: Pick<Scan, 'runs'>, timeMs: number): Run[] =>
  runs.filter(({ fromMs, toMs }) => fromMs <= timeMs && timeMs <= toMs);

export const runOf = (scan: Pick<Scan, 'runs'>, plid: number | undefined, timeMs: number): Run | undefined =>
  runsAt(scan, timeMs).find((one) => one.plid === plid);

export const leaderAt = (scan: Scan, timeMs: number): Run | undefined =>
  runsAt(scan, timeMs).find((one) => placeAt(one, timeMs) === 1);

/** The leader's lap. */
export const lapAt = ({ laps }: Scan, timeMs: number): number => laps.findLast((one) => one.timeMs <= timeMs)?.lap ?? 1;
