import type { Driver } from '../drivers';
import type { ScenarioEvent } from '../../../lfs/simulator/scenario';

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

export class Car {
  /** `pitRoad` includes the slip roads. `box` is standing at its garage, and `gone` is inside it. */
  phase: 'track' | 'pitRoad' | 'box' | 'gone' = 'track';
  /** Since the finish line of its first lap, so negative on the grid. */
  metres = 0;
  offset = 0;
  /** Offset gained in a metre. */
  slope = 0;
  /** Radians between its nose and its path. */
  yaw = 0;
  speed = 0;
  /** It stands still until then. */
  releaseMs = 0;
  /** A factor on its pace, until `formUntilMs`. */
  form = 1;
  formUntilMs = 0;
  attack: { rival: Car; side: 1 | -1; untilMs: number } | null = null;
  /** Nearby cars, updated once a second. */
  neighbours: Car[] = [];
  spin: Spin | null = null;
  /** Why it will take, or has taken, the pit road. */
  pitReason: 'stop' | 'driveThrough' | 'stopGo' | 'park' | null = null;
  /** What race control has called it in for. The game knows nothing of that. */
  calledIn: 'driveThrough' | 'stopGo' | 'park' | null = null;
  inLane = false;
  stopLap = 0;
  stoppedMs = 0;
  stops = 0;
  penalty = false;
  /** Percent. */
  fuel = 30;
  tyreMetres = 0;
  laps = 0;
  /** Timing lines passed on this lap. */
  splits = 0;
  /** Null on an out-lap. */
  lapStartMs: number | null = null;
  bestMs: number | null = null;
  finishMs: number | null = null;
  classified = false;
  position = 0;
  blue = false;
  yellow = false;

  constructor(
    readonly driver: Driver,
    start: Partial<Car>,
  ) {
    Object.assign(this, start);
  }
}

export interface Session {
  kind: 'qualifying' | 'race';
  nowMs: number;
  cars: Car[];
  /** The cars in the order of their positions. */
  order: Car[];
  flagOut: boolean;
  random: () => number;
  events: ScenarioEvent[];
  format: typeof FORMAT;
  /** How the field is held back, if it is. */
  neutral: 'inFile' | 'slow' | 'stop' | null;
}

export const FORMAT = { qualifyingMinutes: 3, raceLaps: 10, greenLightMs: 5000 };

export const STOP_GO_MS = 10_000;

export const isRacing = (car: Car): boolean => car.phase === 'track' && !car.spin && car.finishMs === null;
