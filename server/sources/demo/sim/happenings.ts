import type { Driver } from '../field';

export interface Progress {
  totalMs: number;
  laps: number;
  stops: number;
  penalty: boolean;
  fuel: number;
  bestMs: number | null;
}

/** A null time is an out-lap's. */
export type Detail =
  | ({ type: 'lap'; lapMs: number | null } & Progress)
  | ({ type: 'split'; split: number; splitMs: number | null } & Progress)
  | ({ type: 'finish' } & Progress)
  /** `place` is null for a qualifying lap that is no improvement. */
  | ({ type: 'result'; place: number | null; results: number } & Progress)
  | ({ type: 'pitStop'; fuelAdded: number; allTyres: boolean } & Progress)
  | { type: 'pitStopEnd'; stopMs: number }
  | { type: 'pitLane'; fact: 'exit' | 'stop' | 'park' | 'driveThrough' }
  | { type: 'penalty'; given: boolean }
  | { type: 'flag'; flag: 'blue' | 'yellow'; on: boolean; behind?: Driver }
  | { type: 'contact'; other: Driver; closingSpeed: number }
  | { type: 'barrier'; closingSpeed: number }
  | { type: 'offTrack' }
  | { type: 'garage' }
  | { type: 'leave' };

/** Something that the game reports about one car. */
export type Happening = Detail & { atMs: number; driver: Driver };
export type HappeningOf<Type extends Happening['type']> = Extract<Happening, { type: Type }>;
