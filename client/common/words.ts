// What every page calls the same thing.
import { formatClock } from '../../shared/format';
import { CONTROL_NAMES, type ControlState, type PenaltyKind, type SessionKind } from '../../shared/game/terms';
import type { Session, TimingRow } from '../../shared/protocol/race';

export const SESSION_TITLES: Record<SessionKind, string> = {
  race: 'Race',
  qualifying: 'Qualifying',
  practice: 'Practice',
  none: 'Session',
};

const PENALTY_WORDS: Record<PenaltyKind, [code: string, name: string]> = {
  driveThrough: ['DT', 'Drive-through penalty'],
  stopGo: ['SG', 'Stop-go penalty'],
  time30: ['+30', '30 second penalty'],
  time45: ['+45', '45 second penalty'],
  time: ['PEN', 'Time penalty'],
  other: ['PEN', 'Penalty'],
};

/** A car's penalty as a mark, such as `DT` or `+5s`, and in full. */
export function penaltyOf({ penalty, penaltySeconds, penaltyText }: TimingRow): { code: string; text: string } | null {
  if (!penalty) return null;
  const [code, name] = PENALTY_WORDS[penalty];
  return {
    code: penalty === 'time' && penaltySeconds !== null ? `+${penaltySeconds}s` : code,
    text: penaltyText ?? name,
  };
}

export const CONTROL_CODES: Record<ControlState, string> = {
  green: 'GREEN',
  formation: 'FORM',
  safetyCar: 'SC',
  virtualSafetyCar: 'VSC',
  redFlag: 'RED',
};

export const controlTitle = ({ control, controlEnding }: Session): string =>
  controlEnding ? 'Safety car in this lap' : CONTROL_NAMES[control];

/** An official's car has no place to show. */
export const officialCode = ({ name }: { name: string }): string => (/safety|pace|\bsc\b/i.test(name) ? 'SC' : '');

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

const VENUES: Record<string, string> = {
  AS: 'Aston',
  AU: 'Autocross',
  BL: 'Blackwood',
  FE: 'Fern Bay',
  KR: 'Kestrel Ridge',
  KY: 'Kyoto Ring',
  LA: 'Layout Square',
  RO: 'Rockingham',
  SO: 'South City',
  WE: 'Westhill',
};

export const venueOf = (track: string): string => VENUES[/^([A-Z]{2})\d/.exec(track)?.[1] ?? ''] ?? track;
