// What we tell the game, in the same units as its events.
import type { Pose } from '../camera/pose';
import type { GameCamera } from './events';
import type { View } from './terms';

export type Question = 'camera' | 'state' | 'time' | 'replay' | 'positions';

/** Where a seek goes. */
export interface Destination {
  timeMs: number;
  paused: boolean;
  /** Loads this replay first. */
  name?: string;
  multiplayer?: boolean;
  /** The game works out every car's motion on the way, and may then send positions. It is much slower. */
  fullPhysics?: boolean;
}

/** Placed on the game's 200 by 200 grid. */
export interface Button {
  id: number;
  left: number;
  top: number;
  width: number;
  height: number;
  text: string;
  /** One of the game's eight text colours, `^0` to `^7`. */
  colour?: number;
  background: 'none' | 'light' | 'dark';
  align: 'left' | 'centre' | 'right';
  clickable: boolean;
  entry?: { caption: string; maxLength: number };
}

/** A `plid` or `view` that is left out stays as it is. */
export type Instruction =
  | { type: 'ask'; about: Question }
  /** Asks again for the session, connections, players and results. */
  | { type: 'resync' }
  /** IS_SCC. It does not leave free view; `restoreCamera` does. */
  | { type: 'view'; plid?: number; view?: View }
  | { type: 'freeCamera'; pose: Pose; plid?: number; moveMs: number }
  | { type: 'restoreCamera'; camera: GameCamera }
  | { type: 'freeViewButtons'; hidden: boolean }
  /** A slash command of our own, never users' text. */
  | { type: 'command'; text: `/${string}` }
  | { type: 'key'; key: string }
  /** Shown on this PC only. */
  | { type: 'message'; text: string }
  | { type: 'button'; button: Button }
  | { type: 'deleteButtons'; firstId: number; lastId: number };
