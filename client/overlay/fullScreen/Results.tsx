import type { ReactNode } from 'react';
import { describeDecision } from '../../../shared/language/describeDecision';
import type { Words } from '../../../shared/language/words';
import type { Session, TimingRow } from '../../../shared/protocol/race';
import { useWords } from '../../common/useWords';
import type { GraphicProps } from '../graphicProps';
import { ClassTag, NameAndFlag, PlacesGained, TeamBar } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { lapTime } from '../parts/words';
import { FullScreen } from './FullScreen';

function outcome(row: TimingRow, racing: boolean, words: Words): string {
  const { t, gap } = words;
  if (row.disqualified) return t('status.dsq');
  if (!racing) return row.position === 1 ? '' : gap(row.gapMs, 0, 3);
  if (!row.classified || row.status === 'out') return t('status.dnf');
  if (row.position === 1) return row.result ? lapTime(row.result.totalMs, words) : t('status.leader');
  return gap(row.gapMs, row.lapsDown, row.result ? 3 : 1);
}

/** How final the order is. */
export function noteOf({ phase, results, kind, lap }: Session, { t }: Words): string {
  if (results === 'confirmed') return t('results.confirmed');
  if (phase === 'finished') return t('result.provisional');
  return kind === 'race' ? t('results.onLap', { lap }) : t('results.inProgress');
}

export function Results(data: GraphicProps): ReactNode {
  const words = useWords();
  const { t } = words;
  const { look, session, rows } = data;
  const racing = session.kind === 'race';
  const numbered = rows.some((row) => row.number !== null);
  const columns = (
    <>
      <Fit className="cell-driver">{t('column.driver')}</Fit>
      {racing && <span className="cell-small">+ / −</span>}
      <Fit className="cell-small cell-laps">{t('column.laps')}</Fit>
      <Fit className="cell-time">{t('column.bestLap')}</Fit>
      <Fit className="cell-time">{t(racing ? 'column.time' : 'column.gap')}</Fit>
    </>
  );
  return (
    <FullScreen
      data={data}
      title={t(`results.${session.kind}`)}
      note={noteOf(session, words)}
      columns={columns}
      items={rows}
      keyOf={(row) => row.id}
    >
      {(row) => (
        <>
          <b className={row.position === 1 ? 'position accent' : 'position'}>{row.position}</b>
          <TeamBar car={row} />
          {numbered && <span className="cell-number text dim">{row.number}</span>}
          <span className="cell-name">
            <NameAndFlag row={row} look={look} />
            {racing && !!row.result?.penaltyMs && (
              <b className="added-time">{describeDecision({ addMs: row.result.penaltyMs }, words)}</b>
            )}
          </span>
          <span className="cell-team text dim">{row.team}</span>
          <ClassTag session={session} name={row.className} />
          {racing && (
            <span className="cell-small">
              <PlacesGained places={!row.classified ? null : row.placesGained} />
            </span>
          )}
          <span className="cell-small cell-laps dim">{row.laps}</span>
          <span className={row.hasFastestLap ? 'cell-time overall' : 'cell-time dim'}>
            {lapTime(row.bestLapMs, words)}
          </span>
          <Fit className="cell-time">{outcome(row, racing, words)}</Fit>
        </>
      )}
    </FullScreen>
  );
}
