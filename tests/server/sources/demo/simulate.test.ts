import { beforeAll, describe, expect, test } from 'vitest';
import { DEMO_CIRCUIT } from '../../../../server/sources/demo/circuit';
import { DRIVERS, SAFETY_CAR } from '../../../../server/sources/demo/drivers';
import { simulateLeagueNight, simulateSessions } from '../../../../server/sources/demo/sim/simulate';
import { signedDegrees } from '../../../../shared/maths';
import { distance } from '../../../../shared/vector';

const firstRun = await simulateSessions(1);

const all = (session, type) => session.events.filter((event) => event.type === type);
const carsAt = (session, ms) => DRIVERS.flatMap((driver) => session.carAt(driver, ms) ?? []);
const times = (session, everyMs) =>
  Array.from({ length: Math.floor(session.lengthMs / everyMs) }, (_, at) => at * everyMs);

test('the circuit is a smooth loop with hills, and its pit lane leaves and joins it', () => {
  const { nodes, pitLanes } = DEMO_CIRCUIT;
  const steps = nodes.map((node, index) => distance(node, nodes.at(index - 1)));
  expect(Math.max(...steps) - Math.min(...steps)).toBeLessThan(0.2);
  const heights = nodes.map(({ z }) => z);
  expect(Math.max(...heights) - Math.min(...heights)).toBeGreaterThan(15);
  const fromRoad = pitLanes[0].map((pit) => Math.min(...nodes.map((node) => distance(node, pit))));
  expect(Math.max(fromRoad[0], fromRoad.at(-1))).toBeLessThan(7);
  expect(Math.max(...fromRoad)).toBeGreaterThan(14);
});

describe.each([1, 2])('with seed %i', (seed) => {
  let [qualifying, race] = [];
  beforeAll(async () => void ({ qualifying, race } = await simulateSessions(seed)));

  test('the grid is the order of the best qualifying laps, and an out-lap has no time', () => {
    const laps = all(qualifying, 'lap');
    const best = (driver) =>
      Math.min(...laps.filter((lap) => lap.driver === driver).map((lap) => lap.lapMs ?? Infinity));
    expect(race.grid.map(best)).toEqual(DRIVERS.map(best).sort((a, b) => a - b));
    expect(laps.filter(({ lapMs }) => lapMs === null)).toHaveLength(24);
    expect(best(race.grid[0])).toBeGreaterThan(55_000);
    expect(best(race.grid.at(-1))).toBeLessThan(75_000);
  });

  test('a race has contacts, a served penalty, a retirement, blue flags and a stop for every finisher', () => {
    expect(all(race, 'contact').some(({ closingSpeed }) => closingSpeed > 5)).toBe(true);
    expect(all(race, 'penalty').map(({ given }) => given)).toEqual([true, false]);
    expect(all(race, 'pitLane').filter(({ fact }) => fact === 'driveThrough')).toHaveLength(1);
    expect(all(race, 'flag').some(({ flag }) => flag === 'blue')).toBe(true);
    expect(all(race, 'leave')).toHaveLength(1);
    expect(all(race, 'result').map(({ stops }) => stops)).toEqual(Array(23).fill(1));
  });

  test("results follow the finishes, by laps and then time, and each is the sum of the car's laps", () => {
    const results = all(race, 'result');
    expect(results).toEqual(results.toSorted((a, b) => b.laps - a.laps || a.totalMs - b.totalMs));
    expect(results.map(({ place }) => place)).toEqual(results.map((_, index) => index + 1));
    for (const { driver, totalMs, atMs } of results) {
      const own = (type) => all(race, type).filter((event) => event.driver === driver);
      expect(own('lap').reduce((sum, { lapMs }) => sum + lapMs, 0)).toBe(totalMs);
      expect(own('finish')[0].atMs).toBeLessThan(atMs);
    }
  });

  test('cars move as fast and in the direction that they report, and brake for the corners', () => {
    const speeds = [];
    const worst = { speedError: 0, slipDegrees: 0 };
    for (const ms of times(race, 1730)) {
      for (const car of carsAt(race, ms).filter(({ speed, yellow }) => speed > 10 && !yellow)) {
        const before = race.carAt(car.driver, ms - 100);
        const after = race.carAt(car.driver, ms + 100);
        worst.speedError = Math.max(worst.speedError, Math.abs(distance(before, after) / 0.2 - car.speed));
        worst.slipDegrees = Math.max(worst.slipDegrees, Math.abs(signedDegrees(car.heading - car.direction)));
        if (car.driver === race.grid[0] && car.lap === 3) speeds.push(car.speed);
      }
    }
    expect(worst.speedError).toBeLessThan(2.5);
    expect(worst.slipDegrees).toBeLessThan(15);
    expect(Math.min(...speeds)).toBeLessThan(Math.max(...speeds) / 2);
  });

  test('cars race side by side and change places, but hardly ever share a spot', () => {
    let sideBySide = 0;
    let sharing = 0;
    const leaders = new Set();
    for (const ms of times(race, 1000)) {
      const cars = carsAt(race, ms);
      leaders.add(cars.find(({ position }) => position === 1).driver);
      const gaps = cars.flatMap((car, index) => cars.slice(0, index).map((other) => distance(car, other)));
      sideBySide += gaps.filter((metres) => metres < 4).length;
      sharing += gaps.filter((metres) => metres < 1.5).length;
    }
    expect(sideBySide).toBeGreaterThan(100);
    expect(sharing).toBeLessThan(sideBySide / 20);
    expect(leaders.size).toBeGreaterThan(1);
  });
});

