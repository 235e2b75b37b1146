import type { Standing } from '../protocol/race';
import { plain } from '../text';

type Findable = Pick<Standing, 'position' | 'number' | 'name' | 'userName'>;

const withoutZeros = (number: string): string => plain(number).replace(/^0+(?=.)/, '');

/** The cars that match, best first. `P3` is a place and `#21` a number; `21` alone is tried as a number, then a place. */
export function findCars<Car extends Findable>(cars: readonly Car[], query: string): Car[] {
  const text = plain(query);
  const number = text.replace(/^#\s*/, '');
  const place = Number(/^p?\s*(\d+)$/.exec(text)?.[1]);
  const rules: ((car: Car) => boolean)[] = [
    (car) => car.number !== null && plain(car.number) === number,
    (car) => car.number !== null && withoutZeros(car.number) === withoutZeros(number),
    (car) => car.position === place,
    (car) => plain(car.name) === text,
    (car) => ` ${plain(car.name).replace(/[._-]/g, ' ')}`.includes(` ${text}`),
    (car) => plain(car.name).includes(text),
    (car) => plain(car.userName).includes(text),
  ];
  // A place that nobody holds must not become a name with those digits in it.
  const tried = /^[p#]?\s*\d+$/.test(text) ? rules.slice(0, 4) : rules;
  return text === '' ? [...cars] : [...new Set(tried.flatMap((rule) => cars.filter(rule)))];
}
