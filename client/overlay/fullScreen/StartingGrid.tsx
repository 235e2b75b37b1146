import type { ReactNode } from 'react';
import { PlainName } from '../../common/PlainName';
import { useWords } from '../../common/useWords';
import type { GraphicProps } from '../graphicProps';
import { Photo, TeamLogo } from '../images/Images';
import { ClassTag, CountryFlag, TeamBar } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { fullName } from '../parts/words';
import { FullScreen } from './FullScreen';

export function StartingGrid(data: GraphicProps): ReactNode {
  const { t } = useWords();
  const { look, session, images } = data;
  const starters = data.rows
    .filter((row) => row.gridPosition !== null)
    .sort((a, b) => (a.gridPosition ?? 0) - (b.gridPosition ?? 0));
  const withPhotos = starters.some((row) => images.photo(row));
  const note = session.laps === null ? undefined : t('lap.count', { count: session.laps });
  return (
    <FullScreen data={data} title={t('grid.title')} note={note} items={starters} keyOf={(row) => row.id}>
      {(row) => (
        <>
          <b className="position accent">{row.gridPosition}</b>
          {withPhotos && <Photo row={row} images={images} />}
          <TeamBar car={row} />
          <div className="grid-who">
            <p>
              <Fit className="name" text={fullName(row, look)}>
                <PlainName>{fullName(row, look)}</PlainName>
              </Fit>
              <CountryFlag row={row} look={look} />
            </p>
            <div className="grid-about">
              {row.number !== null && <b className="grid-number text">{t('car.number', { number: row.number })}</b>}
              <ClassTag session={session} name={row.className} />
              <TeamLogo row={row} images={images} />
              {row.team && <Fit className="text dim">{row.team}</Fit>}
            </div>
          </div>
        </>
      )}
    </FullScreen>
  );
}
