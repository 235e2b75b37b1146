import type { ReactNode } from 'react';
import type { TimingRow } from '../../../shared/protocol/race';

/** A car as every list on the desk shows it: team colour, number, name. */
export function CarName({ car }: { car: Pick<TimingRow, 'colour' | 'number' | 'displayName'> }): ReactNode {
  return (
    <>
      <span className="car-number" style={{ borderColor: car.colour ?? undefined }}>
        {car.number}
      </span>
      <span className="car-name">{car.displayName}</span>
    </>
  );
}

/** A class in four characters at most: `Touring` is TOU, `GT Pro` GP, and `GT3` stays as it is. */
export function ClassTag({ name }: { name: string }): ReactNode {
  const words = name.trim().split(/\s+/);
  const short = words.length > 1 ? words.map((word) => [...word][0]).slice(0, 4) : [...name].slice(0, 3);
  return (
    <span className="car-class" title={name}>
      {name.length <= 4 ? name : short.join('')}
    </span>
  );
}
