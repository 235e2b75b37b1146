import { expect, test } from 'vitest';
import { formatClock, formatDelta, formatTime } from '../../shared/format';
import { ENGLISH } from '../../shared/language/catalogue';

test('times are cut off, never rounded up into the next second', () => {
  expect([formatTime(59_999, 1), formatTime(60_000), formatTime(3_723_004)]).toEqual([
    '59.9',
    '1:00.000',
    '1:02:03.004',
  ]);
  expect([formatClock(-5), formatClock(245_999)]).toEqual(['0:00', '4:05']);
});

test('a gap is a time, whole laps, or nothing', () => {
  expect([ENGLISH.gap(1250, 0), ENGLISH.gap(null, 1), ENGLISH.gap(9, 2), ENGLISH.gap(null, 0)]).toEqual([
    '+1.2',
    '+1 lap',
    '+2 laps',
    '',
  ]);
  expect(formatDelta(-50)).toBe('−0.050');
});
