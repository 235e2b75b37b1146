import { expect, test } from 'vitest';
import { events, racing } from '../../support/racing';

const cockpit = (plid) => ({ kind: 'view', plid, view: 'cockpit' });

/** Cars 1 and 2 are nose to tail for the lead, and the director is on auto. */
function onAuto() {
  const game = racing({ cars: [{ metres: -30 }, { metres: -32 }, { metres: -300 }] });
  void game.engine.director.configure({ mode: 'auto' });
  game.runTo(40_000);
  return { game, programme: game.engine.programme };
}

test("the operator's cut holds for 20 s, whatever happens", () => {
  const { game, programme } = onAuto();
  programme.take(cockpit(3));
  game.cuts.length = 0;
  game.run(19_900);
  expect(game.cuts).toEqual([]);
  game.run(500);
  expect(game.cuts).toMatchObject([{ by: 'director', shot: { plid: 2 } }]);
});

test('a seek does not use the hold up', () => {
  const { game, programme } = onAuto();
  const earlier = game.moment();
  game.run(60_000);
  programme.take(cockpit(3));
  game.run(5000);
  game.seek(earlier);
  game.run(1000);
  expect(programme.holdLeftMs).toBeCloseTo(14_000, -3);
});

test('a change of view in the game holds like a cut, and is shown as made by the game', () => {
  const { game, programme } = onAuto();
  game.setState({});
  game.clock.advanceTo(10_000);
  game.setState({ freeView: false, viewPlid: 3, view: 'heli' });
  expect([programme.onAir.by, programme.state.by, programme.holdLeftMs]).toEqual(['operatorInGame', 'game', 20_000]);
});

test('the director does not cut while the programme is suspended, and its shot comes back afterwards', async () => {
  const { game, programme } = onAuto();
  const { shot } = programme.onAir;
  await programme.suspend(
    async () => {
      game.run(30_000);
      expect(programme.onAir.by).toBe('game');
    },
    () => expect.unreachable(),
  );
  expect(programme.onAir).toMatchObject({ shot, by: 'director' });
});

test('one engine gives the standings, the shot and the graphics from game events alone', () => {
  const { engine } = onAuto().game;
  const subject = engine.race.rows().find(({ plid }) => plid === engine.programme.onAir.shot.plid);
  expect(engine.race.rows().map(({ plid }) => plid)).toEqual([1, 2, 3]);
  expect(engine.graphics.state).toMatchObject({ subject: subject.id, showing: expect.arrayContaining(['tower']) });
});

test('in the lobby nothing is held and no cut is taken, and then the director is on the grid', () => {
  const { game, programme } = onAuto();
  game.setState({});
  programme.take(cockpit(3));
  game.send({ type: 'sessionEnd' });
  game.setState({ kind: 'none', inGame: false, freeView: false, viewPlid: 0, view: 'follow' });
  expect([programme.onAir.by, programme.holdLeftMs]).toEqual(['game', 0]);
  expect(() => programme.take(cockpit(1))).toThrow(/lobby/);
  game.restart();
  game.setState({ kind: 'race', inGame: true, viewPlid: 3 });
  game.run(1000);
  expect(programme.onAir).toMatchObject({ by: 'director', reason: 'The grid' });
});

test('the view that a replay loads with is not taken for the operator, though it comes first', () => {
  const { game, programme } = onAuto();
  game.setState({});
  game.clock.advanceTo(10_000);
  game.setState({ freeView: false, viewPlid: 3, view: 'heli' });
  game.send(events.replay('Round 2'));
  expect([programme.onAir.by, programme.holdLeftMs]).toEqual(['game', 0]);
});
