import { memo, useEffect, useRef, type ReactNode } from 'react';
import { formatDelta, formatTime } from '../../../shared/format';
import { ENGLISH } from '../../../shared/language/catalogue';
import type { TimingRow } from '../../../shared/protocol/race';
import { penaltyOf } from '../../common/words';
import { busOf, pickOn } from '../mixer/buses';
import { tallyClass } from '../mixer/tally';
import { CarName, ClassTag } from './CarName';
import { DirectCuts } from './DirectCuts';

const STATUS = { running: '', pit: 'Pit', garage: 'Garage', finished: 'Fin', out: 'Out' };
const MARKS = { locked: '◉', favoured: '★', ignored: '⊘' };
const CLOSE_MS = 1000;

export type Mark = keyof typeof MARKS;

interface Props {
  row: TimingRow;
  race: boolean;
  showClass: boolean;
  onAir: boolean;
  inPreview: boolean;
  mark: Mark | undefined;
}

export const OrderRow = memo(function OrderRow({ row, race, showClass, onAir, inPreview, mark }: Props): ReactNode {
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (inPreview) item.current?.scrollIntoView({ block: 'nearest' });
  }, [inPreview]);

  const { plid, status, intervalMs, intervalLaps } = row;
  const lapMs = race ? row.lastLapMs : row.bestLapMs;
  const interval = row.position === 1 || status === 'out' ? '' : ENGLISH.gap(intervalMs, intervalLaps, race ? 1 : 3);
  const close = race && status === 'running' && intervalLaps === 0 && intervalMs !== null && intervalMs < CLOSE_MS;
  const penalty = penaltyOf(row, ENGLISH);
  const badge = STATUS[status];
  const deltaMs = status === 'running' && row.lapState === 'flying' ? row.deltaMs : null;
  return (
    <li ref={item} className={`order-row is-${status} ${tallyClass(onAir, inPreview)}`}>
      <button type="button" tabIndex={-1} onClick={(event) => void pickOn(busOf(event), { plid })}>
        <b className="place">{row.position}</b>
        <CarName car={row} />
        {mark && (
          <span className="mark" title={`The director has this car ${mark}`}>
            {MARKS[mark]}
          </span>
        )}
        {penalty && (
          <span className="badge penalty" title={penalty.text}>
            {penalty.code}
          </span>
        )}
        {badge && <span className="badge">{badge}</span>}
        {showClass && <ClassTag name={row.className} />}
        {deltaMs === null ? (
          <span className={`interval ${close ? 'close' : ''}`}>{interval}</span>
        ) : (
          <span
            className={`interval flying ${deltaMs < 0 ? 'ahead' : ''}`}
            title="On a flying lap, against the best lap"
          >
            {formatDelta(deltaMs, 2)}
          </span>
        )}
        <span className={`lap-time ${race ? (row.lastLapRank ?? '') : ''}`}>{lapMs !== null && formatTime(lapMs)}</span>
      </button>
      {status !== 'out' && <DirectCuts plid={plid} name={row.displayName} official={false} />}
    </li>
  );
});
