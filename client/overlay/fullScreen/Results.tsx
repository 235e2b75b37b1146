import type { ReactNode } from 'react';
import { describeDecision } from '../../../shared/decisions';
import { formatGap } from '../../../shared/format';
import type { Session, TimingRow } from '../../../shared/protocol/race';
import { SESSION_TITLES } from '../../common/words';
import type { GraphicProps } from '../graphicProps';
import { ClassTag, NameAndFlag, PlacesGained, TeamBar } from '../parts/Car';
import { lapTime } from '../parts/words';
import { FullScreen } from './FullScreen';

function outcome(row: TimingRow, racing: boolean): string {
  if (row.disqualified) return 'DSQ';
  if (!racing) return row.position === 1 ? '' : formatGap(row.gapMs, 0, 3);
  if (!row.classified || row.status === 'out') return 'DNF';
  if (row.position === 1) return row.result ? lapTime(row.result.totalMs) : 'Leader';
  return formatGap(row.gapMs, row.lapsDown, row.result ? 3 : 1);
}

function noteOf({ phase, results, kind, lap }: Session): string {
  if (results === 'confirmed') return 'Confirmed';
  if (phase === 'finished') return 'Provisional';
  return kind === 'race' ? `Order on lap ${lap}` : 'In progress';
}

export function Results(data: GraphicProps): ReactNode {
  const { look, session, rows } = data;
  const racing = session.kind === 'race';
  const numbered = rows.some((row) => row.number !== null);
  const columns = (
    <>
      <span className="cell-driver">Driver</span>
      {racing && <span className="cell-small">+ / −</span>}
      <span className="cell-small">Laps</span>
      <span className="cell-time">Best lap</span>
      <span className="cell-time">{racing ? 'Time' : 'Gap'}</span>
    </>
  );
  return (
    <FullScreen
      data={data}
      title={`${SESSION_TITLES[session.kind]} results`}
      note={noteOf(session)}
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
              <b className="added-time">{describeDecision({ addMs: row.result.penaltyMs })}</b>
            )}
          </span>
          <span className="cell-team text dim">{row.team}</span>
          <ClassTag session={session} name={row.className} />
          {racing && (
            <span className="cell-small">
              <PlacesGained places={!row.classified ? null : row.placesGained} />
            </span>
          )}
          <span className="cell-small dim">{row.laps}</span>
          <span className={row.hasFastestLap ? 'cell-time overall' : 'cell-time dim'}>{lapTime(row.bestLapMs)}</span>
          <span className="cell-time">{outcome(row, racing)}</span>
        </>
      )}
    </FullScreen>
  );
}
