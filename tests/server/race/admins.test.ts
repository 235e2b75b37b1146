// What admins and layouts do to a session while it runs.
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS, Race } from '../../../server/race';
import { events, LAP_METRES, racing } from '../../support/racing';

const keepingLaps = () => new Race({ ...DEFAULT_SETTINGS, keepLapsOnRejoin: true });
const kinds = (game) => game.race.events().map(({ kind }) => kind);

/** Changes the game's count of a car's laps, and leaves the car where it is. */
function addLaps(car, laps) {
  car.metres += laps * LAP_METRES;
  car.lines += laps * 2;
}

describe("a race's length", () => {
  test('made longer on the final lap, it takes the event and its banner back until they are true', () => {
    const game = racing({ laps: 2, intervalMs: 250 }).runTo(67_000);
    const banner = () => (game.clock.advanceTo(game.clock.wallMs + 1000), game.engine.graphics.state.banner?.kind);
    expect(banner()).toBe('finalLap');
    game.setState({ laps: 9 });
    game.run(500);
    expect([game.race.session().phase, banner()]).toEqual(['running', undefined]);
    expect(kinds(game)).not.toContain('finalLap');
    game.setState({ laps: 2 });
    expect([game.race.session().phase, game.eventsOf('finalLap').length]).toEqual(['finalLap', 2]);
  });

  test('changed after the flag, it is left for the next race', () => {
    const game = racing({ laps: 1, intervalMs: 250 }).runTo(70_000);
    const { id } = game.race.session();
    game.setState({ laps: 9 });
    game.connect();
    expect(game.race.session()).toMatchObject({ id, laps: 1, phase: 'finished' });
  });
});

describe('lap counts', () => {
  test.each([300, 0])('one that is raised or lowered is followed, though laps are kept (%i nodes)', (nodes) => {
    const game = racing({ race: keepingLaps(), cars: [{}, {}, {}], intervalMs: 250, nodes }).runTo(200_000);
    addLaps(game.car(1), -1);
    addLaps(game.car(3), 2);
    for (const laps of [3, 4]) {
      game.run(laps === 3 ? 5000 : 60_000);
      expect(game.race.rows().map((row) => [row.plid, row.laps])).toEqual([
        [3, laps + 2],
        [2, laps],
        [1, laps - 1],
      ]);
    }
  });

  test.each([300, 0])('a reset with the field across the line changes no place (%i nodes)', (nodes) => {
    const game = racing({ race: keepingLaps(), cars: [{}, {}, {}], intervalMs: 250, nodes }).runTo(127_500);
    for (const plid of [1, 2, 3])
      Object.assign(game.car(plid), { metres: game.car(plid).metres - 2 * LAP_METRES, lines: 0 });
    while (game.nowMs < 200_000) expect(game.run(500).order()).toEqual([1, 2, 3]);
    expect(game.race.rows().map(({ laps, lapsDown }) => [laps, lapsDown])).toEqual(Array(3).fill([1, 0]));
  });

  test('a lap that is given after the flag is no finish', () => {
    const game = racing({ laps: 3, cars: [{}, { speed: 17 }], intervalMs: 250 }).runTo(190_000);
    addLaps(game.car(2), 1);
    expect(game.run(3000).row(2)).toMatchObject({ laps: 2, status: 'running' });
  });
});

test('a car that joins late stands last in a pit box past the line', () => {
  const game = racing({ cars: [{ metres: -200 }, { metres: -230 }] }).runTo(5500);
  game.join({ plid: 3, metres: 60, speed: 0 });
  while (game.nowMs < 20_000) expect(game.run(500).order()).toEqual([1, 2, 3]);
});

test('a car that is handed to a driver who has yet to be announced has no nameless stint', () => {
  const game = racing().runTo(10_000);
  game.send({ type: 'driverSwap', plid: 1, toUcid: 9 }, events.connection(9, 'relief'));
  expect(game.race.history()[0].stints.map(({ userName }) => userName)).toEqual(['user1', 'relief']);
});
