import type { ReactNode } from 'react';
import { formatClock } from '../../../shared/format';
import type { Words } from '../../../shared/language/words';
import type { TimingRow } from '../../../shared/protocol/race';
import { useChannelPart } from '../../common/channels';
import { useWords } from '../../common/useWords';
import { penaltyOf } from '../../common/words';

type Badge = [text: string, tone: string, meaning: string];

function badgeOf({ status, flag, lapState }: TimingRow, { t }: Words): Badge | undefined {
  if (status === 'pit') return [t('status.pit'), 'white', t('badge.pit.hint')];
  if (status === 'garage') return [t('badge.garage'), 'plain', t('badge.garage.hint')];
  if (status === 'finished') return [t('badge.finished'), 'chequered', t('status.finished')];
  if (status === 'out') return [t('status.out'), 'plain', t('badge.out.hint')];
  if (flag) return [t(`badge.${flag}`), flag, t(`badge.${flag}.hint`)];
  if (lapState && lapState !== 'flying') return [t(`badge.${lapState}Lap`), 'plain', t(`badge.${lapState}Lap.hint`)];
  return undefined;
}

function PitClock({ sinceMs }: { sinceMs: number }): ReactNode {
  return <span className="pit-clock"> {useChannelPart('session', ({ timeMs }) => formatClock(timeMs - sinceMs))}</span>;
}

export function Status({ row }: { row: TimingRow }): ReactNode {
  const words = useWords();
  const { status, pit } = row;
  const penalty = penaltyOf(row, words);
  const doing = badgeOf(row, words);
  const badges: (Badge | null | undefined)[] = row.disqualified
    ? [[words.t('status.dsq'), 'red', words.t('status.disqualified')]]
    : [doing, penalty && [penalty.code, 'red', penalty.text]];
  return badges.map(
    (badge, index) =>
      badge && (
        <span key={index} className={`badge ${badge[1]}`} title={badge[2]}>
          {badge[0]}
          {badge === doing && status === 'pit' && pit?.exitedAtMs === null && <PitClock sinceMs={pit.enteredAtMs} />}
        </span>
      ),
  );
}
