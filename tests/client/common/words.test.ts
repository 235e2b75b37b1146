import { expect, test } from 'vitest';
import { classColour } from '../../../client/common/classColour';
import { formatRemaining } from '../../../client/common/words';

test('a clock that counts down shows 0:00 only when the time is up', () => {
  expect([300_000, 299_001, 1, 0].map(formatRemaining)).toEqual(['5:00', '5:00', '0:01', '0:00']);
});

test('a class keeps its colour when another class takes the lead', () => {
  const classes = [{ name: 'GT3' }, { name: 'GT4' }];
  expect(classColour([...classes].reverse(), 'GT3')).toBe(classColour(classes, 'GT3'));
  expect(classColour(classes, 'GT4')).not.toBe(classColour(classes, 'GT3'));
});
