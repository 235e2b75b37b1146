import { describe, expect, test } from 'vitest';
import { events, GREEN_MS, IN_GARAGE, racing } from '../../support/racing';

const startBroadcast = (options) => racing({ intervalMs: 250, ...options });
const startRace = (options) => startBroadcast({ broadcast: false, ...options });
const decision = (game, plid, more) => ({ car: game.row(plid).id, addMs: 0, addLaps: 0, disqualify: false, ...more });
const finishes = (game) => game.eventsOf('finish').map(({ text }) => text);

/** Runs on, and answers the cars that got a winner's banner. */
function winnersUntil(game, ms) {
  const banners = new Map();
  while (game.nowMs < ms) {
    const { banner } = game.run(1000).engine.graphics.state;
    if (banner?.kind === 'winner') banners.set(banner.id, game.race.rows().find(({ id }) => id === banner.car).plid);
  }
  return [...banners.values()];
}

describe('cars that do not finish', () => {
  function sixLaps() {
    const game = startRace({ laps: 6, cars: [{}, {}, {}, {}, {}] });
    game.runTo(75_000).send({ type: 'garage', plid: 5 });
    Object.assign(game.car(5), { speed: 0, shown: IN_GARAGE });
    game.runTo(135_000).send(events.pitLane(4, true));
    game.car(4).speed = 0;
    game.runTo(315_000).leave(3);
    return game.runTo(370_000);
  }
  const table = (game) => game.race.rows().map(({ laps, classified }) => [laps, classified]);

  test('go by their laps, whether they left, parked or sit in the garage, and are not classified', () => {
    const game = sixLaps();
    expect(table(game)).toEqual([
      [6, true],
      [6, true],
      [5, false],
      [2, false],
      [1, false],
    ]);
    for (const plid of [1, 2])
      game.send(events.result(plid, `user${plid}`, plid, { laps: 6, totalMs: 360_000 + plid }));
    expect(game.race.session().results).toBe('confirmed');
  });

  test('are not classified for creeping along a lap behind when the flag falls', () => {
    const game = startRace({ laps: 4, cars: [{}, {}] }).runTo(165_000);
    game.car(2).speed = 2;
    expect(table(game.runTo(247_000))).toEqual([
      [4, true],
      [2, false],
    ]);
  });

  test("are classified with the league's share of the winner's laps", () => {
    const game = sixLaps();
    game.race.setRules({ classifiedPercent: 80 });
    expect(table(game).slice(2)).toEqual([
      [5, true],
      [2, false],
      [1, false],
    ]);
    game.race.setRules({ classifiedPercent: 84 });
    expect(table(game)[2]).toEqual([5, false]);
  });

  test('come after a finisher with fewer laps, unless they are classified', () => {
    const game = startRace({ laps: 4, cars: [{}, {}, { speed: 12 }] });
    game.runTo(200_000).leave(2);
    expect(game.runTo(320_000).order()).toEqual([1, 3, 2]);
    game.race.setRules({ classifiedPercent: 50 });
    expect(game.order()).toEqual([1, 2, 3]);
  });
});

