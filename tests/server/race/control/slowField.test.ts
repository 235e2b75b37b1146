import { describe, expect, test } from 'vitest';
import { GREEN_MS, LAP_METRES, PACE, raceOnly } from '../../../support/racing';

const LAP_MS = (LAP_METRES / PACE) * 1000;
const INCIDENTS = ['stopped', 'slow', 'off', 'spin'];
const PLIDS = [1, 2, 3, 4, 5, 6, 7, 8];

function underWay(metresApart) {
  const game = raceOnly({ cars: PLIDS.map((plid) => ({ metres: -plid * metresApart })), laps: 20 });
  game.runTo(GREEN_MS + 2.3 * LAP_MS).announced.length = 0;
  const setSpeed = (speed, everyMs = 0, plids = PLIDS) => {
    for (const plid of plids) {
      game.car(plid).speed = speed;
      game.run(everyMs);
    }
  };
  const spin = (plid) => {
    game.car(plid).shown = { heading: (game.positions(true).cars[plid - 1].direction + 150) % 360 };
    game.run(600).car(plid).shown = undefined;
  };
  const told = () => game.eventsOf(...INCIDENTS).map(({ text }) => text);
  const logged = () => game.race.events().filter(({ kind }) => INCIDENTS.includes(kind));
  const longestInterval = () => Math.max(...game.race.rows().map(({ intervalMs }) => intervalMs));
  return { game, setSpeed, spin, told, logged, longestInterval };
}

describe('with no word from anyone', () => {
  test('of cars that park far apart over 20 s only the first seems in trouble, and that is taken back', () => {
    const { game, setSpeed, told, logged } = underWay(80);
    setSpeed(0, 2500, PLIDS.toReversed());
    expect(game.run(60_000).race.session().suspected).toBe('redFlag');
    expect([told(), logged()]).toEqual([['Driver 8 slows suddenly'], []]);
  });

  test('cars that wait their turn to set off again have not stopped', () => {
    const { game, setSpeed, told } = underWay(80);
    setSpeed(0);
    game.run(60_000);
    setSpeed(PACE, 2500);
    expect(told()).toEqual([]);
  });

  test('a car that does not set off with the rest has stopped', () => {
    const { game, setSpeed, told } = underWay(80);
    setSpeed(0);
    game.run(60_000);
    setSpeed(PACE, 0, PLIDS.slice(0, -1));
    game.run(25_000);
    expect(told()).toEqual(['Driver 8 has stopped']);
  });

  test('cars that slow to a crawl one after another leave no incident', () => {
    const { game, setSpeed, told, logged } = underWay(80);
    setSpeed(PACE / 3, 700);
    expect(game.run(5000).race.session().suspected).toBe('virtualSafetyCar');
    expect([told(), logged()]).toEqual([['Driver 1 slows suddenly'], []]);
  });

  test('an offer that is accepted late marks the laps from when the field slowed', () => {
    const { game, setSpeed } = underWay(15);
    setSpeed(PACE / 2);
    game.run(1.8 * LAP_MS).race.setControl(game.race.session().suspected);
    const { laps } = game.race.history()[0];
    expect(laps.map(({ control }) => control)).toEqual([undefined, undefined, 'virtualSafetyCar']);
  });

  test('a field that parks after a pile-up is offered a red flag', () => {
    const { game, setSpeed, spin, logged } = underWay(15);
    for (const plid of [8, 7, 6]) {
      spin(plid);
      game.car(plid).speed = 0;
    }
    game.run(15_000);
    setSpeed(0);
    expect(game.run(30_000).race.session().suspected).toBe('redFlag');
    expect(new Set(logged().map(({ text }) => text.split(' ')[1]))).toEqual(new Set(['6', '7', '8']));
  });

  test.each([
    ['it is parked', 0],
    ['it sets off', PACE],
  ])('no gap counts the wait if the link drops as %s', (_when, speed) => {
    const { game, setSpeed, longestInterval } = underWay(60);
    setSpeed(0);
    game.run(60_000).disconnect();
    setSpeed(speed);
    game.run(500).connect();
    for (let step = 0; step < 25; step++) {
      expect(longestInterval()).toBeLessThan(2500);
      game.run(200);
    }
  });
});

describe('behind a safety car', () => {
  function neutralised() {
    const played = underWay(80);
    played.game.race.setControl('safetyCar');
    played.setSpeed(PACE / 2);
    played.game.run(10_000);
    return played;
  }

  test('a touch of a cone is an off only if it costs speed', () => {
    const { game, told } = neutralised();
    for (const plid of [2, 8]) game.send({ type: 'objectHit', plid, closingSpeed: 10, timeMs: game.nowMs });
    game.car(8).speed = 4;
    game.run(2000);
    expect(told()).toEqual([expect.stringContaining('Driver 8')]);
  });

  test('a car that spins and drives on has recovered: it may spin again, and park with the rest', () => {
    const { game, setSpeed, spin, told } = neutralised();
    for (let time = 0; time < 2; time++) {
      spin(3);
      game.run(15_000);
    }
    game.race.setControl('redFlag');
    setSpeed(0);
    game.run(10_000);
    expect(told()).toEqual(['Driver 3 spins', 'Driver 3 spins']);
  });
});
