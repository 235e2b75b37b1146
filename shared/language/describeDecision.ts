import type { Decision } from '../protocol/results';
import type { Words } from './words';

const signOf = (amount: number): string => (amount < 0 ? '−' : '+');

/** A stewards' decision, such as `+5 s, −1 lap`. */
export function describeDecision({ addMs, addLaps, disqualify }: Partial<Decision>, { t, number }: Words): string {
  const time = addMs && signOf(addMs) + t('unit.seconds', { seconds: number(Math.abs(addMs) / 1000) });
  const laps = addLaps && signOf(addLaps) + t('lap.count', { count: Math.abs(addLaps) });
  return [disqualify && t('status.disqualified'), time, laps].filter(Boolean).join(', ');
}
