import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { TimingRow } from '../../../shared/protocol/race';
import { useChannelPart } from '../../common/channels';
import { penaltyOf } from '../../common/words';

type Badge = [text: string, tone: string, meaning: string];

const STATUSES: Partial<Record<TimingRow['status'], Badge>> = {
  pit: ['PIT', 'white', 'In the pit lane'],
  garage: ['GAR', 'plain', 'In the garage'],
  finished: ['FIN', 'chequered', 'Finished'],
  out: ['OUT', 'plain', 'Out of the session'],
};
const FLAGS: Record<string, Badge> = {
  blue: ['BLUE', 'blue', 'Shown the blue flag'],
  yellow: ['YEL', 'yellow', 'Causing a yellow flag'],
};
const LAPS: Record<string, Badge> = {
  out: ['OUT LAP', 'plain', 'On an out-lap'],
  in: ['IN LAP', 'plain', 'On an in-lap'],
};

function PitClock({ sinceMs }: { sinceMs: number }): ReactNode {
  return <span className="pit-clock"> {useChannelPart('session', ({ timeMs }) => formatClock(timeMs - sinceMs))}</span>;
}

export function Status({ row }: { row: TimingRow }): ReactNode {
  const { status, flag, lapState, pit } = row;
  const penalty = penaltyOf(row);
  const doing = STATUSES[status] ?? FLAGS[flag ?? ''] ?? LAPS[lapState ?? ''];
  const badges: (Badge | null | undefined)[] = row.disqualified
    ? [['DSQ', 'red', 'Disqualified']]
    : [doing, penalty && [penalty.code, 'red', penalty.text]];
  return badges.map(
    (badge) =>
      badge && (
        <span key={badge[0]} className={`badge ${badge[1]}`} title={badge[2]}>
          {badge[0]}
          {badge === STATUSES.pit && pit?.exitedAtMs === null && <PitClock sinceMs={pit.enteredAtMs} />}
        </span>
      ),
  );
}
