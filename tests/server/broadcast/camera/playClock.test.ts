import { expect, test } from 'vitest';
import { PlayClock } from '../../../../server/broadcast/camera/playClock';

function running() {
  const clock = new PlayClock();
  for (let ms = 0; ms <= 1000; ms += 50) clock.onFrame(5000 + ms, ms);
  return clock;
}

test('two quick questions that get the same time do not stop the clock', () => {
  const clock = running();
  clock.onTime(6010, 1010);
  clock.onTime(6010, 1012);
  expect(clock.at(1040)).toBeCloseTo(6040);
});

test('when the game stands still without saying so, the clock coasts briefly and then settles on its time', () => {
  const clock = running();
  clock.onTime(6020, 1100);
  expect(clock.at(1340)).toBeLessThanOrEqual(6250);
  clock.onTime(6020, 1350);
  expect([Math.round(clock.at(3000)), clock.rate]).toEqual([6020, 0]);
});

test("an hour with the game's clock a thousandth fast adds no drift", () => {
  const clock = new PlayClock();
  for (let ms = 0; ms <= 3_600_000; ms += 50) clock.onFrame(ms, ms / 1.001);
  expect(Math.abs(clock.at(3_600_000 / 1.001) - 3_600_000)).toBeLessThan(3);
});
