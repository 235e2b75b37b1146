// How close each pair of rivals is to changing places, from where the two cars are on the road. Timing gaps are too
// coarse for this: a pass is decided within a car's length.
import type { CarPosition } from '../../../shared/game/events';
import { signedDegrees, toRadians } from '../../../shared/maths';
import type { TimingRow } from '../../../shared/protocol/race';

export interface Fight {
  front: TimingRow;
  behind: TimingRow;
  gapS: number;
  /** From 0 to 1: how likely the place is to change hands in the next few seconds. */
  threat: number;
  /** From 0 to 1: how good it is to watch even if nothing comes of it. */
  closeness: number;
  /** The cars overlap, and the one behind is gaining fast enough to get by. */
  alongside: boolean;
  /** When `front` got ahead, if that was seen. */
  passedAtMs: number | undefined;
}

interface PairState {
  /** Seconds by which the car with the lower PLID leads, now and as a trailing average. */
  leadS: number;
  olderLeadS: number;
  seenAtMs: number;
  passedAtMs: number | undefined;
  fight: Fight;
}

/** The order is settled only after a pass, so neighbours on the road can be this many rows apart. */
const ROWS_APART = 3;
const REACH_M = 90;
const SAME_LAP_MS = 8000;
const RACING_SPEED = 5;
/** A car slower by this many metres a second is only braking first, or is in trouble, which is a story of its own. */
const EVEN_SPEED = 10;
const TREND_MS = 500;
/** How far ahead the gap is forecast. The forecast is good to `DOUBT_S`, plus this share of the gap. */
const LOOK_AHEAD_S = 4;
const DOUBT_S = 0.02;
const DOUBT_SHARE = 0.2;
/** About two car lengths. From further back a fast approach mostly ends behind the other car. */
const STRIKING_GAP_S = 0.2;
/** With their middles this close along the road, two cars overlap. */
const OVERLAP_M = 4.5;
const LAG_PATIENCE_MS = 2500;

const isRacing = (car: CarPosition): boolean => car.speed > RACING_SPEED;

/** How far `a` is ahead of `b`, along the way that the two are going. */
function metresAhead(a: CarPosition, b: CarPosition): number | undefined {
  const x = a.x - b.x;
  const y = a.y - b.y;
  const turn = signedDegrees(a.direction - b.direction);
  if (Math.hypot(x, y) > REACH_M || Math.abs(turn) > 100) return undefined;
  const way = toRadians(b.direction + turn / 2);
  return y * Math.cos(way) - x * Math.sin(way);
}

/** Each car with the next few of its class that are on the same lap. */
function* rivals(rows: readonly TimingRow[]): Generator<[TimingRow, TimingRow]> {
  const ahead = new Map<string, TimingRow[]>();
  for (const row of rows) {
    const apart = row.classIntervalLaps > 0 || (row.classIntervalMs ?? 0) > SAME_LAP_MS;
    const group = apart ? [] : (ahead.get(row.className) ?? []);
    if (row.status === 'running') for (const other of group) yield [other, row];
    ahead.set(row.className, row.status === 'running' ? [...group.slice(1 - ROWS_APART), row] : group);
  }
}

export class Fights {
  #pairs = new Map<number, PairState>();

  forget(): void {
    this.#pairs.clear();
  }

  update(nowMs: number, rows: readonly TimingRow[], cars: ReadonlyMap<number, CarPosition>): Fight[] {
    const before = this.#pairs;
    this.#pairs = new Map();
    for (const pair of rivals(rows)) {
      const [first, second] = pair[0].plid < pair[1].plid ? pair : [pair[1], pair[0]];
      const key = first.plid * 256 + second.plid;
      const a = cars.get(first.plid);
      const b = cars.get(second.plid);
      const known = before.get(key);
      if (!a || !b) continue;
      // A lagging car stands still in the data, and must not look as if it were being passed.
      const frozen = a.lagging || b.lagging;
      const kept = known && nowMs - known.seenAtMs < LAG_PATIENCE_MS ? known : undefined;
      const state = frozen ? kept : measure(nowMs, [first, a], [second, b], kept);
      if (state) this.#pairs.set(key, state);
    }
    return [...this.#pairs.values()].map(({ fight }) => fight);
  }
}

/** `closingRate` is in seconds a second. */
function passChance(gapS: number, closingRate: number): number {
  const getsLevel = 1 / (1 + Math.exp((gapS - closingRate * LOOK_AHEAD_S) / (DOUBT_S + DOUBT_SHARE * gapS)));
  return getsLevel / (1 + gapS / STRIKING_GAP_S);
}

type Rival = [TimingRow, CarPosition];

function measure(
  nowMs: number,
  [first, a]: Rival,
  [second, b]: Rival,
  known: PairState | undefined,
): PairState | undefined {
  const aheadM = isRacing(a) && isRacing(b) ? metresAhead(a, b) : undefined;
  if (aheadM === undefined) return undefined;
  const speed = (a.speed + b.speed) / 2;
  // In seconds, a gap stays the same through braking and acceleration; in metres it does not.
  const leadS = aheadM / speed;
  const blend = known ? 1 - Math.exp((known.seenAtMs - nowMs) / TREND_MS) : 1;
  const olderLeadS = (known?.olderLeadS ?? 0) * (1 - blend) + leadS * blend;
  const closingRate = (Math.sign(leadS) * (olderLeadS - leadS) * 1000) / TREND_MS;
  const passedAtMs = known && leadS >= 0 !== known.leadS >= 0 ? nowMs : known?.passedAtMs;

  const gapS = Math.abs(leadS);
  const soonS = gapS - closingRate * LOOK_AHEAD_S;
  // The trend of the gap is steady but late. The difference in speed shows a dive at once, but also any braking.
  const speedRate = (Math.sign(leadS) * (b.speed - a.speed)) / speed;
  const evenlyMatched = Math.abs(b.speed - a.speed) < EVEN_SPEED;
  const threat = evenlyMatched ? (passChance(gapS, closingRate) + passChance(gapS, speedRate)) / 2 : 0;
  const alongside = Math.abs(aheadM) < OVERLAP_M && soonS < 0;
  const [front, behind] = leadS >= 0 ? [first, second] : [second, first];
  const fight = {
    front,
    behind,
    gapS,
    threat,
    alongside,
    closeness: Math.exp(-Math.max(0, soonS) / 0.6) * Math.exp(-gapS / 2),
    passedAtMs,
  };
  return { leadS, olderLeadS, seenAtMs: nowMs, passedAtMs, fight };
}
