import type { Penalty, Tyre } from '../../../shared/game/terms';
import type { TimingRow } from '../../../shared/protocol/race';
import type { CalledPenalty } from '../control/calledPenalties';
import type { Driver } from '../driverNames';
import type { TimingFact } from './facts';

export interface Lap {
  lap: number;
  lapMs: number | null;
  sectorsMs: (number | null)[];
  endedAtMs: number;
  position: number | null;
  gapMs: number | null;
  driver: Driver;
  pitted: boolean;
  /** The same object after every rewind, so other things can be tied to it. */
  fact: TimingFact;
}

export interface LapStart {
  /** The game's count of laps done by then. */
  gameLaps: number;
  totalMs: number;
  atMs: number;
}

export interface PitVisit {
  lap: number;
  enteredAtMs: number;
  stoppedAtMs: number | null;
  stopMs: number | null;
  exitedAtMs: number | null;
  /** Its entry and exit were both seen as they happened. */
  timed: boolean;
}

export type FinalResult = NonNullable<TimingRow['result']> & { position: number | null };

/** The finish line and up to three splits. */
export const LINES_PER_LAP = 4;
const HISTORY_LIMIT = 5000;
/** As a share of a car's best lap so far, which may have been a formation lap. */
const QUICKEST_LAP = 0.5;

export function pushCapped<Item>(list: Item[], item: Item): void {
  if (list.push(item) > HISTORY_LIMIT) list.splice(0, HISTORY_LIMIT / 10);
}

export const timePenaltyMs = (penalty: Penalty | null): number =>
  penalty === 'time30' ? 30_000 : penalty === 'time45' ? 45_000 : 0;

/** Who a driver is from one connection to the next. AI drivers share their owner's user name. */
export const driverKey = ({ userName, nickname, ai }: Driver): string =>
  ai || !userName ? `${userName.toLowerCase()}/${nickname}` : userName.toLowerCase();

/** One row of the standings: a car, with everything that the game's packets have said of it. */
export class Entrant {
  /** Empty until the game has said who this is. */
  id = '';
  driver: Driver = { userName: '', nickname: '', ai: false };
  car = '';
  present = true;
  inGarage = false;
  retired = false;
  /** A safety, rescue or camera car, which has no row. */
  official = false;
  /** Its slot on the game's grid, and its place there among the competitors. */
  gridSlot: number | null = null;
  grid: number | null = null;
  readonly stints: { driver: Driver; fromLap: number }[] = [];

  /** The game counts from nothing again when a car returns from the garage or rejoins: each such spell is a run. */
  run = 0;
  returning = false;
  /** When it was last seen to join or leave the garage. */
  joinedAtMs = 0;
  gameLaps = 0;
  gameStops = 0;
  carriedLaps = 0;
  carriedStops = 0;
  /** The most laps of any earlier run, which a car that has left is classified by. */
  earlierLaps = 0;

  readonly history: Lap[] = [];
  lastLap: Lap | undefined;
  bestLap: Lap | undefined;
  /** Can come from a result, with no lap to go with it. */
  bestLapMs: number | null = null;
  readonly bestSectorsMs: (number | null)[] = [];
  /** From the start of the lap under way. */
  splitsMs: (number | null)[] = [];
  /** The race time at each timing line, by `line`. */
  readonly lineTimes = new Map<number, number>();
  lapState: 'out' | 'flying' | 'in' = 'out';
  lapStartedAtMs: number | null = null;
  /** The start of the latest lap that a packet reported. */
  lapBegun: LapStart | undefined;

  visit: PitVisit | undefined;
  inPitLane = false;
  pittedThisLap = false;
  readonly stopHistory: PitVisit[] = [];
  tyres: { front: Tyre; rear: Tyre; sinceLap: number | null } | null = null;
  fuel: number | null = null;
  penalty: Penalty | null = null;

  readonly calledPenalties: CalledPenalty[] = [];
  finished = false;
  result: FinalResult | null = null;

  constructor(public plid: number) {}

  get laps(): number {
    const laps = this.carriedLaps + this.gameLaps;
    return this.present || this.finished ? laps : Math.max(laps, this.earlierLaps);
  }

  get stops(): number {
    return this.carriedStops + this.gameStops;
  }

  /** The latest timing line passed, counted from the start. */
  get line(): number {
    return this.laps * LINES_PER_LAP + this.splitsMs.length;
  }

  /** Whether it is still taken to be in the pit lane, on the lap after the one on which it came in. */
  get crossedLineInLane(): boolean {
    return this.inPitLane && this.laps >= (this.visit?.lap ?? 0);
  }

  get status(): TimingRow['status'] {
    if (this.finished) return 'finished';
    if (!this.present || this.retired) return 'out';
    if (this.inGarage) return 'garage';
    return this.inPitLane ? 'pit' : 'running';
  }

  abandonLap(): void {
    this.splitsMs = [];
    this.lapState = 'out';
    this.lapStartedAtMs = null;
  }

  /** Whether it can have driven so many laps since its last known one. */
  couldHaveDriven(laps: number, nowMs: number): boolean {
    const sinceMs = Math.max(this.history.at(-1)?.endedAtMs ?? 0, this.joinedAtMs);
    return laps <= 1 || (laps - 1) * QUICKEST_LAP * (this.bestLapMs ?? 0) <= nowMs - sinceMs;
  }

  /** An admin has set the game's count. Laps that are given back, or a reset, replace those that Gantry kept. */
  setLapCount(gameLaps: number): void {
    const before = this.laps;
    if (gameLaps > this.gameLaps || gameLaps === 0) this.carriedLaps = 0;
    Object.assign(this, { gameLaps, earlierLaps: 0, returning: false, lapBegun: undefined });
    this.lineTimes.clear();
    if (this.tyres && this.tyres.sinceLap !== null) this.tyres.sinceLap += this.laps - before;
  }

  beginRun(keepLaps: boolean): void {
    this.earlierLaps = Math.max(this.earlierLaps, this.laps);
    this.carriedLaps = keepLaps ? this.carriedLaps + this.gameLaps : 0;
    this.carriedStops = keepLaps ? this.stops : 0;
    this.gameLaps = this.gameStops = 0;
    this.lapBegun = undefined;
    this.run++;
    if (keepLaps) return;
    this.lineTimes.clear();
    if (this.tyres) this.tyres.sinceLap = 0;
  }
}
