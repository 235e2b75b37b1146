import { expect, test } from 'vitest';
import { CarTrail } from '../../../client/common/carTrail';
import { GameClock } from '../../../client/common/gameClock';
import { seededRandom } from '../../../shared/maths';

const car = (x, more = {}) => ({ plid: 1, x, y: 0, z: 0, heading: 0, speed: 50, lagging: false, ...more });

/** How far a car at 50 m/s moves in each 16 ms frame of the display, once the trail has settled. */
function steps({ intervalMs, jitterMs, speed = 1 }) {
  const clock = new GameClock();
  const trail = new CarTrail(clock);
  const random = seededRandom(7);
  const seen = [];
  let sent = 0;
  let arrivesMs = 0;
  for (let nowMs = 0; nowMs < 30_000; nowMs++) {
    while (arrivesMs <= nowMs) {
      trail.add({ timeMs: sent * intervalMs, cars: [car(sent * intervalMs * 0.05)] }, nowMs);
      arrivesMs = (++sent * intervalMs) / speed + random() * jitterMs;
    }
    if (nowMs > 10_000 && nowMs % 16 === 0) seen.push(trail.at(clock.at(nowMs))[0].x);
  }
  return seen.slice(1).map((x, index) => (x - seen[index]) / (0.8 * speed));
}

test.each([
  { intervalMs: 10, jitterMs: 8 },
  { intervalMs: 50, jitterMs: 30 },
  { intervalMs: 1000, jitterMs: 30 },
  { intervalMs: 50, jitterMs: 8, speed: 4 },
  { intervalMs: 50, jitterMs: 30, speed: 0.25 },
])('a steady car moves steadily with frames like %o', (feed) => {
  const shares = steps(feed);
  expect(Math.min(...shares)).toBeGreaterThan(0.85);
  expect(Math.max(...shares)).toBeLessThan(1.15);
});

function halfway(first, second, secondTimeMs = 1050) {
  const clock = new GameClock();
  const trail = new CarTrail(clock);
  trail.add({ timeMs: 1000, cars: first }, 0);
  trail.add({ timeMs: secondTimeMs, cars: second }, 50);
  return trail.at(clock.at(78));
}

test('a heading turns the short way round', () => {
  const [{ heading }] = halfway([car(0, { heading: 350 })], [car(2, { heading: 10 })]);
  expect(Math.min(heading, 360 - heading)).toBeLessThan(2);
});

test('a car that the game moved, or a seek, does not glide across the map', () => {
  expect(halfway([car(0)], [car(400)])[0].x).toBe(400);
  expect(halfway([car(0)], [car(10)], 200)[0].x).toBe(10);
  expect(halfway([car(0)], [car(400)], 61_000)[0].x).toBe(400);
});

test('a car that leaves the frame leaves the map', () => {
  expect(halfway([car(0), car(9, { plid: 2 })], [car(2)]).map(({ plid }) => plid)).toEqual([1]);
});

test('standing cars need no drawing', () => {
  const clock = new GameClock();
  const trail = new CarTrail(clock);
  for (let ms = 0; ms <= 1000; ms += 50) trail.add({ timeMs: ms, cars: [car(5)] }, ms);
  expect(trail.movesAfter(clock.at(1000))).toBe(false);
  trail.add({ timeMs: 1050, cars: [car(6)] }, 1050);
  expect(trail.movesAfter(clock.at(1050))).toBe(true);
  expect(trail.at(clock.at(2000))[0].x).toBe(6);
});
