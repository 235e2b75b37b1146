import { expect, test } from 'vitest';
import { events, PACE, raceOnly } from '../../support/racing';

/** A lap in, so that the line is learnt. */
const underWay = (cars = [{}, {}, {}]) => raceOnly({ cars }).runTo(80_000);
const INCIDENTS = ['spin', 'off', 'stopped', 'contact'];
const kinds = (game) => game.eventsOf(...INCIDENTS).map(({ kind }) => kind);

test('an overtake is told once it has stuck, with the time it was made', () => {
  const game = underWay();
  game.car(2).speed = 33;
  expect(game.run(12_000).eventsOf('overtake')).toEqual([]);
  const cars = [game.row(2).id, game.row(1).id];
  const [overtake, leadChange] = game.run(4000).eventsOf('overtake', 'leadChange');
  expect(overtake).toMatchObject({
    kind: 'overtake',
    cars,
    position: 1,
    lap: 2,
    text: 'Driver 2 passes Driver 1 for P1',
  });
  expect(Math.abs(overtake.timeMs - 90_000)).toBeLessThanOrEqual(250);
  expect(leadChange).toMatchObject({ kind: 'leadChange', cars, timeMs: overtake.timeMs });
});

test.each([4, 5])('cars side by side trade places %i times, and the tower changes at most once', (trades) => {
  const game = underWay([{}, { metres: -33, aside: 3 }]);
  const leaders = [1];
  for (let ms = 0; ms < 15_000; ms += 50) {
    const trade = Math.floor(ms / 1250);
    game.car(2).speed = trade >= trades ? PACE : PACE + (trade % 2 ? -4.8 : 4.8);
    const [leader] = game.run(50).order();
    if (leader !== leaders.at(-1)) leaders.push(leader);
  }
  expect(leaders).toEqual(trades % 2 ? [1, 2] : [1]);
  expect(game.eventsOf('overtake')).toHaveLength(trades % 2);
});

test('driving past a stopped car gains a place and is no overtake', () => {
  const game = underWay();
  game.car(1).speed = 0;
  expect(game.run(10_000).order()).toEqual([2, 3, 1]);
  expect(game.eventsOf('overtake')).toEqual([]);
  expect(game.eventsOf('stopped')).toMatchObject([{ cars: [game.row(1).id] }]);
  expect(game.eventsOf('leadChange')).toHaveLength(1);
});

test('a battle is a train of close cars, with its gaps and closing rate, until they part', () => {
  const game = underWay([{}, { metres: -150 }, { metres: -177 }, { metres: -200 }]);
  game.car(3).speed = 30.6;
  const [battle, ...others] = game.run(15_000).race.battles();
  expect(others).toEqual([]);
  expect(battle).toMatchObject({ cars: [2, 3, 4].map((plid) => game.row(plid).id), position: 2 });
  expect(Math.abs(battle.gapsMs[0] - 600)).toBeLessThan(15);
  expect(Math.abs(battle.closingRate - 20)).toBeLessThan(3);
  expect(game.eventsOf('battle')).toHaveLength(2);
  game.car(2).speed = 40;
  expect(game.run(6000).race.battles()).toMatchObject([{ position: 3 }]);
});

test('contact has a severity, and cars that keep touching are one event until they hit harder', () => {
  const game = underWay();
  for (const closingSpeed of [1, 2, 0.5, 12, 5])
    game.run(200).send(events.contact([1, 2], closingSpeed, game.nowMs - 20));
  expect(game.eventsOf('contact')).toMatchObject([{ severity: 'light', timeMs: 80_180 }, { severity: 'heavy' }]);
});

test.each([
  ['are knocked apart and one is left crawling', [27, 21], 5, ['contact']],
  ['are knocked apart and race on', [27, 21], PACE, []],
  ['brake together and one is left crawling', [18, 18], 5, []],
])('where the game reports no contact, two close cars that %s', (_, speeds, afterwards, expected) => {
  const game = underWay([{}, { metres: -34 }]);
  game.car(1).speed = game.car(2).speed = 24;
  game.run(2000);
  [game.car(1).speed, game.car(2).speed] = speeds;
  game.run(1000).car(2).speed = afterwards;
  expect(kinds(game.run(1000))).toEqual(expected);
});

