import type { ReactNode } from 'react';
import { carColour } from '../../../shared/carColour';
import type { ListedCar } from '../../../shared/mixer/cars';

/** A car as every list on the desk shows it: team colour, number, name. */
export function CarName({ car }: { car: ListedCar }): ReactNode {
  return (
    <>
      <span className="car-number" style={{ borderColor: carColour(car) }}>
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
