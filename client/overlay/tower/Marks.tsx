import type { ReactNode } from 'react';
import type { TimingRow } from '../../../shared/protocol/race';
import { useWords } from '../../common/useWords';
import { penaltyOf } from '../../common/words';
import { Fit } from '../parts/Fit';

/** The tabs that hang off a row of the tower. */
export function Marks({ row, racing }: { row: TimingRow; racing: boolean }): ReactNode {
  const words = useWords();
  const { t } = words;
  const inPits = row.status === 'pit' || row.status === 'garage';
  const penalty = penaltyOf(row, words);
  // The fastest opening lap is no news.
  const fastest = row.hasFastestLap && !(racing && row.laps <= 1);
  return (
    <span className="marks">
      {row.status === 'finished' && <i className="mark chequer" role="img" aria-label={t('status.finished')} />}
      {inPits && (
        <b className="mark in-pit">
          <Fit>{t('status.pit')}</Fit>
        </b>
      )}
      {penalty && row.status !== 'out' && (
        <b className="mark penalty">
          <Fit>{penalty.code}</Fit>
        </b>
      )}
      {fastest && (
        <svg className="mark fastest" viewBox="0 0 28 34" role="img" aria-label={t('lap.fastest')}>
          <circle cx="14" cy="18.5" r="7.5" />
          <path d="M11 7.5h6M14 19l3-4" />
        </svg>
      )}
    </span>
  );
}
