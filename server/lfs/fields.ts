// Fields that several packets share.
import type { SessionFormat, TyreSet } from '../../shared/game/events';
import { TYRES, type InSimVersion, type Penalty } from '../../shared/game/terms';

const HOUR_MS = 3_600_000;
export const UNCHANGED = 255;

/** `XFG` for a stock car, six hex digits for a mod. */
export function carName(packet: Buffer, at: number): string {
  const name = packet.toString('latin1', at, at + 4);
  if (/^[A-Za-z0-9]{3}\0$/.test(name)) return name.slice(0, 3);
  return packet.readUIntLE(at, 3).toString(16).toUpperCase().padStart(6, '0');
}

/** The game writes "no time" as exactly one hour. */
export const timeOrNone = (ms: number): number | null => (ms === HOUR_MS || ms === 0 ? null : ms);

/** Milliseconds in one unit of the game's clock: InSim 9 counts hundredths. */
export const clockUnit = (version: InSimVersion): number => (version === 9 ? 10 : 1);

export const fuelPercent = (byte: number, stepsPerPercent = 1): number | null =>
  byte === UNCHANGED ? null : byte / stepsPerPercent;

export const tyreSet = (packet: Buffer, at: number): TyreSet =>
  [...packet.subarray(at, at + 4)].map((compound) => TYRES[compound] ?? null);

/** The game has two values for each penalty that is served: valid now, and not yet. Both map to one. */
export const penaltyOf = (value: number): Penalty | null =>
  ([null, 'driveThrough', 'driveThrough', 'stopGo', 'stopGo', 'time30', 'time45'] as const)[value] ?? null;

export function sessionFormat(track: string, raceLaps: number, qualifyingMinutes: number): SessionFormat {
  const untimed = { track, laps: null, durationMs: null };
  if (qualifyingMinutes > 0) return { ...untimed, kind: 'qualifying', durationMs: qualifyingMinutes * 60_000 };
  if (raceLaps === 0 || raceLaps > 238) return { ...untimed, kind: 'practice' };
  if (raceLaps > 190) return { ...untimed, kind: 'race', durationMs: (raceLaps - 190) * HOUR_MS };
  return { ...untimed, kind: 'race', laps: raceLaps < 100 ? raceLaps : (raceLaps - 100) * 10 + 100 };
}
