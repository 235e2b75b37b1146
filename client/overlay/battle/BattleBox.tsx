import type { ReactNode } from 'react';
import { formatGap } from '../../../shared/format';
import { ClassTag, Entry, Nation } from '../parts/Car';
import { Sliding } from '../parts/Sliding';
import { carOf, type Scene } from '../scene';
import './battle.css';

const ROW_HEIGHT = 40;
const TRENDS = { closing: 'change up', growing: 'change down', steady: undefined };

export function BattleBox({ state, look, session, rows }: Scene): ReactNode {
  const cars = (state.battle?.cars ?? []).flatMap((car) => {
    const row = carOf({ rows }, car.id);
    return row ? [{ ...car, row }] : [];
  });
  const front = cars[0]?.row;
  if (!front) return null;
  const oneClass = cars.every(({ row }) => row.className === front.className);
  // Two channels tell of a pass a moment apart, and the places must never read out of order.
  const places = cars.map(({ row }) => (oneClass ? row.classPosition : row.position)).sort((a, b) => a - b);

  return (
    <div className="panel">
      <header className="heading">
        <span>Battle for {places[0] === 1 ? 'the lead' : `P${places[0]}`}</span>
        {oneClass && <ClassTag session={session} name={front.className} />}
      </header>
      <div className="battle-cars" style={{ height: cars.length * ROW_HEIGHT }}>
        {cars.map(({ row, gapMs, laps, trend }, index) => (
          <Sliding key={row.id} y={index * ROW_HEIGHT}>
            <div className={row.id === state.subject ? 'line on-air' : 'line'}>
              <Entry row={row} look={look} place={places[index]} />
              <Nation row={row} look={look} />
              <span className="value" data-trend={trend}>
                <span className={TRENDS[trend]} />
                {formatGap(gapMs, laps, 2)}
              </span>
            </div>
          </Sliding>
        ))}
      </div>
    </div>
  );
}
