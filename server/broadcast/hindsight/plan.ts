// Auto's shots for a whole scanned replay.
import type { DirectorStyle } from '../../../shared/protocol/director';
import type { Work } from '../../track/slices';
import { momentsOf, type Moment } from './moments';
import { leaderAt, runOf, type Scan } from './scan';
import { chooseSightings, PLANNED_HOLD_MS, subjectsOf, type Subject } from './subjects';

export interface PlanOptions {
  style: DirectorStyle;
  favouredPlids: number[];
  ignoredPlids: number[];
}

export interface PlannedShot {
  fromMs: number;
  toMs: number;
  /** From when it has to be on air. */
  neededMs: number;
  plid: number;
  /** The other car of the moment. */
  otherPlid: number | undefined;
  angle: 'track' | 'helicopter' | 'cockpit' | 'follow';
}

const FAVOUR = 2.5;
/** The mean time on one car, with a margin over 10 s for the live director's share of the race. */
const MEAN_HOLD_MS = 11_500;
/** Each is tried in turn, until the plan is calm enough. */
const CUT_COSTS = [0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2.5];

/** How long one camera stays on the same car. */
const ANGLE_MS: Record<DirectorStyle, number> = { calm: 20_000, lively: 10_000 };
const OUTSIDE = ['track', 'track', 'helicopter', 'track'] as const;
const ON_BOARD = ['cockpit', 'follow'] as const;
/** A moment's own camera is on air this long before it. */
const SETTLE_MS = 3000;

const VISIT = { everyMs: 30_000, lastsMs: 8000, worth: 0.3 };
const LEADER_EVERY = 4;

/** The leader and the favoured cars are looked in on even when nothing happens to them. */
function* visits(scan: Scan, favouredPlids: number[]): Work<Moment[]> {
  const found: Moment[] = [];
  const startMs = scan.laps[0]?.timeMs ?? 0;
  const endMs = scan.events.find(({ kind }) => kind === 'finish')?.timeMs ?? scan.laps.at(-1)?.timeMs ?? 0;
  for (let turn = 1, fromMs; (fromMs = startMs + turn * VISIT.everyMs) < endMs; turn++) {
    const toMs = fromMs + VISIT.lastsMs;
    const favoured = turn % 2 === 1 ? favouredPlids[(turn >> 1) % favouredPlids.length] : undefined;
    const run = turn % LEADER_EVERY === 0 ? leaderAt(scan, fromMs) : runOf(scan, favoured, fromMs);
    if (run && run.toMs > toMs) found.push({ kind: 'other', fromMs, toMs, plids: [run.plid], ...VISIT, text: '' });
    yield;
  }
  return found;
}

const meanHoldMs = (subjects: Subject[]): number =>
  subjects.reduce((sum, { fromMs, toMs }) => sum + toMs - fromMs, 0) / subjects.length;

/** A camera changes only between moments. A long wait for one is spent on board. */
function* shotsOf(subjects: Subject[], angleMs: number): Work<PlannedShot[]> {
  const shots: PlannedShot[] = [];
  let outside = 0;
  let onBoard = 0;
  for (const { plid, moments, ...subject } of subjects) {
    let camera: { angle: PlannedShot['angle']; sinceMs: number } | undefined;
    let { fromMs } = subject;
    for (const [index, moment] of moments.entries()) {
      const later = moments.slice(index + 1);
      const toMs = later.length > 0 ? moment.toMs : subject.toMs;
      const neededMs = Math.min(moment.fromMs, ...later.map((one) => one.fromMs));
      const common = { plid, neededMs, otherPlid: moment.plids.find((other) => other !== plid) };
      const waitEndsMs = neededMs - SETTLE_MS;
      // A new car is first shown from outside, so that the viewer knows where it is.
      const waitMs = Math.max(fromMs, (camera?.sinceMs ?? fromMs) + PLANNED_HOLD_MS);
      if (moment.kind !== 'start' && waitEndsMs - waitMs >= angleMs / 3 + PLANNED_HOLD_MS / 2) {
        shots.push({ ...common, fromMs, toMs: waitMs, angle: camera?.angle ?? 'track' });
        shots.push({ ...common, fromMs: waitMs, toMs: waitEndsMs, angle: ON_BOARD[onBoard++ % ON_BOARD.length]! });
        fromMs = waitEndsMs;
        camera = undefined;
      }
      const mayChange = fromMs <= waitEndsMs && fromMs - (camera?.sinceMs ?? 0) >= angleMs;
      if (!camera || mayChange) {
        const turn = moment.kind === 'finish' ? 'track' : OUTSIDE[outside++ % OUTSIDE.length]!;
        camera = { angle: moment.kind === 'start' ? 'helicopter' : turn, sinceMs: fromMs };
      }
      shots.push({ ...common, fromMs, toMs, angle: camera.angle });
      fromMs = toMs;
      yield;
    }
  }
  return shots.filter(({ fromMs, toMs }) => toMs > fromMs);
}

/** In order of time, with holes where nothing happens for long. */
export function* planShots(scan: Scan, { style, favouredPlids, ignoredPlids }: PlanOptions): Work<PlannedShot[]> {
  const moments = scan.racing ? yield* visits(scan, favouredPlids) : [];
  for (const moment of momentsOf(scan)) {
    // Outside races, the laps that matter can be seen coming, and only an accident cannot.
    if (scan.racing || moment.kind === 'crash') moments.push(moment);
    yield;
  }
  const weightOf = (plid: number): number =>
    ignoredPlids.includes(plid) ? 0 : favouredPlids.includes(plid) ? FAVOUR : 1;
  let subjects: Subject[] = [];
  for (const cutCost of CUT_COSTS) {
    subjects = subjectsOf(yield* chooseSightings(moments, weightOf, cutCost));
    if (subjects.length === 0 || meanHoldMs(subjects) >= MEAN_HOLD_MS) break;
  }
  return yield* shotsOf(subjects, ANGLE_MS[style]);
}
