import type { ReactNode } from 'react';
import { classColour } from '../../common/classColour';
import { CountryFlag, PlacesGained, TeamBar } from '../parts/Car';
import { carOf, type GraphicProps } from '../graphicProps';
import { FullScreen } from './FullScreen';

export function Championship(data: GraphicProps): ReactNode {
  const { look, session, championship } = data;
  if (!championship) return null;
  const { rows, counting, settings } = championship;
  const teams = settings.onAir === 'teams';
  const classes = new Set(rows.map((row) => row.className)).size;
  const live = session.results === 'confirmed' ? 'After this race' : 'As they run';
  const columns = (
    <>
      <span className="cell-driver">{teams ? 'Team' : 'Driver'}</span>
      {counting && <span className="cell-small">+ / −</span>}
      {counting && <span className="cell-time">This race</span>}
      <span className="cell-time">Points</span>
    </>
  );
  return (
    <FullScreen
      data={data}
      title={teams ? 'Team championship' : 'Championship'}
      sliding
      note={counting ? live : undefined}
      columns={columns}
      items={rows}
      keyOf={(row) => row.key}
    >
      {(row) => (
        <>
          <b className={row.position === 1 ? 'position accent' : 'position'}>{row.position}</b>
          <TeamBar car={carOf(data.rows, row.car)} />
          <span className="cell-name">
            <span className="name">{row.name}</span>
            {!teams && <CountryFlag row={carOf(data.rows, row.car)} look={look} />}
          </span>
          <span className="cell-team text dim">{row.team}</span>
          {classes > 1 && row.className && (
            <span
              className="class-tag"
              style={{ background: classColour(session.classes, row.className) ?? '#d9dee7' }}
            >
              {row.className}
            </span>
          )}
          {counting && (
            <span className="cell-small">
              <PlacesGained places={row.placesGained} />
            </span>
          )}
          {counting && <span className="cell-time personal">{row.gained > 0 && `+${row.gained}`}</span>}
          <b className="cell-time">{row.points}</b>
        </>
      )}
    </FullScreen>
  );
}