describe('the winner is announced once', () => {
  test.each([0, 30_000])('though the first over the line has a penalty (%i ms of it in its time)', (includedMs) => {
    const game = startBroadcast({
      laps: 2,
      cars: [{ finished: true }, { metres: -150 }, { metres: -300 }, { metres: -1200 }],
    });
    game.runTo(66_000).send(events.lap(1, 1, 61_000, 61_000), events.penalty(1, 'time30'));
    game.runTo(126_000).send(events.lap(1, 2, 60_000, 121_000));
    game.send(events.finish(1, { laps: 2, totalMs: 121_000 + includedMs, penaltyMs: 30_000 }));
    expect(winnersUntil(game, 200_000)).toEqual([2]);
    expect(finishes(game)).toEqual([
      'Driver 2 takes the flag',
      'Driver 3 finishes P2',
      'Driver 1 finishes P3',
      'Driver 4 finishes P4',
    ]);
    expect(game.row(1)).toMatchObject({ position: 3, gapMs: 26_000, result: { totalMs: 151_000 } });
  });

  test("when the stewards' penalty has proved too small to lose it the race", () => {
    const game = startBroadcast({ laps: 2, cars: [{}, { metres: -400 }] });
    game.race.setAmendments([decision(game, 1, { addMs: 5000 })]);
    game.runTo(GREEN_MS + 125_000);
    expect([game.row(1), finishes(game)]).toMatchObject([{ status: 'finished', awaitingPlace: true }, []]);
    expect(winnersUntil(game, GREEN_MS + 128_000)).toEqual([1]);
  });

  test('after the stewards have applied a time penalty that race control typed', () => {
    const game = startBroadcast({ laps: 2, cars: [{ nickname: '7 A.Sample' }, {}] }).runTo(30_000);
    game.send({ type: 'message', text: '7 A.Sample - 5s Time Penalty - Track limits', from: null });
    expect([winnersUntil(game, 150_000), game.order()]).toEqual([[], [1, 2]]);
    game.race.setAmendments([decision(game, 1, { addMs: 5000 })]);
    expect(winnersUntil(game, 170_000)).toEqual([2]);
  });

  test('and never for a disqualified car, or again after a later decision', () => {
    const game = startBroadcast({ laps: 2, cars: [{}, { metres: -300 }, { metres: -900 }] });
    game.race.setAmendments([decision(game, 1, { disqualify: true })]);
    expect(winnersUntil(game, 150_000)).toEqual([2]);
    game.race.setAmendments([decision(game, 1, { disqualify: true }), decision(game, 2, { addMs: 60_000 })]);
    expect(winnersUntil(game, 200_000)).toEqual([]);
    expect(game.order()).toEqual([3, 2, 1]);
    expect(game.eventsOf('finish').filter(({ position }) => position === 1)).toHaveLength(1);
  });
});

test("finishers go by laps, then time, and only then by the game's place", () => {
  const game = startRace({ laps: 3, cars: [{}, {}, { speed: 27 }, { speed: 26 }, { speed: 20 }] });
  game.runTo(195_000).send(events.result(5, 'user5', 3, { laps: 2, totalMs: 187_500 }));
  expect(game.order()).toEqual([1, 2, 3, 4, 5]);
  game.runTo(230_000);
  for (const plid of [3, 4]) game.send(events.result(plid, `user${plid}`, 8 - plid, { laps: 3, totalMs: 210_000 }));
  expect(game.order()).toEqual([1, 2, 4, 3, 5]);
});

test('laps given and taken count from the flag, and decisions add up', () => {
  const game = startBroadcast({ laps: 3, cars: [{}, {}, { speed: 20 }] }).runTo(100_000);
  game.race.setAmendments([
    decision(game, 1, { addLaps: -1 }),
    decision(game, 1, { addLaps: -1 }),
    decision(game, 3, { addLaps: 1 }),
  ]);
  expect(game.order()).toEqual([1, 2, 3]);
  expect(winnersUntil(game, 220_000)).toEqual([2]);
  expect(game.race.rows()).toMatchObject([
    { plid: 2, laps: 3 },
    { plid: 3, laps: 3, lapsDown: 0, gapMs: 2500 },
    { plid: 1, laps: 1, lapsDown: 2 },
  ]);
});

test('a race that is ended before the flag stands as on the road, with the penalties', () => {
  const game = startRace({ cars: [{}, {}, { metres: -300 }, {}] }).runTo(100_000);
  game.leave(4);
  game.race.setAmendments([decision(game, 1, { addMs: 5000 })]);
  game.send({ type: 'sessionEnd' });
  expect(game.race.rows().map(({ plid, classified }) => [plid, classified])).toEqual([
    [2, true],
    [1, true],
    [3, true],
    [4, false],
  ]);
  expect(game.row(1).gapMs).toBeCloseTo(4000, -2);
});

test('in qualifying, added time goes on the best lap', () => {
  const game = startRace({ kind: 'qualifying', laps: null, durationMs: 600_000, cars: [{ speed: 31 }, {}] }).runTo(
    140_000,
  );
  game.race.setAmendments([decision(game, 1, { addMs: 5000 })]);
  expect(game.race.rows()).toMatchObject([
    { plid: 2, bestLapMs: 60_000 },
    { plid: 1, gapMs: 3065 },
  ]);
});

test("pit-lane speeding is one event, whether the game's warning or its penalty tells of it", () => {
  const game = startRace({}).runTo(20_000);
  game.send({ type: 'trackLimits', cause: 'speeding', plid: 1, timeMs: game.nowMs });
  game.run(1000).send(events.penalty(1, 'driveThrough'), events.penalty(2, 'driveThrough'));
  expect(game.eventsOf('speeding').map(({ text }) => text)).toEqual(
    [1, 2].map((n) => `Driver ${n} speeds in the pit lane`),
  );
});
