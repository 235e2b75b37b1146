// What the specification lets the game send, and neither the demo nor a stand-in host does.
import { expect, test } from 'vitest';
import { events, raceOnly } from '../../support/racing';

test('a last lap whose packets come after positions have shown the finish still counts', () => {
  const game = raceOnly({ laps: 1 }).runTo(65_900);
  game.car(1).finished = true;
  game.run(2000).send(events.lap(1, 1, 61_000, 61_000), events.finish(1, { laps: 1, totalMs: 61_000 }));
  expect(game.row(1)).toMatchObject({ position: 1, lastLapMs: 61_000, result: { totalMs: 61_000 } });
  expect(game.eventsOf('finish')).toHaveLength(2);
});

test('a car that is handed over after its finish keeps one row, under the driver who finished', () => {
  const game = raceOnly({ laps: 1 }).runTo(68_000);
  Object.assign(game.car(1), { ucid: 8, userName: 'relief', nickname: 'Relief' });
  game.send(events.connection(8, 'relief'), { type: 'driverSwap', plid: 1, toUcid: 8 });
  game.connect();
  expect(game.race.rows().map(({ userName }) => userName)).toEqual(['user1', 'user2']);
});

test('a qualifying result stays with the car it was set in', () => {
  const game = raceOnly({ kind: 'qualifying', laps: null, durationMs: 600_000, cars: [{}] }).runTo(70_000);
  game.leave(1);
  game.join({ plid: 5, ucid: 1, userName: 'user1', nickname: 'Driver 1', car: 'UF1' });
  game.send(events.result(0, 'user1', 1, { nickname: 'Driver 1', bestLapMs: 61_000, requested: true }));
  expect(game.race.rows()).toMatchObject([
    { car: 'XFG', bestLapMs: 61_000 },
    { car: 'UF1', bestLapMs: null },
  ]);
});

test.each(['owner', ''])('the result of an AI driver who has left finds its row (user name "%s")', (userName) => {
  const cars = ['AI 1', 'AI 2'].map((nickname) => ({ nickname, ai: true, ucid: 0, userName: 'owner' }));
  const game = raceOnly({ laps: 1, cars }).runTo(68_000);
  game.leave(1);
  game.send(events.result(0, userName, 1, { nickname: 'AI 1', laps: 1, totalMs: 61_000 }));
  expect(game.race.rows()).toMatchObject([{ name: 'AI 1', result: { confirmed: true } }, { name: 'AI 2' }]);
});
