import type { GameEventOf, Player } from '../../../shared/game/events';
import type { Driver } from '../driverNames';

/** `stated` is the answer to a question; otherwise the car is joining, or leaving the garage. */
export type CarFact = { type: 'car'; driver: Driver; stated: boolean } & Pick<
  Player,
  'plid' | 'car' | 'tyres' | 'fuel' | 'inGarage' | 'lateStart'
>;

export type TimingFact = GameEventOf<'lap'> | GameEventOf<'split'>;

/** What the ledger is built from. A fact stands by itself: it names a driver, never a connection. */
export type Fact =
  | TimingFact
  | CarFact
  | GameEventOf<'pitLane'>
  | GameEventOf<'pitStop'>
  | GameEventOf<'pitStopEnd'>
  | GameEventOf<'penalty'>
  | GameEventOf<'finish'>
  | GameEventOf<'result'>
  | GameEventOf<'garage'>
  | GameEventOf<'playerLeft'>
  | GameEventOf<'contact'>
  | { type: 'sessionEnd' }
  | { type: 'grid'; plids: number[] }
  | { type: 'driver'; plid: number; driver: Driver; swap: boolean }
  /** A car that was carried over from the session before, and turns out never to have been in this one. */
  | { type: 'absent'; plid: number }
  // The rest are read from positions, where a packet was missed or the game sends none.
  | { type: 'lapCount'; plid: number; laps: number }
  | { type: 'onTrack' | 'leftLane' | 'flyingLap' | 'retired'; plid: number }
  /** A stretch of the session went by unseen. */
  | { type: 'skipped' };

export const isTiming = (fact: Fact): fact is TimingFact => fact.type === 'lap' || fact.type === 'split';

export interface DatedFact {
  fact: Fact;
  atMs: number;
  /** False when it was not heard as it happened, so that `atMs` is a guess. */
  exact: boolean;
}
