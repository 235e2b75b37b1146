import { expect, test } from 'vitest';
import { candidatesIn } from '../../../server/broadcast/commentary/candidates';
import { ranked, TalkingPoints } from '../../../server/broadcast/commentary/talkingPoints';
import { events, raceOnly } from '../../support/racing';
import { field, session } from './graphics/fakeRace';

/** Ten cars, `a` to `j`, in their grid order, 3 s apart and with no stops, unless `changes` says otherwise. */
function pointsIn({ changes = {}, race = {}, ...more } = {}) {
  const plain = { className: 'GT3', stops: 0, penalty: null, classIntervalMs: 3000 };
  const rows = field(10).map((row) => ({ ...row, ...plain, displayName: row.id, ...changes[row.id] }));
  const situation = { session: session({ laps: 20, startedAtMs: 0, ...race }), rows, chases: [], championship: [] };
  return ranked(candidatesIn({ ...situation, mustPit: false, pitLossMs: 24_600, ...more }), []);
}
const stopped = (ids) => Object.fromEntries([...ids].map((id) => [id, { stops: 1 }]));
const table = (...rows) =>
  rows.map(([name, points, placesGained], index) => ({
    ...{ name, points, placesGained },
    ...{ position: index + 1, className: '', car: name, gained: 18 },
  }));

test('a quiet race has nothing to say, nor has a grid', () => {
  expect(pointsIn({ mustPit: true, changes: { a: { gridPosition: 3 }, c: { gridPosition: 1 } } })).toEqual([]);
  expect(pointsIn({ race: { startedAtMs: null }, championship: table(['b', 90, 1], ['a', 88, -1]) })).toEqual([]);
});

test('a new championship leader comes first, then a chase near the front, then a charge', () => {
  const chase = { lap: 5, gapsMs: [4000, 3000], gainMs: 500 };
  const points = pointsIn({
    changes: { e: { gridPosition: 11 } },
    championship: table(['b', 90.5, 1], ['a', 88, -1]),
    chases: [
      { ...chase, car: 'c', ahead: 'b', catchLap: 9 },
      { ...chase, car: 'b', ahead: 'a', catchLap: null },
    ],
  });
  expect(points).toMatchObject([
    { kind: 'title', leader: 'b', second: 'a', margin: 2.5, newLeader: true },
    { kind: 'chase', driver: 'c', ahead: 'b', position: 2, gapMs: 3000, lap: 9 },
    { kind: 'charge', driver: 'e', grid: 10, position: 5 },
  ]);
});

test('places that are only held until a stop are no charge', () => {
  expect(pointsIn({ changes: { ...stopped('hij'), e: { gridPosition: 11 } } })).toEqual([]);
});

test('a stop is owed by rule, by penalty, or by comparison with the class', () => {
  const owed = (options) => pointsIn(options).map(({ driver, reason, lossMs }) => `${driver} ${reason} ${lossMs}`);
  expect(owed({ changes: stopped('acde') })).toEqual([]);
  expect(owed({ changes: stopped('acde'), mustPit: true })).toEqual(['b compulsory 25000', 'f compulsory 25000']);
  expect(owed({ changes: stopped('acdefghij') })).toEqual(['b fewer 25000']);
  expect(owed({ changes: stopped('acdefghij'), race: { phase: 'finalLap' } })).toEqual([]);
  expect(owed({ changes: { d: { penalty: 'driveThrough' }, e: { penalty: 'time30' } } })).toEqual(['d penalty null']);
});

test('a disqualified car owes no stop', () => {
  const changes = { ...stopped('acdefghij'), b: { disqualified: true } };
  expect(pointsIn({ changes, mustPit: true })).toEqual([]);
});

test('a point keeps its place until another is clearly better', () => {
  const candidates = (...scores) => scores.map((score, id) => ({ score, point: { id, kind: 'charge' } }));
  const listed = ranked(candidates(50, 40, 30), []);
  expect(ranked(candidates(50, 51, 55), listed).map(({ id }) => id)).toEqual([0, 1]);
  expect(ranked(candidates(50, 40, 100), listed).map(({ id }) => id)).toEqual([2, 0]);
});

test("the list holds for 15 s, follows a seek at once, and knows the host's compulsory stop", () => {
  const game = raceOnly({ cars: [{}, {}, {}], intervalMs: 500, mustPit: true, replay: 'final' }).runTo(20_000);
  const points = new TalkingPoints(game.race, () => ({ counting: false, rows: [] }));
  const moment = game.moment();
  const before = points.read();
  game.run(1000).send(events.pitLane(3, true), events.pitStop(3), events.pitLane(3, false));
  expect((game.run(13_000), points.read())).toBe(before);
  expect((game.run(1500), points.read())).toMatchObject([1, 2].map((position) => ({ position, reason: 'compulsory' })));
  game.run(5000).seek(moment);
  expect((game.run(500), points.read())).toEqual([]);
});

test('a point goes at once when its car is disqualified or leaves', () => {
  const game = raceOnly({ cars: [{}, {}, {}], intervalMs: 500, mustPit: true }).runTo(20_000);
  game.send(events.pitLane(3, true), events.pitStop(3), events.pitLane(3, false));
  const points = new TalkingPoints(game.race, () => ({ counting: false, rows: [] }));
  const cars = () => points.read().map(({ car }) => car);
  const [first, second] = [1, 2].map((plid) => game.row(plid).id);
  expect(cars()).toEqual([first, second]);
  game.race.setAmendments([{ car: first, addMs: 0, addLaps: 0, disqualify: true }]);
  expect(cars()).toEqual([second]);
  game.send({ type: 'playerLeft', plid: 2 });
  expect(cars()).toEqual([]);
});

test('while the clock stands, the list follows the standings and does not depend on how often it is read', () => {
  const game = raceOnly({ cars: [{}, {}, {}], intervalMs: 500, mustPit: true }).runTo(20_000);
  game.send(events.pitLane(1, true), events.pitStop(1), events.pitLane(1, false));
  game.send(events.pitLane(3, true), events.pitStop(3), events.pitLane(3, false));
  let rows = [];
  const points = new TalkingPoints(game.race, () => ({ counting: true, rows }));
  const kinds = () => points.read().map(({ kind }) => kind);
  expect(kinds()).toEqual(['stop']);
  game.run(1000).setState({ paused: true });
  expect(kinds()).toEqual(['stop']);
  // These two are close enough for a place in the list to decide their order.
  game.race.forecasts.chases = () => [
    { car: game.row(3).id, ahead: game.row(2).id, lap: 1, catchLap: 6, gapsMs: [3000], gainMs: 400 },
  ];
  const all = game.race.rows().map((row) => ({ ...row, classIntervalMs: 3000 }));
  game.race.rows = () => all;
  expect([kinds(), kinds()]).toEqual([
    ['stop', 'chase'],
    ['stop', 'chase'],
  ]);
  rows = table(['b', 90, 1], ['a', 88, -1]);
  expect(kinds()).toEqual(['title', 'stop', 'chase']);
});
