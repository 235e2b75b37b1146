import type { ReactNode } from 'react';
import { clamp } from '../../../shared/maths';
import { useWords } from '../../common/useWords';
import { carOf, type GraphicProps } from '../graphicProps';
import { Photo, TeamLogo } from '../images/Images';
import { ClassTag, NameAndFlag, TeamBar } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { fullName, lapTime } from '../parts/words';
import './driver.css';

/** A mod's id is six hex digits, which mean nothing to the audience. */
const isStockCar = (car: string): boolean => car.length === 3;

/** About 20 letters fit at full size, or 16 capitals, and fewer beside a photo. A longer name is set smaller. */
const nameSize = (name: string, capitals: boolean, withPhoto: boolean): number =>
  clamp((38 * (capitals ? 16 : 20) * (withPhoto ? 0.84 : 1)) / name.length, 26, 38);

export function DriverCard({ state, look, session, rows, images }: GraphicProps): ReactNode {
  const words = useWords();
  const { t } = words;
  const row = carOf(rows, state.subject);
  if (!row) return null;
  const withPhoto = images.photo(row) !== undefined;
  const about = row.team ?? (isStockCar(row.car) && row.car !== row.className ? row.car : '');
  return (
    <div key={row.id} className="panel fresh" data-photo={withPhoto || undefined}>
      <b className="position accent">{row.position}</b>
      {withPhoto && <Photo row={row} images={images} />}
      <TeamBar car={row} />
      <div className="driver-who">
        <h1 style={{ fontSize: nameSize(fullName(row, look), look.capitals, withPhoto) }}>
          <NameAndFlag row={row} look={look} />
        </h1>
        <p>
          {row.number !== null && <b className="text">{t('car.number', { number: row.number })}</b>}
          <ClassTag session={session} name={row.className} />
          <TeamLogo row={row} images={images} />
          {/* The first lap time takes some of its room. */}
          <Fit className="text dim" text={`${about} ${row.bestLapMs === null}`}>
            {about || (session.classes.length < 2 && isStockCar(row.car) && row.car)}
          </Fit>
        </p>
      </div>
      {row.bestLapMs !== null && (
        <div className="driver-laps">
          <Fit className="label">{t('column.last')}</Fit>
          <span className={row.lastLapRank === 'slower' ? undefined : (row.lastLapRank ?? undefined)}>
            {lapTime(row.lastLapMs, words)}
          </span>
          <Fit className="label">{t('column.best')}</Fit>
          <span className={row.hasFastestLap ? 'overall' : undefined}>{lapTime(row.bestLapMs, words)}</span>
        </div>
      )}
    </div>
  );
}
