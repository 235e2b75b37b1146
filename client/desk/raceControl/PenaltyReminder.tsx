import type { ReactNode } from 'react';
import type { TimingRow } from '../../../shared/protocol/race';
import { useChannelPart } from '../../common/channels';
import { KeyedButton } from '../keys';
import { STEWARDS } from '../stewards/state';

const isUnapplied = ({ status, penalty, result }: TimingRow): boolean =>
  status === 'finished' && penalty === 'time' && !result?.penaltyMs;

/** A time penalty typed in chat is on the tower, so it is easy to believe that it is in the result too. */
export function PenaltyReminder(): ReactNode {
  const cars = useChannelPart('timing', (rows) => rows.filter(isUnapplied).length);
  if (!cars) return null;
  return (
    <div className="control-reminder">
      <span role="status">{cars === 1 ? 'Time penalty' : `${cars} time penalties`} to apply</span>
      <KeyedButton action={STEWARDS} />
    </div>
  );
}
