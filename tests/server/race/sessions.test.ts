import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS, Race } from '../../../server/race';
import { events, IN_GARAGE, PACE, raceOnly, rosterEntry } from '../../support/racing';

const statuses = (game) => game.race.rows().map((row) => [row.plid, row.status]);

describe('a race', () => {
  test('it goes from the grid to the flag, and each step is told once', () => {
    const game = raceOnly({ laps: 2 });
    const phases = [4000, 6000, 67_000, 126_500].map((ms) => game.runTo(ms).race.session().phase);
    expect(phases).toEqual(['grid', 'running', 'finalLap', 'finished']);
    expect(game.race.session()).toMatchObject({ lap: 2, startedAtMs: 5050, results: 'provisional' });
    expect(
      game
        .run(5000)
        .eventsOf('start', 'finalLap', 'finish')
        .map(({ text }) => text),
    ).toEqual(['Lights out', 'Final lap', 'Driver 1 takes the flag', 'Driver 2 finishes P2']);
  });

  test('a race by hours counts down from the green light, and ends on the lap after', () => {
    const game = raceOnly({
      laps: null,
      durationMs: 3_600_000,
      intervalMs: 1000,
      cars: [{ speed: 29.8 }, { speed: 29.8 }],
    });
    expect(game.run(3000).race.session().remainingMs).toBe(3_600_000);
    expect(Math.abs(game.runTo(605_000).race.session().remainingMs - 3_000_000)).toBeLessThanOrEqual(500);
    expect(game.runTo(3_610_000).race.session()).toMatchObject({ phase: 'finalLap', remainingMs: 0 });
    expect(game.eventsOf('finalLap')).toHaveLength(1);
  });

  test('the winner parks after the flag, and the order holds', () => {
    const game = raceOnly({ laps: 1, cars: [{}, { metres: -300 }, { speed: 20 }] }).runTo(67_000);
    game.car(1).speed = 0;
    while (game.nowMs < 130_000) expect(game.run(500).order()).toEqual([1, 2, 3]);
    expect(game.row(2)).toMatchObject({ status: 'finished', laps: 1, gapMs: 9000 });
    expect(game.eventsOf('stopped', 'leadChange').filter(({ timeMs }) => timeMs > 60_000)).toEqual([]);
  });

  test('a lapped car that takes the flag stays behind a car still on the lead lap', () => {
    const game = raceOnly({ laps: 2, cars: [{}, { speed: 24 }, { speed: 15.2 }] }).runTo(135_000);
    expect(statuses(game)).toEqual([
      [1, 'finished'],
      [2, 'running'],
      [3, 'finished'],
    ]);
    expect(game.race.rows().map((row) => row.lapsDown)).toEqual([0, 0, 1]);
  });

  test('results are confirmed with time penalties and disqualifications, even for a driver who has left', () => {
    const game = raceOnly({ laps: 1, cars: [{}, {}, {}] }).runTo(70_000);
    game.leave(3);
    game.send(
      events.result(0, 'user3', 1, { laps: 1, totalMs: 63_000, nickname: 'Driver 3' }),
      events.result(1, 'user1', 2, { laps: 1, totalMs: 91_000, penaltyMs: 30_000 }),
    );
    expect(game.race.session().results).toBe('provisional');
    game.send(events.result(2, 'user2', 3, { laps: 1, totalMs: 62_000, disqualified: true }));
    expect(game.race.rows().map((row) => [row.plid, row.gapMs, row.result.disqualified])).toEqual([
      [3, null, false],
      [1, 28_000, false],
      [2, null, true],
    ]);
    expect(game.race.session().results).toBe('confirmed');
    expect(game.eventsOf('retirement')).toEqual([]);
  });

  test.each([61_000, 91_000])('a provisional result counts its time penalty once, if the game says %i', (totalMs) => {
    const game = raceOnly().runTo(66_500);
    game.send(events.finish(1, { laps: 1, totalMs, penaltyMs: 30_000 }));
    expect(game.row(1).result).toEqual({ totalMs: 91_000, penaltyMs: 30_000, confirmed: false, disqualified: false });
  });

  test('results stay on show in the lobby and with the link down', () => {
    const game = raceOnly({ laps: 1 }).runTo(70_000);
    const rows = game.race.rows();
    game.send({ type: 'sessionEnd' }, events.state({ kind: 'none', inGame: false }), events.time(0));
    game.join({ plid: 7 });
    game.leave(1);
    game.disconnect();
    expect(game.race.rows()).toEqual(rows);
    expect(game.race.session()).toMatchObject({ kind: 'race', phase: 'finished', rate: 0 });
    expect(game.race.events().at(-1).kind).toBe('finish');
  });

  test('a restart begins from nothing, after the old session has had its last word', () => {
    const game = raceOnly().runTo(130_000);
    const { id } = game.race.session();
    const lastWords = [];
    game.race.ending.on(() => lastWords.push([game.row(1).laps, game.race.session().timeMs]));
    game.restart();
    expect(lastWords).toEqual([[2, 130_000]]);
    expect(game.race.session().id).not.toBe(id);
    expect(game.race.rows()).toMatchObject(
      [1, 2].map((plid) => ({ plid, laps: 0, bestLapMs: null, gridPosition: plid })),
    );
    expect(game.race.events()).toEqual([]);
    expect(game.run(8000).eventsOf('start')).toHaveLength(2);
  });

  test('sectors and laps are purple, green or yellow', () => {
    const game = raceOnly({ cars: [{}, { speed: 25 }] }).runTo(66_500);
    expect(game.row(1)).toMatchObject({ lastLapRank: 'overall', hasFastestLap: true, bestSectorsMs: [31_000, 30_000] });
    game.runTo(81_000).car(2).speed = 20;
    expect(game.row(2).sectors).toEqual([
      { ms: 38_400, rank: 'personal' },
      { ms: 36_000, rank: 'personal' },
    ]);
    expect(game.runTo(126_000).row(2).sectors).toMatchObject([{ rank: 'slower' }, null]);
    expect(game.row(1).sectors.map(({ rank }) => rank)).toEqual(['overall', 'overall']);
  });

  test('a stop has its lane time, its tyres and its fuel', () => {
    const game = raceOnly().runTo(120_000);
    game.send(events.split(1, 30_000, 91_000, { fuel: 12 }), events.pitLane(1, true));
    game.run(1000).car(1).speed = 0;
    game.send(events.pitStop(1, { tyres: [null, null, 'R3', 'R3'], fuelAdded: 40 }));
    expect(game.run(8000).row(1)).toMatchObject({ status: 'pit', stops: 1, fuel: 52, placesGained: -1 });
    game.send(events.pitStopEnd(1, 8000));
    game.car(1).speed = PACE;
    game.run(2000).send(events.pitLane(1, false));
    expect(game.run(5000).row(1)).toMatchObject({ status: 'running', tyres: { front: 'R3', rear: 'R2', laps: 1 } });
    const [{ stops, laps }] = game.race.history(game.row(1).id);
    expect(stops).toEqual([{ lap: 2, atMs: 121_000, laneMs: 11_000, stopMs: 8000 }]);
    expect(laps.map(({ pitted, position, gapMs }) => [pitted, position, gapMs])).toEqual([
      [false, 1, 0],
      [true, 2, 7000],
    ]);
    expect(game.eventsOf('pitStop', 'overtake', 'stopped').map(({ text }) => text)).toEqual(['Driver 1 pits: 8.0 s']);
  });

  test('penalties and flags show until they are lifted', () => {
    const game = raceOnly().run(10_000);
    game.send(events.penalty(1, 'driveThrough'), events.penalty(1, 'driveThrough', 'driveThrough'));
    game.send({ type: 'flag', plid: 1, flag: 'blue', on: true });
    game.car(2).shown = { yellowFlag: true };
    expect(game.run(100).race.rows()).toMatchObject([{ penalty: 'driveThrough', flag: 'blue' }, { flag: 'yellow' }]);
    expect(game.race.session().yellow).toBe(true);
    game.send(events.penalty(1, null, 'driveThrough'), { type: 'flag', plid: 1, flag: 'blue', on: false });
    expect(game.row(1)).toMatchObject({ penalty: null, flag: null });
    expect(game.eventsOf('penalty')).toHaveLength(1);
  });
});

