import { expect, test } from 'vitest';
import { SessionFacts } from '../../../server/lfs/recording/sessionFacts';

function facts({
  host = 'League',
  track = 'AS2',
  laps = 30,
  timeMs = 600_000,
  lap = 8,
  users = ['a', 'b', 'c'],
  paused = false,
}) {
  return new SessionFacts([
    { type: 'time', timeMs },
    { type: 'state', paused },
    { type: 'host', name: host },
    { type: 'sessionStart', requested: true, kind: 'race', track, laps, durationMs: null },
    ...users.map((userName, ucid) => ({ type: 'connection', ucid, userName })),
    ...users.map((_, ucid) => ({ type: 'player', plid: ucid + 1, ucid, car: 'XFG' })),
    { type: 'positions', cars: users.map((_, ucid) => ({ plid: ucid + 1, lap })) },
  ]);
}

test.each([
  ['a few seconds on', { timeMs: 605_000 }, 5000, true],
  ['an hour on, with one driver replaced', { timeMs: 4_200_000, lap: 29, users: ['a', 'b', 'x'] }, 3_600_000, true],
  ['restarted', { timeMs: 20_000, lap: 1 }, 30_000, false],
  ['restarted, and by now further on than before', { timeMs: 900_000, lap: 12 }, 1_000_000, false],
  ['restarted on a clock that ran on', { timeMs: 650_000, lap: 1 }, 50_000, false],
  ['on another track', { track: 'BL1' }, 5000, false],
  ['with its distance changed meanwhile', { laps: 10 }, 5000, true],
  ['restarted over another distance', { laps: 10, timeMs: 20_000, lap: 1 }, 30_000, false],
  ['on another host', { host: 'Other' }, 5000, false],
  ['with other drivers', { users: ['x', 'y', 'z'] }, 5000, false],
])('a race met again %s', (_how, now, awayMs, same) => {
  expect(facts(now).continues(facts({}), awayMs)).toBe(same);
});

test('a race that stood paused is the same however long Gantry was away', () => {
  expect(facts({ paused: true }).continues(facts({ paused: true }), 7_200_000)).toBe(true);
});