test('a spin is one event, and a second one needs a recovery first', () => {
  const game = underWay();
  const spin = () => {
    Object.assign(game.car(3), { speed: 12, shown: { heading: game.positions().cars[2].direction + 140 } });
    game.run(1500);
    Object.assign(game.car(3), { speed: PACE, shown: undefined });
  };
  spin();
  game.run(1000);
  spin();
  expect(kinds(game)).toEqual(['spin']);
  game.run(10_000);
  spin();
  expect(kinds(game)).toEqual(['spin', 'spin']);
});

test('a car that is wide and slow has gone off; one that is only wide, or only slow, has not', () => {
  const game = underWay([{}, { metres: -130 }, { metres: -230 }]);
  for (let step = 1; step <= 40; step++) {
    Object.assign(game.car(1), { aside: step / 2 });
    Object.assign(game.car(2), { speed: 12.5 });
    Object.assign(game.car(3), { aside: step / 2, speed: PACE - step / 2 });
    game.run(50);
  }
  expect(game.run(1000).eventsOf(...INCIDENTS)).toMatchObject([{ kind: 'off', cars: [game.row(3).id] }]);
});

/** Car 3 slows on the road, evenly over `ms`. */
function slowTo(game, speed, ms) {
  for (let step = 1; step <= ms / 50; step++) {
    game.car(3).speed = PACE + ((speed - PACE) * step * 50) / ms;
    game.run(50);
  }
  return game.run(2000).eventsOf('slow', ...INCIDENTS);
}

test('a sudden loss of pace is an incident, even on the road', () => {
  const game = underWay();
  expect(slowTo(game, 6, 2000)).toMatchObject([{ kind: 'slow', text: 'Driver 3 slows suddenly' }]);
});

test.each([
  ['lifts to be lapped', () => undefined, 16, 1000],
  ['rolls gently to a crawl', () => undefined, 6, 15_000],
  ['is in the pit lane', (game) => game.send(events.pitLane(3, true)), 6, 2000],
  ['has finished', (game) => game.send(events.finish(3)), 6, 2000],
  ['is lagging', (game) => (game.car(3).shown = { lagging: true }), 6, 2000],
])('a car that %s has had no sudden loss of pace', (_, arrange, speed, ms) => {
  const game = underWay();
  arrange(game);
  expect(slowTo(game, speed, ms)).toEqual([]);
});

test('hitting a wall is an off only if it costs speed', () => {
  const game = underWay();
  const wall = (plid) => ({ type: 'trackLimits', plid, cause: 'wall', timeMs: game.nowMs });
  game.send(wall(1), wall(3));
  game.car(3).speed = 8;
  expect(game.run(1500).eventsOf(...INCIDENTS)).toMatchObject([{ kind: 'off', cars: [game.row(3).id] }]);
});

test('a car that stands beside the start line may be in its pit box, and is no incident', () => {
  const game = underWay().runTo(124_000);
  for (let step = 1; step <= 60; step++) {
    Object.assign(game.car(3), { aside: step / 3, speed: PACE - step / 2 });
    game.run(50);
  }
  expect(kinds(game.run(10_000))).toEqual([]);
});

test('a fastest lap is news from the second lap on', () => {
  const game = raceOnly({ cars: [{}, { metres: -300 }] }).runTo(140_000);
  expect(game.eventsOf('fastestLap')).toMatchObject([
    { lapMs: 60_000, lap: 2, text: 'Fastest lap: Driver 1, 1:00.000' },
  ]);
});

test('leaving a race is a retirement, and so is being retired by the game; leaving the grid is not', () => {
  const game = raceOnly({ cars: [{}, {}, {}, {}] }).run(1000);
  game.leave(4);
  game.run(20_000).leave(1);
  game.car(2).shown = { retired: true };
  game.run(2000).leave(2);
  expect(game.eventsOf('retirement').map(({ text }) => text)).toEqual([
    'Driver 1 is out of the race',
    'Driver 2 is out of the race',
  ]);
  expect(game.order()[0]).toBe(3);
});