describe('drivers', () => {
  test('through a driver swap the stop, laps and place go on, and earlier laps keep their driver', () => {
    const game = raceOnly({ cars: [{}, { speed: 20 }] }).runTo(122_000);
    const { id } = game.row(1);
    game.car(1).speed = 0;
    game.send(events.pitLane(1, true), events.pitStop(1));
    game.run(20_000).send(events.connection(9, 'relief', 'R.Elief'), { type: 'driverSwap', plid: 1, toUcid: 9 });
    game.send({ type: 'connectionLeft', ucid: 1 });
    expect(game.row(1)).toMatchObject({ id, name: 'R.Elief', userName: 'relief', laps: 1, position: 1, status: 'pit' });
    expect(game.row(1).pit).toMatchObject({ stoppedAtMs: 122_000, stopMs: null });
    game.car(1).speed = PACE;
    const [{ laps, stints }] = game.run(6000).race.history(id);
    expect(laps.map(({ driver }) => driver)).toEqual(['Driver 1', 'R.Elief']);
    expect(stints).toMatchObject([
      { userName: 'user1', fromLap: 1, toLap: 1 },
      { userName: 'relief', fromLap: 2, toLap: null },
    ]);
    expect(game.eventsOf('driverSwap')).toHaveLength(1);
  });

  test.each([
    [false, 1],
    [true, 5],
  ])('one row for a driver who rejoins, nothing for a stranger (keeping laps: %s)', (keepLapsOnRejoin, laps) => {
    const game = raceOnly({ race: new Race({ ...DEFAULT_SETTINGS, keepLapsOnRejoin }) }).runTo(260_000);
    const { id } = game.row(1);
    game.leave(1);
    expect(statuses(game.run(1000))).toEqual([
      [2, 'running'],
      [1, 'out'],
    ]);
    game.join({ plid: 1, ucid: 8, userName: 'stranger', nickname: 'Stranger', metres: 100 });
    game.join({ plid: 3, ucid: 9, userName: 'USER1', nickname: 'Back again' });
    expect(game.run(1000).row(1)).toMatchObject({ name: 'Stranger', laps: 0, bestLapMs: null, gridPosition: null });
    expect(game.run(62_000).row(3)).toMatchObject({
      id,
      laps,
      status: 'running',
      position: keepLapsOnRejoin ? 2 : 3,
    });
    expect(new Set(game.race.rows().map((row) => row.id)).size).toBe(3);

    game.race.configure({ ...DEFAULT_SETTINGS, keepLapsOnRejoin: !keepLapsOnRejoin });
    expect(game.run(500).row(3)).toMatchObject({ id, laps: 6 - laps, position: keepLapsOnRejoin ? 3 : 2 });
  });

  test('a car in the garage leaves the frames, and is not a car that went off', () => {
    const game = raceOnly().runTo(130_000);
    let frame;
    game.race.frames.on((latest) => (frame = latest));
    game.car(1).shown = IN_GARAGE;
    game.run(8000);
    expect(frame.cars.map(({ plid }) => plid)).toEqual([2]);
    expect(game.row(1)).toMatchObject({ status: 'garage', position: 2, laps: 2, gapMs: null });

    Object.assign(game.car(1), { shown: undefined, metres: -60, lines: 0 });
    game.send(events.player(1, 1, 'Driver 1'));
    expect(game.run(500).row(1)).toMatchObject({ status: 'running', position: 2, laps: 0, lapsDown: 2 });
    game.leave(1);
    expect(game.row(1)).toMatchObject({ status: 'out', laps: 2 });
    expect(game.eventsOf('off', 'spin', 'stopped', 'overtake')).toEqual([]);
  });

  test('AI drivers share a connection and have a row each, and scenery has none', () => {
    const bot = (nickname) => ({ ucid: 1, userName: 'owner', nickname, ai: true });
    const game = raceOnly({ cars: [{ userName: 'owner' }, bot('AI 1'), bot('AI 2'), bot('AI 2'), {}] });
    game.race.setRoster([rosterEntry('OWNER', { name: 'Olga Wner', number: '5' })]);
    game.leave(5);
    game.send(events.player(9, 1, 'Cone', { scenery: true }));
    const rows = game.run(1000).race.rows();
    expect(rows.map(({ name, number }) => [name, number])).toEqual([
      ['Olga Wner', '5'],
      ['AI 1', null],
      ['AI 2', null],
      ['AI 2', null],
      ['Driver 5', null],
    ]);
    expect(new Set(rows.map(({ id }) => id)).size).toBe(5);
  });

  test('a driver who changes nickname keeps the row and the stint', () => {
    const game = raceOnly().run(1000);
    game.send({ type: 'renamed', ucid: 1, nickname: '44 L.Newname' });
    expect(game.row(1)).toMatchObject({
      name: '44 L.Newname',
      number: '44',
      displayName: 'L.Newname',
      shortName: 'NEW',
    });
    expect(game.race.history()[0].stints).toHaveLength(1);
  });
});

