import type { CarPosition, SessionFormat, SessionStart } from '../../shared/game/events';
import type { TimingSettings } from '../../shared/protocol/race';

export interface Frame {
  timeMs: number;
  cars: readonly CarPosition[];
}

export interface Jump {
  fromMs: number;
  toMs: number;
}

/** In a shorter break in the packets, no car can have gone half a lap, or to its garage and back. */
export const SHORT_BREAK_MS = 5000;

export const isShortBreak = ({ fromMs, toMs }: Jump): boolean => toMs >= fromMs && toMs - fromMs < SHORT_BREAK_MS;

/** What a session is, and how its lap is timed. */
export type Format = Pick<
  SessionStart,
  'kind' | 'track' | 'laps' | 'durationMs' | 'timing' | 'checkpoints' | 'nodes' | 'finishNode' | 'mustPit'
>;

export const NO_SESSION: Format = {
  kind: 'none',
  track: '',
  laps: null,
  durationMs: null,
  timing: 'none',
  checkpoints: 0,
  nodes: 0,
  finishNode: 0,
};

/** An admin can change a session's length while it runs, but not these. */
export const sameKindAndTrack = (a: SessionFormat, b: SessionFormat): boolean =>
  a.kind === b.kind && a.track === b.track;

export const sameFormat = (a: SessionFormat, b: SessionFormat): boolean =>
  sameKindAndTrack(a, b) && a.laps === b.laps && a.durationMs === b.durationMs;

/** The game starts a returning driver from nothing, and so do its results. */
export const DEFAULT_SETTINGS: TimingSettings = { keepLapsOnRejoin: false, classesBy: 'auto', formationLaps: 0 };

export const isInGarage = (car: CarPosition): boolean => car.lap === 0 && car.x === 0 && car.y === 0;

/** The game's speed field ends at 200 m/s, so a car that shows more than this may be going at any speed. */
export const TOP_SPEED = 199.9;

/** `Math.hypot` is many times slower, and this runs for every car of every set. */
export const length = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);
