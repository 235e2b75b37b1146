import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nameOf } from '../../../client/overlay/parts/words';
import { towerLines } from '../../../client/overlay/tower/lines';

const rowsOf = (classes) =>
  classes.map((className, index) => ({ id: `car ${index}`, position: index + 1, className: `class ${className}` }));
const places = (lines) => lines.map((line) => line.heading ?? line.row.position);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

test('of 48 cars the top ten stay while the rest page', () => {
  const page = (turn) =>
    places(towerLines(rowsOf(Array(48).fill(0)), { rows: 20, pinned: 10, byClass: false }, null, turn));
  expect([0, 1, 3, 4].map(page)).toEqual(
    [11, 21, 39, 11].map((first) => [...range(1, 10), ...range(first, first + 9)]),
  );
});

test('by class, each class has its heading and its own leaders', () => {
  const lines = towerLines(rowsOf([0, 1, 0, 1]), { rows: 20, pinned: 10, byClass: true }, null, 0);
  expect(places(lines)).toEqual(['class 0', 1, 3, 'class 1', 2, 4]);
});

test('for any field and settings the tower keeps its height, always shows the car on air, and in time shows every car', () => {
  const settings = fc.record({ rows: fc.integer({ min: 6, max: 24 }), pinned: fc.nat(20), byClass: fc.boolean() });
  const fields = fc.nat(11).chain((most) => fc.array(fc.nat(most), { minLength: 1, maxLength: 60, size: 'max' }));
  fc.assert(
    fc.property(fields, settings, fc.nat(), (classes, tower, pick) => {
      const rows = rowsOf(classes);
      const subject = rows[pick % rows.length];
      const turns = range(0, 60).map((turn) => towerLines(rows, tower, subject.id, turn));
      expect(new Set(turns.map((lines) => lines.length)).size).toBe(1);
      expect(turns[0].length).toBeLessThanOrEqual(tower.rows);
      expect(turns.every((lines) => lines.some((line) => line.row === subject))).toBe(true);
      expect(new Set(turns.flat().flatMap((line) => line.row ?? [])).size).toBe(rows.length);
    }),
  );
});

test.each([
  ['Noor van den Akker', 'N. van den Akker', 'van den Akker'],
  ['Дмитрий Орлов', 'Д. Орлов', 'Орлов'],
  ['[TAG] Bob', '[TAG] Bob', '[TAG] Bob'],
  ['Driver 12', 'Driver 12', 'Driver 12'],
  ['高橋 はると', '高橋 はると', '高橋 はると'],
])('%s is shortened only if it is a name', (displayName, initial, surname) => {
  expect([nameOf({ displayName }, 'initial'), nameOf({ displayName }, 'surname')]).toEqual([initial, surname]);
});