test('a seed always gives the same race, and another seed a different one', async () => {
  const story = ({ race }) => race.events.map(({ atMs, driver }) => [atMs, driver.plid]);
  // Only the latest seed is remembered, so the first is then simulated afresh.
  const other = await simulateSessions(2);
  const secondRun = await simulateSessions(1);
  expect(secondRun === firstRun).toBe(false);
  expect(story(secondRun)).toEqual(story(firstRun));
  expect(story(other)).not.toEqual(story(firstRun));
});

describe('the league night', () => {
  let race;
  beforeAll(async () => void ({ race } = await simulateLeagueNight()));
  const saidAt = (text) =>
    all(race, 'chat')
      .filter((line) => line.text.includes(text) && !line.driver)
      .map(({ atMs }) => atMs);
  const orderAt = (ms) =>
    carsAt(race, ms)
      .sort((a, b) => a.position - b.position)
      .map(({ driver }) => driver);

  test('the field follows the safety car in grid order to a rolling start', () => {
    const [greenMs] = saidAt('GREEN FLAG');
    expect(race.carAt(SAFETY_CAR, greenMs / 2).position).toBe(1);
    expect(orderAt(greenMs)).toEqual(DRIVERS);
    expect(Math.min(...carsAt(race, greenMs).map(({ speed }) => speed))).toBeGreaterThan(10);
  });

  test('every car is parked before the restart from the red flag', () => {
    expect(Math.max(...carsAt(race, saidAt('standing start')[0]).map(({ speed }) => speed))).toBeLessThan(0.5);
  });

  test('penalties are only chat, and the cars that are called in come in', () => {
    expect(all(race, 'penalty')).toEqual([]);
    const after = (text, type) => {
      const line = all(race, 'chat').find((said) => said.text.includes(text));
      return all(race, type).filter(({ driver, atMs }) => driver.number === parseInt(line.text) && atMs > line.atMs);
    };
    expect(after('Drive-Through', 'pitLane')[1].fact).toBe('exit');
    expect(after('Stop-Go', 'pitStopEnd')[0].stopMs).toBeGreaterThan(10_000);
  });

  test('it is over within 12 minutes, with a result for all but the two that crashed', () => {
    expect(race.lengthMs).toBeLessThan(720_000);
    expect(all(race, 'result')).toHaveLength(22);
  });
});
