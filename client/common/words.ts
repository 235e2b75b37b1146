// What every page calls the same thing.
import { formatClock } from '../../shared/format';
import type { PenaltyKind, SessionKind } from '../../shared/game/terms';

export const SESSION_TITLES: Record<SessionKind, string> = {
  race: 'Race',
  qualifying: 'Qualifying',
  practice: 'Practice',
  none: 'Session',
};

export const PENALTY_CODES: Record<PenaltyKind, string> = {
  driveThrough: 'DT',
  stopGo: 'SG',
  time30: '+30',
  time45: '+45',
  time: 'PEN',
  other: 'PEN',
};

/** `1 lap`, `2 laps`. */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A clock that counts down shows 0:00 only when the time is up. */
export const formatRemaining = (ms: number): string => formatClock(Math.ceil(ms / 1000) * 1000);

export const STATUS_WORDS = { connected: 'Connected', connecting: 'Connecting', down: 'Not connected' };

export const formatWhen = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const formatSession = ({ track, kind }: { track: string; kind: SessionKind }): string =>
  `${track} ${kind === 'none' ? 'session' : kind}`.trim();

export const formatSize = (bytes: number): string => `${Math.max(0.1, bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
