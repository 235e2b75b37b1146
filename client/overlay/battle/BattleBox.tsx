import type { ReactNode } from 'react';
import { useWords } from '../../common/useWords';
import { ClassTag, Entry, CountryFlag } from '../parts/Car';
import { Fit } from '../parts/Fit';
import { Sliding } from '../parts/Sliding';
import { carOf, type GraphicProps } from '../graphicProps';
import './battle.css';

const ROW_HEIGHT = 40;
const TRENDS = { closing: 'change up', growing: 'change down', steady: undefined };

export function BattleBox({ state, look, session, rows }: GraphicProps): ReactNode {
  const { t, gap } = useWords();
  const cars = (state.battle?.cars ?? []).flatMap((car) => {
    const row = carOf(rows, car.id);
    return row ? [{ ...car, row }] : [];
  });
  const front = cars[0]?.row;
  if (!front) return null;
  const oneClass = cars.every(({ row }) => row.className === front.className);
  // A pass reaches `graphics` and `timing` at different times, so the places are sorted to stay in order.
  const places = cars.map(({ row }) => (oneClass ? row.classPosition : row.position)).sort((a, b) => a - b);
  const [position = 1] = places;

  return (
    <div className="panel">
      <header className="heading">
        <Fit>{position === 1 ? t('battle.forLead') : t('battle.forPlace', { position })}</Fit>
        {oneClass && <ClassTag session={session} name={front.className} />}
      </header>
      <div className="battle-cars" style={{ height: cars.length * ROW_HEIGHT }}>
        {cars.map(({ row, gapMs, laps, trend }, index) => (
          <Sliding key={row.id} y={index * ROW_HEIGHT}>
            <div className={row.id === state.subject ? 'line on-air' : 'line'}>
              <Entry row={row} look={look} place={places[index]} />
              <CountryFlag row={row} look={look} />
              <span className="value" data-trend={trend}>
                <span className={TRENDS[trend]} />
                {gap(gapMs, laps, 2)}
              </span>
            </div>
          </Sliding>
        ))}
      </div>
    </div>
  );
}
