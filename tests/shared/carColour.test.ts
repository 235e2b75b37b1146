import { expect, test } from 'vitest';
import { carColour } from '../../shared/carColour';

const car = (more) => ({ colour: null, userName: 'ann', name: 'Ann', ai: false, ...more });
const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

test("the roster's colour comes first", () => {
  expect(carColour(car({ colour: '#123456' }))).toBe('#123456');
});

test('a driver keeps a colour through a new nickname and a new PLID', () => {
  expect(carColour(car({ name: '7 Ann', userName: 'ANN', plid: 9 }))).toBe(carColour(car({ plid: 2 })));
});

test.each([
  ['drivers', (count) => ({ userName: `driver${count}` })],
  ["one owner's AI drivers", (count) => ({ ai: true, name: `AI ${count}` })],
  ['drivers with no user name', (count) => ({ userName: '', name: `Guest ${count}` })],
])('48 %s get 48 colours, none of them grey', (_, driver) => {
  const colours = Array.from({ length: 48 }, (_, index) => carColour(car(driver(index + 1))));
  expect(new Set(colours).size).toBe(48);
  for (const colour of colours) {
    expect(colour).toMatch(/^#[0-9a-f]{6}$/);
    expect(Math.max(...channels(colour)) - Math.min(...channels(colour))).toBeGreaterThan(100);
  }
});
