import { expect, test } from 'vitest';
import { thinned } from '../../../client/desk/replay/thinned';

const HOUR_MS = 3_600_000;
const pass = { id: 'pass', kind: 'overtake', timeMs: 1000, text: '' } as const;
const lap = { id: 'lap', kind: 'fastestLap', timeMs: 2000, text: '' } as const;
const spin = { id: 'spin', kind: 'spin', timeMs: 3000, text: '' } as const;

test('where ticks share a place, an incident hides a fastest lap, and a fastest lap a pass', () => {
  expect(thinned([pass, lap], HOUR_MS, null)).toEqual([lap]);
  expect(thinned([pass, lap, spin], HOUR_MS, null)).toEqual([spin]);
});

test('the event under review always has its tick', () => {
  expect(thinned([pass, lap, spin], HOUR_MS, 'pass')).toEqual([pass]);
});
