import { describe, expect, test } from 'vitest';
import { changedPhrases, DEFAULT_PHRASES } from '../../../../server/race/control/phrases';
import { isOfficialNickname } from '../../../../server/race/driverNames';
import { GREEN_MS, LAP_METRES, PACE, raceOnly } from '../../../support/racing';

const LAP_MS = (LAP_METRES / PACE) * 1000;
const NAMES = ['12 A. Sample', '305 B.Other', 'Nonumber', '7 Ann - Marie'];

function underWay(names = NAMES, options = {}) {
  const game = raceOnly({ cars: names.map((nickname) => ({ nickname })), laps: 9, ...options }).runTo(
    GREEN_MS + 10_000,
  );
  const say = (text, from = null) => (game.send({ type: 'message', text, from }), game.run(100));
  return { game, say, waiting: () => game.race.messages.waiting.map(({ text }) => text) };
}

describe("race control's lines", () => {
  test.each([
    ['Virtual Safety Car deployed', 'virtualSafetyCar'],
    ['*** RED FLAG!! ***', 'redFlag'],
    ['Red flag - drive slowly to the grid', 'redFlag'],
    ['SAFETY CAR IN THIS LAP', 'safetyCar'],
  ])('"%s" sets %s, once however often it comes', (line, state) => {
    const { game, say, waiting } = underWay();
    say(line);
    say(line);
    expect([game.race.session().control, game.eventsOf('control').length, waiting()]).toEqual([state, 1, []]);
    expect(say('GREEN FLAG').race.session()).toMatchObject({ control: 'green', controlEnding: false });
  });

  test('any other line changes nothing, waits once, and can be put on air', () => {
    const { game, say, waiting } = underWay();
    say('RED FLAG');
    const lines = ['STAND BY FOR GREEN FLAG', '12 A. Sample - Warning - Drive-Through', '99 Nobody - Stop-Go Penalty'];
    [...lines, ...lines].forEach((line) => say(line, 'Admin'));
    expect([game.race.session().control, game.eventsOf('penalty'), waiting()]).toEqual(['redFlag', [], lines]);
    game.race.airMessage(game.race.messages.waiting[0].id);
    expect([game.eventsOf('message').map(({ message }) => message), waiting()]).toEqual([[lines[0]], lines.slice(1)]);
  });

  test("the game's own line about a driver sets nothing, whatever the driver is called", () => {
    const { game, say } = underWay(['RED FLAG - go', '12 - Stop-Go - x', '12 A. Sample']);
    say('RED FLAG - go hat die Box verlassen');
    say('12 - Stop-Go - x hat die Box verlassen');
    say('SAFETY CAR - new connected (stranger)');
    expect([game.race.session().control, game.eventsOf('penalty')]).toEqual(['green', []]);
  });

  test("the league's own phrases replace Gantry's", () => {
    const { game, say } = underWay();
    game.race.messages.phrases = { ...DEFAULT_PHRASES, redFlag: ['Bandeira vermelha'] };
    expect(say('RED FLAG').race.session().control).toBe('green');
    expect(say('BANDEIRA VERMELHA!').race.session().control).toBe('redFlag');
  });

  test.each([
    [
      '12 A. Sample - Drive-Through Penalty - Crossed the pit exit line (L7)',
      1,
      'driveThrough',
      null,
      'Crossed the pit exit line (L7)',
    ],
    ['305 B.Other - 10s Stop-Go Penalty - Rejoined unsafely (L19 T3)', 2, 'stopGo', 10, 'Rejoined unsafely (L19 T3)'],
    ['Nonumber - Drive-Through Penalty - Too Fast In The Pits', 3, 'driveThrough', null, 'Too Fast In The Pits'],
    ['7 Ann - Marie - 5 second penalty - Track limits - again', 4, 'time', 5, 'Track limits - again'],
    ['12 - Drive-Through - left the pits at a red light', 1, 'driveThrough', null, 'left the pits at a red light'],
    ['#305 - +15s Time Penalty', 2, 'time', 15, ''],
  ])('"%s" is one penalty, with its car and reason', (line, plid, penalty, seconds, cause) => {
    const { game, say } = underWay();
    say(line);
    say(line);
    const cars = [game.row(plid).id];
    expect(game.eventsOf('penalty')).toMatchObject([
      { cars, penalty, seconds, cause, text: expect.stringContaining(cause) },
    ]);
    expect(game.race.rows().filter((row) => row.penalty)).toMatchObject([{ plid, penalty, penaltySeconds: seconds }]);
  });

  test('a drive-through is served by a pass through the pit lane, and not by a stop', () => {
    const { game, say } = underWay();
    const visit = (...during) => {
      game.send({ type: 'pitLane', plid: 3, entering: true }, ...during);
      game.run(1000).send({ type: 'pitLane', plid: 3, entering: false });
      return game.row(3).penalty;
    };
    say('Nonumber - Drive-Through Penalty - Speeding');
    const stop = { type: 'pitStop', plid: 3, laps: 0, stops: 1, tyres: [null, null, null, null], fuelAdded: null };
    expect([visit(stop), visit()]).toEqual(['driveThrough', null]);
  });

  test('a mark is cleared by race control, or on the desk', () => {
    const { game, say } = underWay();
    say('Nonumber - 5s Time Penalty - Cutting');
    say('12 - Stop-Go Penalty - Contact');
    say('Nonumber - Penalty withdrawn');
    game.race.clearPenalty(1);
    expect(game.race.rows().map((row) => row.penalty)).toEqual([null, null, null, null]);
    expect(() => game.race.clearPenalty(1)).toThrow(/no penalty/);
  });
});

