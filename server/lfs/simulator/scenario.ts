// What the simulated game plays, in plain units and with no packets in it.
import type { Vector } from '../../../shared/vector';

export interface Scenario {
  qualifying?: ScenarioSession;
  race: ScenarioSession;
}

export interface ScenarioSession {
  name: 'qualifying' | 'race';
  track: { code: string; nodes: unknown[]; finishNode: number; splitNodes: number[] };
  format: { qualifyingMinutes: number; raceLaps: number };
  grid: ScenarioDriver[];
  /** In order of time. */
  events: ScenarioEvent[];
  lengthMs: number;
  /** Undefined while the car is in its garage. */
  carAt(driver: ScenarioDriver, ms: number): CarSample | undefined;
}

export interface ScenarioDriver {
  plid: number;
  ucid: number;
  number: number;
  userName: string;
  /** With the game's colour codes. */
  nickname: string;
  model: { code: string };
  admin?: boolean;
}

/** Angles are degrees, anticlockwise from +Y. */
export interface CarSample extends Vector {
  driver: ScenarioDriver;
  node: number;
  lap: number;
  position: number;
  speed: number;
  acceleration: number;
  direction: number;
  heading: number;
  turnRate: number;
  fuel: number;
  blue: boolean;
  yellow: boolean;
  offPath: boolean;
  controls: Record<'gear' | 'rpm' | 'throttle' | 'brake', number>;
}

export interface Progress {
  totalMs: number;
  laps: number;
  stops: number;
  penalty: boolean;
  fuel: number;
  bestMs: number | null;
}

/** A null time is an out-lap's. */
export type CarEventDetail =
  | ({ type: 'lap'; lapMs: number | null } & Progress)
  | ({ type: 'split'; split: number; splitMs: number | null } & Progress)
  | ({ type: 'finish' } & Progress)
  /** `place` is null for a qualifying lap that is no improvement. */
  | ({ type: 'result'; place: number | null; results: number } & Progress)
  | ({ type: 'pitStop'; fuelAdded: number; tyres: 'all' | 'front' | 'none' } & Progress)
  | { type: 'pitStopEnd'; stopMs: number }
  | { type: 'pitLane'; fact: 'exit' | 'stop' | 'park' | 'driveThrough' }
  | { type: 'penalty'; given: boolean }
  | { type: 'flag'; flag: 'blue' | 'yellow'; on: boolean; behind?: ScenarioDriver }
  | { type: 'contact'; other: ScenarioDriver; closingSpeed: number }
  | { type: 'barrier'; closingSpeed: number }
  | { type: 'offTrack' }
  | { type: 'garage' }
  | { type: 'leave' };

/** Something that the game reports about one car. */
export type CarEvent = CarEventDetail & { atMs: number; driver: ScenarioDriver };
export type CarEventOf<Type extends CarEvent['type']> = Extract<CarEvent, { type: Type }>;

/** A line of chat. One with no driver is the host's. */
export interface ChatLine {
  type: 'chat';
  atMs: number;
  driver: ScenarioDriver | null;
  text: string;
}

export type ScenarioEvent = CarEvent | ChatLine;
