import type { ReactNode } from 'react';
import { classColour } from '../../common/classColour';
import { PlainName } from '../../common/PlainName';
import { useWords } from '../../common/useWords';
import { CountryFlag, PlacesGained, TeamBar } from '../parts/Car';
import { carOf, type GraphicProps } from '../graphicProps';
import { Fit } from '../parts/Fit';
import { FullScreen } from './FullScreen';

export function Championship(data: GraphicProps): ReactNode {
  const { t, number } = useWords();
  const { look, session, championship } = data;
  if (!championship) return null;
  const { rows, counting, settings } = championship;
  const teams = settings.onAir === 'teams';
  const classes = new Set(rows.map((row) => row.className)).size;
  const live = session.results === 'confirmed' ? t('championship.after') : t('championship.live');
  const columns = (
    <>
      <Fit className="cell-driver">{t(teams ? 'column.team' : 'column.driver')}</Fit>
      {counting && <span className="cell-small">+ / −</span>}
      {counting && <Fit className="cell-time">{t('championship.thisRace')}</Fit>}
      <Fit className="cell-time">{t('column.points')}</Fit>
    </>
  );
  return (
    <FullScreen
      data={data}
      title={t(teams ? 'championship.teams' : 'championship.drivers')}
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
            <PlainName className="name">{row.name}</PlainName>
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
          {counting && <span className="cell-time personal">{row.gained > 0 && `+${number(row.gained)}`}</span>}
          <b className="cell-time">{number(row.points)}</b>
        </>
      )}
    </FullScreen>
  );
}
