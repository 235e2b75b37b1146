import type { Session, TimingRow } from '../../../shared/protocol/race';
import type { Official } from '../../../shared/protocol/raceControl';
import type { Airtime } from './airtime';
import type { Fight } from './fights';

export type StoryKind = 'start' | 'attack' | 'defence' | 'incident' | 'pit' | 'flyingLap' | 'finish' | 'portrait';

/** A competitor, or an official's car. */
export type Subject = Pick<TimingRow, 'id' | 'plid' | 'name' | 'displayName' | 'userName' | 'ai'>;

/**
 * A reason to show a car. `worth` is about 0.1 for filling a quiet moment, 1 for a close fight at the front, and 6
 * for a pass there.
 */
export interface Story {
  kind: StoryKind;
  row: Subject;
  other?: TimingRow;
  worth: number;
  reason: string;
  /** It is happening now: cutting away would leave the viewer without the outcome. */
  unfolding?: boolean;
  /** It may unfold at any moment, so this is no time to change camera. */
  imminent?: boolean;
  /** One of `PRIORITY`. It interrupts any story of a lower one, whatever they are worth. */
  priority?: number;
}

export const PRIORITY = { start: 1, crash: 2, win: 3 };

export const priorityOf = ({ priority = 0 }: Story): number => priority;

/** All that stories are made from. `rows` has only cars that are on the track. */
export interface RaceSnapshot {
  nowMs: number;
  session: Session;
  rows: readonly TimingRow[];
  fights: readonly Fight[];
  /** Only while the race is neutralised. `cause` is the accident that led to it, if one was seen. */
  neutralised?: { sinceMs: number; cause?: { id: string; text: string }; officials: readonly Official[] };
  /** When each car that has taken the flag did so, by its id. */
  finishedAtMs: ReadonlyMap<string, number>;
  airtime: Airtime;
}

/** The places that score points in most leagues. */
export const FRONT_PLACES = 10;

/** What a place is worth: 1 for the lead, nearly as much at the front, and far less behind it. */
export const stake = (position: number): number =>
  position <= FRONT_PLACES ? 1 - 0.02 * (position - 1) : (0.3 * FRONT_PLACES) / position;

export function placeName({ session }: RaceSnapshot, { className }: TimingRow, position: number): string {
  const inClass = session.classes.length > 1 ? ` in ${className}` : '';
  return `${position === 1 ? 'the lead' : `P${position}`}${inClass}`;
}

/** How long the car's lap still has to run, at the best pace known; undefined with nothing to go by. */
export function untilLineMs({ nowMs, session }: RaceSnapshot, row: TimingRow): number | undefined {
  const lapMs = row.bestLapMs ?? session.classes.find(({ name }) => name === row.className)?.fastestLap?.lapMs;
  return lapMs === undefined || row.lapStartedAtMs === null ? undefined : row.lapStartedAtMs + lapMs - nowMs;
}
