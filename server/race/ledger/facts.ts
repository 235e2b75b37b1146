import type { GameEvent, GameEventOf, Player } from '../../../shared/game/events';
import type { ControlNote } from '../../../shared/game/notes';
import type { Driver } from '../driverNames';

/** `stated` means that a resync listed the car. Otherwise it is joining, or leaving the garage. */
export type CarFact = { type: 'car'; driver: Driver; stated: boolean } & Pick<
  Player,
  'plid' | 'car' | 'tyres' | 'fuel' | 'inGarage' | 'lateStart'
>;

export type TimingFact = GameEventOf<'lap'> | GameEventOf<'split'>;

/** One thing that happened, for the ledger. It names a driver, never a connection, so it can be applied again later. */
export type Fact =
  | TimingFact
  | CarFact
  | ControlNote
  | Extract<GameEvent, { type: 'pitLane' | 'pitStop' | 'pitStopEnd' | 'garage' }>
  | Extract<GameEvent, { type: 'penalty' | 'finish' | 'result' | 'playerLeft' | 'contact' }>
  | { type: 'sessionEnd' }
  /** `announced` is a grid that the game sent by itself, just before a start or just after it. */
  | { type: 'grid'; plids: number[]; announced?: boolean }
  | { type: 'driver'; plid: number; driver: Driver; swap: boolean }
  /** A car that was carried over from the session before, and turns out never to have been in this one. */
  | { type: 'absent'; plid: number }
  // The rest are read from positions, where a packet was missed or the game sends none.
  /** `set` is a count that was seen to change with no lap driven. */
  | { type: 'lapCount'; plid: number; laps: number; set: boolean }
  | { type: 'onTrack' | 'leftLane' | 'flyingLap' | 'retired'; plid: number }
  /** A stretch of the session went by unseen. */
  | { type: 'skipped' };

export const isTiming = (fact: Fact): fact is TimingFact => fact.type === 'lap' || fact.type === 'split';

export interface DatedFact {
  fact: Fact;
  atMs: number;
  /** False if `atMs` is a guess. */
  exact: boolean;
}
