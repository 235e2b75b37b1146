import { expect, test } from 'vitest';
import { Race } from '../../../../server/race';
import { DEFAULT_SETTINGS } from '../../../../server/race/types';
import { events, PACE, racing } from '../../../support/racing';

const SAFETY_CAR = 9;

/** Six cars nose to tail, with the director on auto. */
function onAuto(options = {}) {
  const cars = Array.from({ length: 6 }, (_, i) => ({ metres: -30 - i * 12 }));
  const game = racing({ cars, intervalMs: 200, ...options });
  void game.engine.director.configure({ mode: 'auto' });
  return Object.assign(game, {
    onAir: () => game.engine.programme.onAir,
    setSpeed: (speed, plids) => plids.forEach((plid) => (game.car(plid).speed = speed)),
  });
}

test('behind the safety car: the cause, the leader, the safety car and the pits, and then the restart', () => {
  const game = onAuto().runTo(80_000);
  game.car(6).speed = 0;
  game.run(15_000).race.setControl('safetyCar');
  game.join({ plid: SAFETY_CAR, nickname: 'Safety Car', metres: game.car(1).metres + 30 });
  game.setSpeed(PACE / 2, [1, 2, 3, 4, 5, SAFETY_CAR]);
  game.run(5000).cuts.length = 0;
  game.run(100_000);
  expect(new Set(game.cuts.map(({ shot }) => shot.plid))).toEqual(new Set([6, 1, SAFETY_CAR]));
  expect(game.cuts.map(({ reason }) => reason)).toContain('Safety car: Driver 6 has stopped');

  game.send(events.pitLane(5, true));
  expect(game.run(5000).onAir()).toMatchObject({ shot: { plid: 5 }, reason: 'Pit stop from P5' });

  game.send({ type: 'note', note: { type: 'control', state: 'safetyCar', ending: true } });
  expect(game.run(30_000).onAir()).toMatchObject({ shot: { plid: 1 }, reason: 'Waiting for the green flag' });
  expect(game.cuts.filter(({ reason }) => /Battle|Side by side/.test(reason))).toEqual([]);
  game.race.setControl('green');
  game.setSpeed(PACE, [1, 2, 3, 4]);
  expect(game.run(10_000).onAir()).toMatchObject({ shot: { plid: 1 }, reason: 'The restart' });
  expect(game.run(20_000).onAir().reason).not.toBe('The restart');
});

test('a formation lap is not the start, and the green flag after it is', () => {
  const game = onAuto({ race: new Race({ ...DEFAULT_SETTINGS, formationLaps: 1 }) }).runTo(64_000);
  expect([...new Set(game.cuts.map(({ reason }) => reason))]).toEqual(['The grid', 'Formation lap: in the lead']);
  expect(game.runTo(72_000).onAir()).toMatchObject({ shot: { plid: 1 }, reason: 'The start' });
});
