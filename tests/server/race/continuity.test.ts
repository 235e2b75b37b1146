import { describe, expect, test } from 'vitest';
import { Race } from '../../../server/race';
import { events, PACE, raceOnly } from '../../support/racing';

/** A stop on lap 3, and the best lap of the race on lap 4. */
function fromLapTwoToFive(game) {
  game.runTo(140_000).send(events.pitLane(2, true), events.pitStop(2));
  game.run(3000).send(events.pitStopEnd(2, 3000), events.pitLane(2, false));
  game.runTo(190_000).car(2).speed = 33;
  game.runTo(240_000).car(2).speed = PACE;
  return game.runTo(270_000);
}
const timingOf = (game) =>
  game.race
    .rows()
    .map(({ id, laps, lastLapMs, bestLapMs, stops, status }) => ({ id, laps, lastLapMs, bestLapMs, stops, status }));

describe('a replay', () => {
  test('a rewind has nothing from the future, and playing on tells nothing twice', () => {
    const game = raceOnly({ replay: 'final' }).runTo(90_000);
    const lapTwo = game.moment();
    const then = timingOf(game);
    const eventsThen = game.race.events();
    fromLapTwoToFive(game);
    const later = timingOf(game);
    const history = game.race.history();
    const log = game.race.events();
    const told = [...game.announced];
    expect(told.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['pitStop', 'fastestLap', 'overtake']));

    game.seek(lapTwo);
    expect(game.jumps).toEqual([{ fromMs: 270_000, toMs: 90_000 }]);
    expect(timingOf(game)).toEqual(then);
    expect(game.race.events()).toEqual(eventsThen);
    expect(Math.abs(game.row(2).gapMs - 1000)).toBeLessThan(40);

    fromLapTwoToFive(game);
    expect([timingOf(game), game.race.history(), game.race.events(), game.announced]).toEqual([
      later,
      history,
      log,
      told,
    ]);
  });

  test('a seek forward into what has been seen has all its history', () => {
    const game = raceOnly({ replay: 'final' }).runTo(90_000);
    const lapTwo = game.moment();
    const lapFive = fromLapTwoToFive(game).moment();
    const later = timingOf(game);
    game.seek(lapTwo);
    game.run(2000).seek(lapFive);
    expect(timingOf(game)).toEqual(later);
  });

  test('what the game does not send again after a rewind still happens', () => {
    const game = raceOnly({ replay: 'final' }).runTo(90_000);
    const lapTwo = game.moment();
    fromLapTwoToFive(game).seek(lapTwo);
    expect(game.runTo(150_000).row(2)).toMatchObject({ stops: 1, status: 'running' });
  });

  test('a seek into what was never seen has the laps and cars of that moment, and no stale last lap', () => {
    const game = raceOnly({ replay: 'final', cars: [{}, {}, {}] }).runTo(90_000);
    game.send(events.pitLane(2, true));
    const lapTwo = game.run(100).moment();
    game.run(200_000, { heard: false });
    const lapFive = game.moment();
    lapFive.cars.pop();
    game.seek(lapFive);
    expect(timingOf(game)).toMatchObject([
      { laps: 4, lastLapMs: null },
      { laps: 4, status: 'running' },
      { laps: 1, status: 'out' },
    ]);
    expect(game.eventsOf('retirement')).toEqual([]);

    game.seek(lapTwo);
    game.runTo(310_000);
    expect(game.race.history().map(({ laps }) => laps.length)).toEqual([5, 5, 5]);
    expect(game.row(3).status).toBe('running');
  });

  test('a seek shows in the positions before the clock tells of it', () => {
    const game = raceOnly({ replay: 'final', askTimeEveryMs: Infinity }).runTo(90_000);
    game.run(60_000, { heard: false }).run(100);
    expect(game.jumps).toEqual([{ fromMs: 90_000, toMs: 150_050 }]);
    expect(game.race.timeMs).toBe(150_100);
  });

  test('another race on the same track is not taken for a rewind for long', () => {
    const game = raceOnly({ replay: 'final', cars: [{}, {}, {}] }).runTo(130_000);
    const { id } = game.race.session();
    game.restart();
    for (const plid of [1, 2, 3]) game.car(plid).speed = 28;
    expect(game.runTo(45_000).race.session().id).not.toBe(id);
    expect(game.runTo(130_000).row(1).laps).toBe(1);
  });
});

describe('the link', () => {
  test('coming back to the same session keeps its history, and catches up without a word', () => {
    const game = raceOnly({ cars: [{}, {}, {}] }).runTo(130_000);
    const { id } = game.race.session();
    const rows = game.race.rows();
    const told = game.announced.length;
    game.disconnect();
    game.leave(3);
    game.join({ plid: 9, ucid: 9, userName: 'user3', metres: 10 });
    Object.assign(game.car(1), { ucid: 8, userName: 'relief' });
    game.run(70_000).connect();
    expect(game.race.session()).toMatchObject({ id, timeMs: 200_000 });
    expect(game.race.rows()).toMatchObject([
      { id: rows[0].id, userName: 'relief', laps: 3, bestLapMs: 60_000 },
      { id: rows[1].id, laps: 3 },
      { id: rows[2].id, plid: 9, laps: 1 },
    ]);
    expect(game.announced).toHaveLength(told);
  });

  test.each([20_000, 140_000])('coming back to a race that was restarted %i ms ago forgets the old one', (ms) => {
    const game = raceOnly().runTo(130_000);
    const { id } = game.race.session();
    game.disconnect();
    game.restart();
    game.car(1).speed = game.car(2).speed = 10;
    game.run(ms).connect();
    expect(game.race.session()).toMatchObject({ timeMs: ms, id: expect.not.stringMatching(`^${id}$`) });
    expect(timingOf(game)).toMatchObject([
      { laps: 0, bestLapMs: null },
      { laps: 0, bestLapMs: null },
    ]);
  });

  test('a second greeting with no drop between changes nothing', () => {
    const game = raceOnly().runTo(130_000);
    const rows = game.race.rows();
    game.connect();
    expect([game.race.rows(), game.jumps]).toEqual([rows, []]);
  });

  test('another source forgets everything', () => {
    const game = raceOnly().runTo(130_000);
    game.send({ type: 'sourceChanged' });
    expect([game.race.rows(), game.race.events(), game.race.session().kind, game.race.timeMs]).toEqual([
      [],
      [],
      'none',
      0,
    ]);
  });

  test('a restored session has its laps and stops back from a few sets, and announces nothing', () => {
    const first = raceOnly({ connected: false });
    first.tape = [];
    first.connect();
    fromLapTwoToFive(first).disconnect();
    let sets = 0;
    const thinned = first.tape.flatMap((event) =>
      event.type !== 'positions' || event.requested ? event : ++sets % 300 ? [] : { ...event, requested: true },
    );

    const race = new Race();
    const second = raceOnly({ race, connected: false });
    race.restore(thinned);
    second.seek(first.moment());
    second.run(10_000, { heard: false }).connect();
    expect(timingOf(second)).toEqual(timingOf(first));
    expect(race.history().map(({ laps, stops }) => [laps.length, stops.length])).toEqual([
      [4, 1],
      [4, 0],
    ]);
    expect(race.events().map(({ kind }) => kind)).toContain('pitStop');
    expect(second.announced).toEqual([]);
  });
});
