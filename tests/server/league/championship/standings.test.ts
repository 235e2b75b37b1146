import { expect, test } from 'vitest';
import { NO_CHAMPIONSHIP } from '../../../../server/league/championship/championship';
import { LiveStandings } from '../../../../server/league/championship/live';
import { startGantry } from '../../../support/gantry';
import { field, session } from '../../broadcast/graphics/fakeRace';

const entrant = (userName, points, more = {}) => ({ userName, name: '', team: '', className: '', points, ...more });
const standings = (entrants, rows, settings = {}, now = session(), history = []) =>
  new LiveStandings(
    { session: () => now, rows: () => rows, history: () => history },
    { presentId() {}, isLive: () => true },
  ).of({
    entrants,
    rounds: [],
    settings: { ...NO_CHAMPIONSHIP.settings, ...settings },
  }).rows;
const table = (...words) => standings(...words).map(({ car, points, placesGained }) => [car, points, placesGained]);

test('live points are added as the cars run; an absent driver stays and a new scorer joins', () => {
  const entrants = [entrant('absent', 40), entrant('DRIVER2', 30), entrant('', 24, { name: 'Mara Lindqvist' })];
  expect(table(entrants, field(3))).toEqual([
    ['a', 49, 2],
    ['b', 48, 0],
    [null, 40, -2],
    ['c', 15, 0],
  ]);
});

test('no points are at stake in qualifying, on the grid, or with live points off', () => {
  const entrants = [entrant('driver1', 10)];
  expect(table(entrants, field(2), {}, session({ kind: 'qualifying' }))).toEqual([['a', 10, 0]]);
  expect(table(entrants, field(2), {}, session({ phase: 'grid' }))).toEqual([['a', 10, 0]]);
  expect(table(entrants, field(2), { live: false })).toEqual([['a', 10, 0]]);
});

test('a car that is out or disqualified scores nothing, and the next takes its points', () => {
  const [a, b, c] = field(3);
  const rows = [
    { ...a, disqualified: true, classified: false },
    { ...b, status: 'out', classified: false },
    { ...c, hasFastestLap: true },
  ];
  const entrants = ['driver1', 'driver2', 'driver3'].map((name) => entrant(name, 0));
  expect(table(entrants, rows, { fastestLap: 1 })).toEqual([
    ['c', 26, 2],
    ['a', 0, -1],
    ['b', 0, -1],
  ]);
});

test('each class scores for itself, and a driver in two tables scores in the class being driven', () => {
  const rows = field(2).map((row, index) => ({ ...row, className: ['GT3', 'GT4'][index] }));
  const entrants = [
    entrant('driver1', 5, { className: 'GT3' }),
    entrant('driver2', 1, { className: 'gt4' }),
    entrant('driver1', 9, { className: 'gt4' }),
  ];
  expect(table(entrants, rows, {}, session({ classes: [{}, {}] }))).toEqual([
    ['a', 30, 0],
    ['b', 26, 1],
    [null, 9, -1],
  ]);
});

test('after a driver swap the points stay with the car', () => {
  const history = [
    {
      id: 'a',
      stints: [
        { userName: 'starter', driver: 'A' },
        { userName: 'driver1', driver: 'B' },
      ],
    },
  ];
  const rows = standings([entrant('starter', 10)], [{ ...field(1)[0], stops: 1 }], {}, session(), history);
  expect(rows).toMatchObject([{ car: 'a', points: 35 }]);
});

test('a table is read as a spreadsheet saves it; a bad one names its line and changes nothing', async () => {
  const gantry = await startGantry();
  const put = async (body) => (await fetch(`${gantry.url}/api/championship`, { method: 'PUT', body })).json();
  const loaded = () => gantry.app.channels.read('championship').rows.map(({ name, points }) => [name, points]);
  expect((await gantry.command('graphics.set', { graphic: 'championship', mode: 'on' })).body.error).toMatch(
    'Import a CSV',
  );

  const good =
    '\ufeffSeason 4\r\nPos;Driver;R1;Total\r\n1;Åsa;1;"1 204"\r\n2;<b>x</b>;2;12,5\r\n3;Cy;;-\r\n4;Di;;-2,5E+00\r\n;Total;;1216,5\r\n';
  expect(await put(good)).toMatchObject({ drivers: 4, ignored: ['Pos', 'R1'] });
  for (const [csv, cause] of [
    ['name,points\nAnn,many', 'Line 2: "many" is not a number'],
    ['name,points\nAnn,"1,204"', 'thousands or a fraction'],
    ['name,points\nAnn,1\nann,2', 'Line 3: ann is also on line 2'],
    ['name,points\nAnn,x\n,2\nann,y', 'has 4 mistakes'],
    ['team,points\nRed,1', 'names nobody'],
    ['name\nAnn', '"points" column'],
    ['name,points', 'no drivers'],
  ]) {
    expect((await put(csv)).error).toContain(cause);
  }
  expect(loaded()).toEqual([
    ['Åsa', 1204],
    ['<b>x</b>', 12.5],
    ['Cy', 0],
    ['Di', -2.5],
  ]);
});
