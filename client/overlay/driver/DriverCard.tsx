import type { ReactNode } from 'react';
import { clamp } from '../../../shared/maths';
import { carOf, type GraphicProps } from '../graphicProps';
import { ClassTag, NameAndFlag, TeamBar } from '../parts/Car';
import { fullName, lapTime } from '../parts/words';
import './driver.css';

/** A mod's id is six hex digits, which mean nothing to the audience. */
const isStockCar = (car: string): boolean => car.length === 3;

/** About 20 letters fit at full size, or 16 capitals. A longer name is set smaller before it is cut short. */
const nameSize = (name: string, capitals: boolean): number => clamp((38 * (capitals ? 16 : 20)) / name.length, 26, 38);

export function DriverCard({ state, look, session, rows }: GraphicProps): ReactNode {
  const row = carOf(rows, state.subject);
  if (!row) return null;
  const about = row.team ?? (isStockCar(row.car) && row.car !== row.className ? row.car : '');
  return (
    <div key={row.id} className="panel fresh">
      <b className="position accent">{row.position}</b>
      <TeamBar car={row} />
      <div className="driver-who">
        <h1 style={{ fontSize: nameSize(fullName(row, look), look.capitals) }}>
          <NameAndFlag row={row} look={look} />
        </h1>
        <p>
          {row.number !== null && <b className="text">#{row.number}</b>}
          <ClassTag session={session} name={row.className} />
          <span className="text dim">{about || (session.classes.length < 2 && isStockCar(row.car) && row.car)}</span>
        </p>
      </div>
      {row.bestLapMs !== null && (
        <div className="driver-laps">
          <span className="label">Last</span>
          <span className={row.lastLapRank === 'slower' ? undefined : (row.lastLapRank ?? undefined)}>
            {lapTime(row.lastLapMs)}
          </span>
          <span className="label">Best</span>
          <span className={row.hasFastestLap ? 'overall' : undefined}>{lapTime(row.bestLapMs)}</span>
        </div>
      )}
    </div>
  );
}
