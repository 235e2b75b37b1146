// What the game tells us, in milliseconds, metres, degrees and plain Unicode.
// `requested` marks an answer to our own question: a statement of what is, not news.
import type { Pose } from '../camera/pose';
import type { Vector } from '../vector';
import type { Note } from './notes';
import type { InSimVersion, Penalty, PenaltyReason, SessionKind, Tyre, View } from './terms';

/** A car in the garage is reported at (0, 0) with `lap` and `position` 0. */
export interface CarPosition extends Vector {
  plid: number;
  node: number;
  /** The lap it is on, from 1. */
  lap: number;
  /** The game's own race position; 0 is unknown. */
  position: number;
  /** Metres a second. */
  speed: number;
  /** Of its motion and of its nose: 0 is along +Y, growing anticlockwise. */
  direction: number;
  heading: number;
  /** Degrees a second, anticlockwise. */
  turnRate: number;
  blueFlag: boolean;
  yellowFlag: boolean;
  offPath: boolean;
  retired: boolean;
  lagging: boolean;
}

export interface SessionFormat {
  kind: SessionKind;
  track: string;
  /** A race has one of the two, qualifying has a duration, and practice has neither. */
  laps: number | null;
  durationMs: number | null;
}

export interface GameState extends SessionFormat {
  speed: number;
  paused: boolean;
  /** Driving or watching a replay, rather than in the menus. */
  inGame: boolean;
  multiplayer: boolean;
  freeView: boolean;
  freeViewButtonsHidden: boolean;
  view: View | null;
  /** 0 is no car. */
  viewPlid: number;
  players: number;
  connections: number;
}

export interface SessionStart extends SessionFormat {
  requested: boolean;
  timing: 'standard' | 'custom' | 'none';
  /** Timing lines in a lap, not counting the finish line. */
  checkpoints: number;
  /** 0 on an open configuration. */
  nodes: number;
  finishNode: number;
  splitNodes: number[];
  /** The host makes every car stop once. */
  mustPit?: true;
}

/** Rear left, rear right, front left, front right; null is unchanged or unknown. */
export type TyreSet = (Tyre | null)[];

export interface Player {
  requested: boolean;
  plid: number;
  ucid: number;
  nickname: string;
  car: string;
  ai: boolean;
  inGarage: boolean;
  lateStart: boolean;
  /** An unmovable object, not a competitor. */
  scenery: boolean;
  tyres: TyreSet;
  /** Percent; null where the host hides it. */
  fuel: number | null;
}

interface TimingLine {
  plid: number;
  totalMs: number;
  stops: number;
  penalty: Penalty | null;
  fuel: number | null;
}

export interface Finish {
  /** 0 if the driver has left. */
  plid: number;
  totalMs: number;
  bestLapMs: number | null;
  laps: number;
  stops: number;
  disqualified: boolean;
  /** A time penalty. In a `result` it is already part of `totalMs`. */
  penaltyMs: number;
}

export interface Result extends Finish {
  requested: boolean;
  userName: string;
  nickname: string;
  car: string;
  /** From 1; null if it did not enter the table. */
  position: number | null;
}

/** Sending one back restores that view. Outside free view, or when following, the pose is relative to the car. */
export interface GameCamera {
  pose: Pose;
  freeView: boolean;
  following: boolean;
  overridden: boolean;
  view: View | null;
  viewPlid: number;
}

export interface Gauges {
  plid: number;
  /** -1 is reverse and 0 neutral. */
  gear: number;
  speed: number;
  rpm: number;
  /** Each from 0 to 1. */
  throttle: number;
  brake: number;
  clutch: number;
  fuel: number;
}

export interface ReplayInfo {
  /** It ends a seek, rather than answering a question. */
  afterSeek: boolean;
  /** The game refused, so the rest says nothing. */
  failed: boolean;
  /** Empty when no replay is loaded. */
  name: string;
  multiplayer: boolean;
  paused: boolean;
  timeMs: number;
  lengthMs: number;
}

interface Payloads {
  /** Gantry now follows another source: nothing known so far applies. */
  sourceChanged: object;
  /** The answers of a full resync follow, and then `synced`. */
  connected: { version: InSimVersion; gameVersion: string; intervalMs: number };
  /** A resync begins: every connection, player and result that exists is listed before `synced`. */
  syncing: object;
  synced: object;
  disconnected: object;
  state: GameState;
  /** The game's clock at this point of the stream; asked for several times a second. */
  time: { timeMs: number };
  /** Unless requested, the game has just joined this host. An empty name is no host. */
  host: { requested: boolean; name: string };
  sessionStart: SessionStart;
  sessionEnd: object;
  playersCleared: object;
  grid: { requested: boolean; plids: number[] };
  connection: { requested: boolean; ucid: number; userName: string; nickname: string };
  connectionLeft: { ucid: number };
  renamed: { ucid: number; nickname: string };
  /** With a known `plid` and not requested, the car is leaving the garage. */
  player: Player;
  garage: { plid: number };
  playerLeft: { plid: number };
  driverSwap: { plid: number; toUcid: number };
  carReset: { plid: number };
  /** One whole set. A requested one is extra to the regular beat. */
  positions: { requested: boolean; cars: CarPosition[] };
  /** A null time is the game's "no time". */
  lap: TimingLine & { lapMs: number | null; laps: number };
  split: TimingLine & { split: number; splitMs: number | null };
  pitLane: { plid: number; entering: boolean };
  pitStop: { plid: number; laps: number; stops: number; tyres: TyreSet; fuelAdded: number | null };
  pitStopEnd: { plid: number; stopMs: number };
  penalty: { plid: number; before: Penalty | null; penalty: Penalty | null; reason: PenaltyReason };
  flag: { plid: number; flag: 'blue' | 'yellow'; on: boolean };
  finish: Finish;
  result: Result;
  /** In InSim 9 these times wrap; the decoder unwraps them against the latest `time`. */
  contact: { timeMs: number; plids: [number, number]; closingSpeed: number; point?: { x: number; y: number } };
  objectHit: { timeMs: number; plid: number; closingSpeed: number };
  trackLimits: { timeMs: number; plid: number; cause: 'ground' | 'wall' | 'speeding' | 'outOfBounds' };
  camera: GameCamera;
  replay: ReplayInfo;
  gauges: Gauges;
  /** From OutSim, in g: to the car's right, and forwards. */
  motion: { lateralG: number; longitudinalG: number };
  /** A line that an admin typed, or with no `from`, one from the host or the game itself. Drivers' chat is never decoded. */
  message: { text: string; from: string | null };
  /** Only from a recording. */
  note: { note: Note };
  /** What the operator typed after `/o`. */
  typed: { text: string };
  buttonClicked: { id: number };
  buttonTyped: { id: number; text: string };
  /** SHIFT+B, with our buttons showing and with none showing. */
  buttonsCleared: object;
  buttonsRequested: object;
}

export type GameEventOf<Type extends keyof Payloads> = { type: Type } & Payloads[Type];
export type GameEvent = { [Type in keyof Payloads]: GameEventOf<Type> }[keyof Payloads];
