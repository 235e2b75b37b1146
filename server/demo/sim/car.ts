import type { Driver } from '../field';
import type { Happening } from './happenings';

export const STEP_MS = 100;
export const STEP_SECONDS = STEP_MS / 1000;

export interface Spin {
  startMs: number;
  /** 1 slides to the right and turns anticlockwise. */
  side: 1 | -1;
  /** It ends against the barrier, and the car is out. */
  fatal: boolean;
  stoppedMs: number | null;
}

export interface Car {
  driver: Driver;
  /** `pitRoad` includes the slip roads. `box` is standing at its garage, and `gone` is inside it. */
  phase: 'track' | 'pitRoad' | 'box' | 'gone';
  /** Since the finish line of its first lap, so negative on the grid. */
  metres: number;
  offset: number;
  /** Offset gained in a metre. */
  slope: number;
  /** Radians between its nose and its path. */
  yaw: number;
  speed: number;
  /** It stands still until then. */
  releaseMs: number;
  /** The share of its pace that the driver finds, until `formUntilMs`. */
  form: number;
  formUntilMs: number;
  attack: { rival: Car; side: 1 | -1; untilMs: number } | null;
  spin: Spin | null;
  /** Why it will take, or has taken, the pit road. */
  errand: 'stop' | 'driveThrough' | 'park' | null;
  inLane: boolean;
  stopLap: number;
  stoppedMs: number;
  stops: number;
  penalty: boolean;
  /** Percent. */
  fuel: number;
  tyreMetres: number;
  laps: number;
  /** Timing lines passed on this lap. */
  splits: number;
  /** Null on an out-lap. */
  lapStartMs: number | null;
  bestMs: number | null;
  finishMs: number | null;
  classified: boolean;
  position: number;
  blue: boolean;
  yellow: boolean;
}

export interface Session {
  kind: 'qualifying' | 'race';
  nowMs: number;
  cars: Car[];
  /** The cars in the order of their positions. */
  order: Car[];
  flagOut: boolean;
  random: () => number;
  happenings: Happening[];
}

export const FORMAT = { qualifyingMinutes: 3, raceLaps: 10, greenLightMs: 5000 };

export const newCar = (driver: Driver, start: Partial<Car>): Car => ({
  ...{ driver, phase: 'track', metres: 0, offset: 0, slope: 0, yaw: 0, speed: 0, releaseMs: 0 },
  ...{ form: 1, formUntilMs: 0, attack: null, spin: null, errand: null, inLane: false },
  ...{ stopLap: 0, stoppedMs: 0, stops: 0, penalty: false, fuel: 30, tyreMetres: 0 },
  ...{ laps: 0, splits: 0, lapStartMs: null, bestMs: null, finishMs: null, classified: false },
  ...{ position: 0, blue: false, yellow: false },
  ...start,
});

export const isRacing = (car: Car): boolean => car.phase === 'track' && !car.spin && car.finishMs === null;
