import type { RaceEvent, Session, TimingRow } from '../../../shared/protocol/race';
import type { Fight } from './fights';

export type StoryKind = 'start' | 'attack' | 'defence' | 'incident' | 'pit' | 'flyingLap' | 'finish' | 'portrait';

/**
 * A reason to show a car. `worth` is about 0.1 for filling a quiet moment, 1 for a close fight at the front, 6 for a
 * pass there, and `UNMISSABLE` for what goes before everything.
 */
export interface Story {
  kind: StoryKind;
  row: TimingRow;
  other?: TimingRow;
  worth: number;
  reason: string;
  /** It is happening now: cutting away would leave the viewer without the outcome. */
  unfolding?: boolean;
}

export const UNMISSABLE = 100;

/** All that stories are made from. `rows` has only cars that are on the track. */
export interface RaceSnapshot {
  nowMs: number;
  session: Session;
  rows: readonly TimingRow[];
  fights: readonly Fight[];
  /** Of the last few seconds. */
  events: readonly RaceEvent[];
  /** For how long a car has not been on air. */
  unseenMs: (row: TimingRow) => number;
}

/** What a place is worth: 1 for the lead, falling slowly through the top ten that score points, and fast after it. */
export const stake = (position: number): number =>
  0.1 + 0.9 / (1 + ((position - 1) / 10) ** 4) - 0.01 * Math.min(position - 1, 8);

export function placeName({ session }: RaceSnapshot, { className }: TimingRow, position: number): string {
  const inClass = session.classes.length > 1 ? ` in ${className}` : '';
  return `${position === 1 ? 'the lead' : `P${position}`}${inClass}`;
}

/** How long the car's lap still has to run, at the best pace known; undefined with nothing to go by. */
export function untilLineMs({ nowMs, session }: RaceSnapshot, row: TimingRow): number | undefined {
  const lapMs = row.bestLapMs ?? session.classes.find(({ name }) => name === row.className)?.fastestLap?.lapMs;
  return lapMs === undefined || row.lapStartedAtMs === null ? undefined : row.lapStartedAtMs + lapMs - nowMs;
}
