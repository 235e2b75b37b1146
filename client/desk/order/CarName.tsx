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