describe('qualifying', () => {
  const qualifying = (more = {}) => raceOnly({ kind: 'qualifying', laps: null, durationMs: 300_000, ...more });

  test('the best lap leads, and gaps are between best laps', () => {
    const game = qualifying({ cars: [{}, { speed: 36 }, { speed: 5 }] }).runTo(130_000);
    expect(game.race.rows().map((row) => [row.plid, row.bestLapMs, row.gapMs])).toEqual([
      [2, 50_000, null],
      [1, 60_000, 10_000],
      [3, null, null],
    ]);
    expect(game.eventsOf('overtake', 'battle', 'leadChange')).toEqual([]);
    game.leave(2);
    expect(game.race.rows()[0]).toMatchObject({ plid: 2, status: 'out' });
  });

  test('an out-lap has no time, and the finish packet after a lap is no finish', () => {
    const game = qualifying().run(10_000);
    game.send(events.lap(1, 1, null, 5000), events.finish(1, { laps: 1 }), events.result(1, 'user1', null));
    expect(game.row(1)).toMatchObject({
      lastLapMs: null,
      bestLapMs: null,
      status: 'running',
      result: null,
      lapState: 'flying',
    });
    expect(game.eventsOf('finish', 'fastestLap')).toEqual([]);
  });

  test('a lap is out, flying and then in, even if the game says nothing as the out-lap ends', () => {
    const game = qualifying({ cars: [{ metres: 100, lines: 2 }] });
    expect(game.runTo(60_000).row(1).lapState).toBe('out');
    expect(game.runTo(63_000).row(1).lapState).toBe('flying');
    game.send(events.pitLane(1, true));
    expect(game.row(1).lapState).toBe('in');
    game.send(events.pitLane(1, false));
    expect(game.row(1).lapState).toBe('out');
  });

  test.each([300, 0])('the live delta is against the best lap at the same spot (%i nodes)', (nodes) => {
    const game = qualifying({ nodes }).runTo(127_000);
    game.car(2).speed = 33;
    const { deltaMs, lapState } = game.run(20_000).row(2);
    expect(lapState).toBe('flying');
    expect(Math.abs(deltaMs + 2000)).toBeLessThan(200);
  });

  test('laps begun before the time is up still count', () => {
    const game = qualifying();
    expect(game.runTo(305_500).race.session()).toMatchObject({ phase: 'finalLap', remainingMs: 0 });
    expect(game.runTo(310_000).race.session()).toMatchObject({ phase: 'finished', results: 'confirmed' });
  });

  test('a latecomer takes best laps from the results', () => {
    const game = qualifying().run(1000);
    game.send(events.result(2, 'user2', 1, { bestLapMs: 58_000, requested: true }));
    game.send(events.result(0, 'gone', 2, { bestLapMs: 59_000, requested: true }));
    expect(game.race.rows().map((row) => [row.userName, row.status])).toEqual([
      ['user2', 'running'],
      ['gone', 'out'],
      ['user1', 'running'],
    ]);
  });
});

