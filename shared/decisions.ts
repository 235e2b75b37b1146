// The stewards' words, for the desk, the banners and the exports.
import type { Decision } from './protocol/results';

export const VERDICT_TITLES = { investigating: 'Under investigation', noAction: 'No action', decided: 'Decided' };

const signed = (amount: number): string => `${amount < 0 ? '−' : '+'}${Math.abs(amount)}`;

/** Such as `+5 s, −1 lap`. */
export function describeDecision({ addMs, addLaps, disqualify }: Partial<Decision>): string {
  const time = addMs && `${signed(addMs / 1000)} s`;
  const laps = addLaps && `${signed(addLaps)} ${Math.abs(addLaps) === 1 ? 'lap' : 'laps'}`;
  return [disqualify && 'Disqualified', time, laps].filter(Boolean).join(', ');
}
