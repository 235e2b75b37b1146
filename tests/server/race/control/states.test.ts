import { describe, expect, test } from 'vitest';
import { Race } from '../../../../server/race';
import { DEFAULT_SETTINGS } from '../../../../server/race/types';
import { GREEN_MS, LAP_METRES, PACE, raceOnly } from '../../../support/racing';

const LAP_MS = (LAP_METRES / PACE) * 1000;
const NOISE = ['battle', 'overtake', 'leadChange', 'stopped', 'slow', 'off', 'spin', 'contact'];
const field = (count, metresApart = 25) => Array.from({ length: count }, (_, i) => ({ metres: -30 - i * metresApart }));
const setSpeed = (game, speed) => game.order().forEach((plid) => (game.car(plid).speed = speed));
const intervals = (game) =>
  game.race
    .rows()
    .slice(1)
    .map((row) => row.intervalMs);
const withFormationLap = (options = {}) =>
  raceOnly({ cars: field(6, 12), laps: 9, race: new Race({ ...DEFAULT_SETTINGS, formationLaps: 1 }), ...options });

describe('a formation lap', () => {
  test('has no battles, gaps or start, and the race starts as the leader crosses the line', () => {
    const game = withFormationLap();
    expect(game.race.session().control).toBe('formation');
    setSpeed(game, PACE / 2);
    game.runTo(GREEN_MS + 2 * LAP_MS - 2000);
    expect(game.race.session()).toMatchObject({ control: 'formation', neutralised: true, startedAtMs: null });
    expect([game.race.battles(), game.eventsOf('start', ...NOISE), new Set(intervals(game))]).toEqual([
      [],
      [],
      new Set([null]),
    ]);

    setSpeed(game, PACE);
    game.run(LAP_MS + 10_000);
    const lineMs = game.race.history()[0].laps[0].endedAtMs;
    const { control, startedAtMs, greenAtMs } = game.race.session();
    expect([control, startedAtMs]).toEqual(['green', greenAtMs]);
    expect(Math.abs(startedAtMs - lineMs)).toBeLessThan(500);
    expect(game.eventsOf('start')).toMatchObject([{ rolling: true, timeMs: startedAtMs }]);
    expect(game.eventsOf('start')[0].cars).toEqual([game.race.rows()[0].id]);
    for (const { laps } of game.race.history())
      expect(laps.map((lap) => lap.control)).toEqual(['formation', undefined]);
    intervals(game).forEach((ms) => expect(ms).toBeCloseTo((12 / PACE) * 1000, -2));
  });

  test('that is called after the cars have left takes the start back, and lasts until the green flag', () => {
    const game = raceOnly({ cars: field(4), laps: 9 }).runTo(GREEN_MS + 5000);
    game.race.setControl('formation');
    game.run(LAP_MS + 5000);
    expect([game.race.session().control, game.race.events().filter(({ kind }) => kind === 'start')]).toEqual([
      'formation',
      [],
    ]);
    game.race.setControl('green');
    expect(game.race.session().startedAtMs).toBe(game.nowMs);
  });

  test('can be called off on the grid, and the start is then the lights', () => {
    const game = withFormationLap().runTo(2000);
    game.race.setControl('green');
    game.runTo(GREEN_MS + 5000);
    expect(game.race.session()).toMatchObject({ control: 'green', startedAtMs: expect.closeTo(GREEN_MS, -3) });
    expect(game.eventsOf('start').map(({ text }) => text)).toEqual(['Lights out']);
  });

  test('is over for a Gantry that starts in mid-race', () => {
    const game = withFormationLap({ connected: false }).runTo(GREEN_MS + 2.5 * LAP_MS);
    game.connect();
    expect(game.run(2000).race.session()).toMatchObject({ control: 'green', neutralised: false });
  });
});