describe('classes', () => {
  const cars = [{}, {}, { car: 'FZR', speed: 36 }];

  test('a faster class passing a slower one is no overtake and no battle', () => {
    const game = raceOnly({ cars: [{ metres: -10 }, { metres: -100 }, { ...cars[2], metres: -400 }] });
    game.race.configure({ ...DEFAULT_SETTINGS, classesBy: 'car' });
    while (game.nowMs < 140_000) expect(game.run(1000).race.battles()).toEqual([]);
    expect(
      game.race.rows().map((row) => [row.plid, row.className, row.classPosition, row.classGapMs, row.hasFastestLap]),
    ).toEqual([
      [3, 'FZR', 1, null, true],
      [1, 'XFG', 1, null, true],
      [2, 'XFG', 2, 3000, false],
    ]);
    expect(game.eventsOf('overtake', 'battle', 'leadChange')).toEqual([]);
    expect(game.race.session().classes.map(({ name, fastestLap }) => [name, fastestLap.lapMs])).toEqual([
      ['FZR', 50_000],
      ['XFG', 60_000],
    ]);
  });

  test.each([
    ['auto', ['Cup', 'Cup', 'GT']],
    ['roster', ['Cup', 'Other', 'GT']],
    ['none', ['', '', '']],
  ])('by %s', (classesBy, expected) => {
    const game = raceOnly({ cars });
    game.race.configure({ ...DEFAULT_SETTINGS, classesBy });
    game.race.setRoster([rosterEntry('user1', { className: 'Cup' }), rosterEntry('user3', { className: 'GT' })]);
    expect(game.race.rows().map((row) => row.className)).toEqual(expected);
  });
});
