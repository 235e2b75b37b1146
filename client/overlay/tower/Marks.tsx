import type { ReactNode } from 'react';
import type { TimingRow } from '../../../shared/protocol/race';
import { penaltyOf } from '../../common/words';

/** The tabs that hang off a row of the tower. */
export function Marks({ row, racing }: { row: TimingRow; racing: boolean }): ReactNode {
  const inPits = row.status === 'pit' || row.status === 'garage';
  const penalty = penaltyOf(row);
  // The fastest opening lap is no news.
  const fastest = row.hasFastestLap && !(racing && row.laps <= 1);
  return (
    <span className="marks">
      {row.status === 'finished' && <i className="mark chequer" role="img" aria-label="Finished" />}
      {inPits && <b className="mark in-pit">PIT</b>}
      {penalty && row.status !== 'out' && <b className="mark penalty">{penalty.code}</b>}
      {fastest && (
        <svg className="mark fastest" viewBox="0 0 28 34" role="img" aria-label="Fastest lap">
          <circle cx="14" cy="18.5" r="7.5" />
          <path d="M11 7.5h6M14 19l3-4" />
        </svg>
      )}
    </span>
  );
}
