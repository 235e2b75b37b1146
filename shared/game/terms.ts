// The game's enumerations in our words. Each list is in the order of its wire values.

export const VIEWS = ['follow', 'heli', 'tv', 'cockpit', 'custom'] as const;
export type View = (typeof VIEWS)[number];

export const TYRES = ['R1', 'R2', 'R3', 'R4', 'super', 'normal', 'hybrid', 'knobbly'] as const;
export type Tyre = (typeof TYRES)[number];

export const PENALTIES = ['driveThrough', 'stopGo', 'time30', 'time45'] as const;
export type Penalty = (typeof PENALTIES)[number];

/** The game's own, and those that only race control gives: any other time, and anything else. */
export const PENALTY_KINDS = [...PENALTIES, 'time', 'other'] as const;
export type PenaltyKind = (typeof PENALTY_KINDS)[number];

export const CONTROL_STATES = ['green', 'formation', 'safetyCar', 'virtualSafetyCar', 'redFlag'] as const;
export type ControlState = (typeof CONTROL_STATES)[number];

export const PENALTY_REASONS = [
  'unknown',
  'admin',
  'wrongWay',
  'falseStart',
  'speeding',
  'stopTooShort',
  'stopTooLate',
] as const;
export type PenaltyReason = (typeof PENALTY_REASONS)[number];

export const SESSION_KINDS = ['race', 'qualifying', 'practice', 'none'] as const;
export type SessionKind = (typeof SESSION_KINDS)[number];

export const NO_REPLAY =
  'No replay is loaded, and a live race cannot be paused or rewound. Load a replay, or use instant replay from OBS.';
export const BEYOND_END = 'That time is beyond the end of the replay.';

export type InSimVersion = 9 | 10;
