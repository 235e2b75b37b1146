import { expect, test } from 'vitest';
import { countdownSeconds } from '../../../client/desk/graphics/countdownTime';

const NOW = new Date(2030, 0, 10, 18, 50, 30);

test('a countdown is typed as minutes, as a length or as a time of day', () => {
  const seconds = ['5', ' 4:30', '1:00:00', '@19:00', 'at 18.50'].map((text) => countdownSeconds(text, NOW));
  expect(seconds).toEqual([300, 270, 3600, 570, 86_370]);
});

test.each(['', '0', 'soon', '4:75', '@25:00', '99999'])('"%s" is refused with the forms that work', (text) => {
  expect(() => countdownSeconds(text, NOW)).toThrow('4:30');
});
