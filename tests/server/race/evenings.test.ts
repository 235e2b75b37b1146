import { expect, test } from 'vitest';
import { randomEvening } from './randomEvening';

/** Set GANTRY_EVENINGS to play more. */
const EVENINGS = Number(process.env.GANTRY_EVENINGS ?? 40);
/** In laps. Cars that are closer than this may be changing places. */
const CLEAR_LEAD = 0.05;

function expectStandings(race, { format, cars, laps, seen, grid }) {
  const rows = race.rows();
  const users = rows.map(({ userName }) => userName);
  const rowOf = (user) => rows.find(({ userName }) => userName === user);
  const stints = race.history().map(({ stints }) => stints.map(({ userName }) => userName).join());
  expect(race.session(), 'the session').toMatchObject(format);
  expect(
    users.filter((user) => !laps.has(user)),
    'strangers',
  ).toEqual([]);
  expect(stints.sort(), 'stints').toEqual(users.toSorted());
  expect(users, 'doubled rows').toEqual([...new Set(users)]);
  expect(
    [...seen].filter((user) => !rowOf(user)),
    'lost rows',
  ).toEqual([]);
  for (const [index, { user, plid, done, distance }] of cars.entries()) {
    expect(rowOf(user), user).toMatchObject({ plid, status: 'running' });
    const times = race.history(rowOf(user).id)[0].laps.map(({ lapMs }) => lapMs);
    const lost = laps.get(user).filter((lapMs) => !times.includes(lapMs) || !times.splice(times.indexOf(lapMs), 1));
    expect(lost, `lost laps of ${user}`).toEqual([]);
    if (format.kind !== 'race') continue;
    expect(rowOf(user).laps, `laps of ${user}`).toBe(done);
    if (grid?.includes(user)) expect(rowOf(user).gridPosition, `grid slot of ${user}`).toBe(grid.indexOf(user) + 1);
    const behind = cars[index + 1];
    if (behind && distance - behind.distance > CLEAR_LEAD)
      expect(rowOf(user).position, `place of ${user}`).toBeLessThan(rowOf(behind.user).position);
  }
}

test('random evenings have no stranger, doubled row or lost lap', { timeout: 2000 * EVENINGS }, () => {
  const failures = [];
  for (let seed = 1; seed <= EVENINGS; seed++) {
    const { race, story, next } = randomEvening(seed);
    try {
      for (let step = 0; step < 20; step++) {
        const truth = next();
        if (truth) expectStandings(race, truth);
      }
    } catch (error) {
      failures.push(`Seed ${seed}: ${error.message}, after ${story.slice(-4).join('; ')}`);
    }
  }
  expect(failures).toEqual([]);
});
