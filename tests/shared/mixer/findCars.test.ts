import { expect, test } from 'vitest';
import { findCars } from '../../../shared/mixer/findCars';

const cars = [
  { position: 1, number: '3', name: 'Ann Goldsmith', userName: 'gold' },
  { position: 2, number: '07', name: 'J.Smith', userName: 'racer99' },
  { position: 3, number: '7', name: 'Jiří Dvořák', userName: 'jd' },
  { position: 4, number: null, name: 'Pilot 55', userName: '' },
];
const places = (query) => findCars(cars, query).map(({ position }) => position);

test.each([
  ['P3', [3]],
  ['p 3', [3]],
  ['#3', [1]],
  ['3', [1, 3]],
  ['#7', [3, 2]],
  ['#07', [2, 3]],
  ['smith', [2, 1]],
  ['JIRI', [3]],
  ['racer', [2]],
  ['p', [4]],
  ['', [1, 2, 3, 4]],
  ['P55', []],
  ['(', []],
])('"%s" finds the cars in places %j, best first', (query, expected) => {
  expect(places(query)).toEqual(expected);
});
