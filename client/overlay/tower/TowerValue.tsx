import type { ReactNode } from 'react';
import type { TowerMode } from '../../../shared/graphics/catalogue';
import type { TimingRow } from '../../../shared/protocol/race';
import { useWords } from '../../common/useWords';
import { tyreName } from '../../common/words';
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
  const { t, time } = useWords();
  if (row.bestLapMs === null)
    return <span className="dim">{t(row.lapState === 'out' ? 'lap.out' : 'tower.noTime')}</span>;
  return <span className={row.hasFastestLap ? 'overall' : undefined}>{time(row.bestLapMs)}</span>;
}

function Tyres({ tyres }: Pick<TimingRow, 'tyres'>): ReactNode {
  const words = useWords();
  if (!tyres) return null;
  const letters = (name: string): string => (name.length > 2 ? name.charAt(0).toUpperCase() : name);
  return (
    <>
      {tyres.laps !== null && <span className="dim">{words.t('tower.tyreLaps', { laps: tyres.laps })} </span>}
      {[...new Set([tyres.front, tyres.rear])].map((tyre) => (
        <b key={tyre} className="tyre" data-tyre={tyre}>
          {letters(tyreName(tyre, words))}
        </b>
      ))}
    </>
  );
}

/** The tower's right-hand column. */
export function TowerValue(props: Props): ReactNode {
  const { t, gap } = useWords();
  const { row, mode, racing, inClass } = props;
  if (row.disqualified) return t('status.dsq');
  if (racing && row.status === 'out') return t('status.out');
  if (mode === 'best') return <BestLap row={row} />;
  if (mode === 'stops') return t('tower.stopCount', { count: row.stops });
  if (mode === 'tyres') return <Tyres tyres={row.tyres} />;
  if (mode === 'gained') return <PlacesGained places={row.placesGained} />;

  const leads = (inClass ? row.classPosition : row.position) === 1;
  const [ms, laps] = distance(props);
  if (!racing) return leads || ms === null || row.bestLapMs === null ? <BestLap row={row} /> : gap(ms, 0, 3);
  if (leads) return t(row.status === 'finished' && !row.awaitingPlace ? 'status.winner' : 'status.leader');
  return gap(ms, laps, row.status === 'finished' ? 3 : 1);
}
