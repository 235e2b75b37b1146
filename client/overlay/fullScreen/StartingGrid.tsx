import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import type { GraphicProps } from '../graphicProps';
import { ClassTag, NameAndFlag, TeamBar } from '../parts/Car';
import { FullScreen } from './FullScreen';

export function StartingGrid(data: GraphicProps): ReactNode {
  const { t } = useWords();
  const { look, session } = data;
  const starters = data.rows
    .filter((row) => row.gridPosition !== null)
    .sort((a, b) => (a.gridPosition ?? 0) - (b.gridPosition ?? 0));
  const note = session.laps === null ? undefined : t('lap.count', { count: session.laps });
  return (
    <FullScreen data={data} title={t('grid.title')} note={note} items={starters} keyOf={(row) => row.id}>
      {(row) => (
        <>
          <b className="position accent">{row.gridPosition}</b>
          <TeamBar car={row} />
          <div className="grid-who">
            <p>
              <NameAndFlag row={row} look={look} />
            </p>
            {row.team && <div className="text dim">{row.team}</div>}
          </div>
          <ClassTag session={session} name={row.className} />
          {row.number !== null && (
            <span className="grid-number text dim">{t('car.number', { number: row.number })}</span>
          )}
        </>
      )}
    </FullScreen>
  );
}