describe("an official's car", () => {
  test.each([
    ['Safety Car', true],
    ['[LR] PaceCar 2', true],
    ['NDR SAFETY_CAR', true],
    ['Safety Car | Ann', true],
    ['Space Car', false],
    ['Safety Car Dodger', false],
    ['[SC] Carter', false],
  ])('"%s": %s', (nickname, official) => expect(isOfficialNickname(nickname)).toBe(official));

  test('has no place, grid slot or event, and does not hold up the result', () => {
    const { game } = underWay(['Safety Car', 'Ann', 'Bob'], { laps: 2 });
    game.runTo(GREEN_MS + 1.2 * LAP_MS).car(1).speed = 0;
    game.runTo(GREEN_MS + 2.2 * LAP_MS);
    expect(game.race.rows().map(({ name, position, gridPosition }) => [name, position, gridPosition])).toEqual([
      ['Ann', 1, 1],
      ['Bob', 2, 2],
    ]);
    expect(game.race.officials()).toMatchObject([{ plid: 1, name: 'Safety Car', status: 'running' }]);
    expect(game.eventsOf('leadChange', 'stopped', 'overtake')).toEqual([]);
    expect(game.eventsOf('finish').map(({ position }) => position)).toEqual([1, 2]);
  });

  test('is marked by the roster or on the desk, and undoing that brings its laps and events back', () => {
    const { game } = underWay(['Ann', 'Bob', 'Safety Car']);
    game.runTo(GREEN_MS + 2.5 * LAP_MS);
    const before = { row: game.row(1), events: game.race.events() };
    const mark = (official) => game.race.setMarks([{ userName: 'user1', nickname: 'Ann', official }]);
    mark(true);
    expect([game.order(), game.race.events().filter(({ kind }) => kind === 'fastestLap')]).toEqual([[2], []]);
    mark(false);
    game.run(500);
    expect(game.row(1)).toMatchObject({ id: before.row.id, position: 1, laps: 2, bestLapMs: before.row.bestLapMs });
    expect(game.race.events()).toEqual(before.events);

    game.race.setRoster([
      { userName: 'user2', role: 'official' },
      { userName: 'user3', role: 'driver' },
    ]);
    expect(game.run(500).order()).toEqual([1, 3]);
  });

  test('a driver who retires and takes the safety car out keeps their row', () => {
    const { game } = underWay(['Ann', 'Bob']);
    game.runTo(GREEN_MS + 1.5 * LAP_MS).leave(2);
    game.join({ plid: 9, ucid: 2, userName: 'user2', nickname: 'Safety Car' });
    expect(game.run(1000).race.rows()[1]).toMatchObject({ name: 'Bob', laps: 1, status: 'out' });
    expect(game.race.officials()).toMatchObject([{ plid: 9 }]);
  });
});

test('a phrase cannot be in two lists, but can be moved from one to another', () => {
  expect(() => changedPhrases(DEFAULT_PHRASES, { redFlag: ['Green flag!'] })).toThrow('"Green flag!" is in another');
  expect(changedPhrases(DEFAULT_PHRASES, { green: [], redFlag: ['GREEN FLAG'] }).redFlag).toEqual(['GREEN FLAG']);
  expect(changedPhrases(DEFAULT_PHRASES, DEFAULT_PHRASES)).toEqual(DEFAULT_PHRASES);
});
