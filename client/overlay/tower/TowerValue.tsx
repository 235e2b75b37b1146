import type { ReactNode } from 'react';
import { formatGap, formatTime } from '../../../shared/format';
import type { TowerMode } from '../../../shared/graphics/catalogue';
import type { TimingRow } from '../../../shared/protocol/race';
import { counted } from '../../common/words';
import { PlacesGained } from '../parts/Car';

interface Props {
  row: TimingRow;
  mode: TowerMode;
  racing: boolean;
  inClass: boolean;
}

function distance({ row, mode, inClass }: Props): [ms: number | null, laps: number] {
  if (mode === 'gap') return inClass ? [row.classGapMs, row.classLapsDown] : [row.gapMs, row.lapsDown];
  return inClass ? [row.classIntervalMs, row.classIntervalLaps] : [row.intervalMs, row.intervalLaps];
}

function BestLap({ row }: { row: TimingRow }): ReactNode {
  if (row.bestLapMs === null) return <span className="dim">{row.lapState === 'out' ? 'Out lap' : 'No time'}</span>;
  return <span className={row.hasFastestLap ? 'overall' : undefined}>{formatTime(row.bestLapMs)}</span>;
}

function Tyres({ tyres }: Pick<TimingRow, 'tyres'>): ReactNode {
  if (!tyres) return null;
  const letters = (tyre: string): string => (tyre.length > 2 ? tyre.charAt(0).toUpperCase() : tyre);
  return (
    <>
      {tyres.laps !== null && <span className="dim">{tyres.laps}L </span>}
      {[...new Set([tyres.front, tyres.rear])].map((tyre) => (
        <b key={tyre} className="tyre" data-tyre={tyre}>
          {letters(tyre)}
        </b>
      ))}
    </>
  );
}

/** The tower's right-hand column. */
export function TowerValue(props: Props): ReactNode {
  const { row, mode, racing, inClass } = props;
  if (row.disqualified) return 'DSQ';
  if (racing && row.status === 'out') return 'OUT';
  if (mode === 'best') return <BestLap row={row} />;
  if (mode === 'stops') return counted(row.stops, 'stop');
  if (mode === 'tyres') return <Tyres tyres={row.tyres} />;
  if (mode === 'gained') return <PlacesGained places={row.placesGained} />;

  const leads = (inClass ? row.classPosition : row.position) === 1;
  const [ms, laps] = distance(props);
  if (!racing) return leads || ms === null || row.bestLapMs === null ? <BestLap row={row} /> : formatGap(ms, 0, 3);
  if (leads) return row.status === 'finished' && !row.awaitingPlace ? 'Winner' : 'Leader';
  return formatGap(ms, laps, row.status === 'finished' ? 3 : 1);
}