describe('a safety car', () => {
  function underSafetyCar(options = {}) {
    const game = raceOnly({ cars: field(5, 100), laps: 20, ...options }).runTo(GREEN_MS + 2.5 * LAP_MS);
    const before = game.moment();
    game.run(5000).race.setControl('safetyCar');
    setSpeed(game, PACE / 2);
    game.announced.length = 0;
    return { game, before };
  }

  test('a place that changes is no overtake, and the laps are marked', () => {
    const { game } = underSafetyCar();
    game.car(3).speed += 3;
    game.run(45_000).car(3).speed -= 3;
    game.run(LAP_MS / 2);
    expect([game.order().slice(0, 3), game.eventsOf(...NOISE), game.race.battles()]).toEqual([[1, 3, 2], [], []]);
    expect(game.race.history()[0].laps.map((lap) => lap.control)).toEqual([undefined, undefined, 'safetyCar']);
  });

  test('a spin is still reported, and so is a car that breaks down alone', () => {
    const { game } = underSafetyCar();
    game.run(5000);
    game.car(2).shown = { heading: (game.positions(true).cars[1].direction + 150) % 360 };
    game.car(5).speed = 0;
    game.run(6000);
    expect(game.eventsOf('spin', 'stopped').map(({ text }) => text)).toEqual([
      'Driver 2 spins',
      'Driver 5 has stopped',
    ]);
  });

  test('a rewind goes back to green, and playing on calls it again with no second event', () => {
    const { game, before } = underSafetyCar({ replay: 'race' });
    game.run(10_000).seek(before);
    expect(game.run(1000).race.session().control).toBe('green');
    expect(game.run(8000).race.session().control).toBe('safetyCar');
    expect(game.eventsOf('control')).toEqual([]);
  });

  test('the desk is offered green once the field is plainly racing again', () => {
    const { game } = underSafetyCar();
    expect(game.run(20_000).race.session().suspected).toBeNull();
    setSpeed(game, PACE);
    expect(game.run(10_000).race.session()).toMatchObject({
      control: 'safetyCar',
      suspected: 'green',
      neutralised: true,
    });
  });

  test('it ends with its session, and leaves no gap that counts it', () => {
    const { game } = underSafetyCar();
    game.run(5000).send({ type: 'sessionEnd' });
    expect([game.race.session().control, new Set(intervals(game))]).toEqual(['green', new Set([null])]);
  });

  test('a restart is green', () => {
    const { game } = underSafetyCar();
    game.restart();
    expect(game.run(1000).race.session().control).toBe('green');
  });
});

describe('with no word from anyone', () => {
  const underWay = (cars = field(8, 15)) => {
    const game = raceOnly({ cars, laps: 20 }).runTo(GREEN_MS + 2.3 * LAP_MS);
    game.announced.length = 0;
    return game;
  };

  test('a field that parks is offered a red flag, has no incidents or gaps, and is right again within 20 s', () => {
    const game = underWay();
    setSpeed(game, 0);
    expect(game.run(2000).race.session()).toMatchObject({ control: 'green', suspected: 'redFlag', neutralised: true });
    expect([new Set(intervals(game.run(180_000))), game.race.battles()]).toEqual([new Set([null]), []]);
    setSpeed(game, PACE);
    for (let step = 0; step < 20; step++) expect(Math.max(...intervals(game.run(1000)))).toBeLessThan(1000);
    intervals(game).forEach((ms) => expect(ms).toBeCloseTo((15 / PACE) * 1000, -2));
    expect([game.race.session().suspected, game.eventsOf(...NOISE)]).toEqual([null, []]);
  });

  test('cars that park one behind another have not broken down', () => {
    const game = underWay(field(8, 80));
    const frontM = game.car(1).metres + 100;
    for (let step = 0; step < 400; step++) {
      for (const plid of game.order()) if (game.car(plid).metres >= frontM - 15 * plid) game.car(plid).speed = 0;
      game.run(100);
    }
    expect(game.race.session().suspected).toBe('redFlag');
    // Nothing yet tells the first car to stop from one in trouble.
    expect(game.eventsOf(...NOISE).map(({ text }) => text)).toEqual(['Driver 1 slows suddenly']);
  });

  test('two cars that stop together while the race goes on are reported', () => {
    const game = underWay();
    game.car(7).speed = game.car(8).speed = 0;
    expect([game.run(25_000).eventsOf('stopped').length, game.race.session().neutralised]).toEqual([2, false]);
  });

  test('a field at a crawl is offered a virtual safety car, which the operator can turn down', () => {
    const game = underWay();
    setSpeed(game, PACE / 2);
    expect(game.run(3000).race.session().suspected).toBe('virtualSafetyCar');
    expect(game.eventsOf(...NOISE)).toEqual([]);
    game.race.setControl('green');
    expect(game.run(5000).race.session()).toMatchObject({ suspected: null, neutralised: false });
    expect(intervals(game)).not.toContain(null);
  });

  test("a field in file behind an official's car is offered a formation lap, but not one that the car follows", () => {
    const suspectedWith = (metres) => {
      const game = raceOnly({ cars: [...field(6), { nickname: 'Safety Car', metres }] });
      return game.runTo(GREEN_MS + 5000).race.session().suspected;
    };
    expect([suspectedWith(-5), suspectedWith(-180)]).toEqual(['formation', null]);
  });
});

test('the state cannot be set with no session', () => {
  expect(() => new Race().setControl('redFlag')).toThrow(/No session/);
});

test('nobody has the fastest lap until a lap has been raced', () => {
  const game = raceOnly({ cars: field(6, 12), laps: 9, race: new Race({ ...DEFAULT_SETTINGS, formationLaps: 2 }) });
  const holdersAfter = (laps) =>
    game
      .runTo(GREEN_MS + laps * LAP_MS)
      .race.rows()
      .filter((row) => row.hasFastestLap);
  expect(holdersAfter(2.5)).toEqual([]);
  game.car(1).speed *= 1.2;
  expect(holdersAfter(4.5).map(({ plid }) => plid)).toEqual([1]);
});
