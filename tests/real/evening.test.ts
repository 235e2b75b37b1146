// What happens between and during a league's sessions, on the reference's game that is steered by hand.
import { describe, expect, onTestFinished, test } from 'vitest';
import { gameAt, startGantry } from '../support/gantry';
import { attachOffline } from './playOffline';
import { packets, scripted } from './reference';

const { ScriptedGame, driver, RACE, QUALIFYING } = scripted;
const TINY_MPE = 12;
const ORDERS = ['reo rst sta', 'reo sta rst', 'rst reo sta', 'rst sta reo', 'sta reo rst', 'sta rst reo'];
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const zeroAll = (game) => game.cars.forEach((car) => Object.assign(car, { done: 0, checkpoint: false }));

async function gameWith(cars, { state = {}, ...fields } = {}) {
  const game = await new ScriptedGame().listen();
  onTestFinished(() => (game.drop(), void game.server.close()));
  Object.assign(game, fields);
  Object.assign(game.s, state);
  for (const plid of upTo(cars)) game.add(plid, driver(plid));
  return game;
}

/** The engine follows the game from its lobby. `play` calls `each` after every half second. */
async function evening(cars, options = {}) {
  const game = await gameWith(cars, options);
  const gantry = attachOffline(game);
  const { race, clock, askTime } = gantry;
  gantry.connect();
  const play = (toMs, each = () => undefined) =>
    game.play(toMs, { every: 500, pause: 0, each: () => (clock.advanceTo(clock.wallMs + 500), askTime(), each()) });
  function start(kind = RACE, order = ORDERS[0]) {
    game.start(kind, order.split(' '));
    gantry.flush();
  }
  function relink() {
    gantry.disconnect();
    return game.play(game.timeMs + 1000, { pause: 0 }).then(gantry.connect);
  }
  const column = (field) => race.rows().map((row) => row[field]);
  const holds = (order) => () => expect(column('plid'), `at ${game.timeMs} ms`).toEqual(order);
  return { ...gantry, game, play, start, relink, column, holds };
}

describe('the camera', () => {
  test.each(ORDERS)('after a lobby the director is on the grid before the lights (%s)', async (order) => {
    const { game, engine, play, start, flush, clock } = await evening(4, { state: { qual: 5 } });
    const cutters = new Set();
    engine.programme.changed.on(({ by }) => cutters.add(by));
    await engine.director.configure({ mode: 'auto' });
    start(QUALIFYING, order);
    await play(20_000);
    engine.programme.take({ kind: 'helicopter', plid: 3 });
    await play(22_000);
    game.lobby();
    for (let second = 0; second < 30; second++) clock.advanceTo(clock.wallMs + 1000);
    expect(engine.programme.refusal({ kind: 'view', plid: 1, view: 'tv' })?.message).toMatch(/lobby/);
    flush();
    expect(game.sent.filter(({ inGame }) => !inGame)).toEqual([]);

    game.sent.length = 0;
    start(RACE, order);
    await play(2000);
    expect(engine.programme.onAir).toMatchObject({ by: 'director', reason: 'The grid' });
    expect(game.sent[0].viewPlid).toBe(1);
    expect([...cutters]).not.toContain('operatorInGame');
  });

  test.each(ORDERS)('a restart that resets the view is no cut, and a later change is one (%s)', async (order) => {
    const { game, engine, play, start } = await evening(4);
    await engine.director.configure({ mode: 'auto' });
    start();
    await play(15_000);
    engine.programme.take({ kind: 'helicopter', plid: 3 });
    await play(16_000);
    Object.assign(game.s, { free: false, view: 3, viewPlid: 4 });
    start(RACE, order);
    await play(5000);
    expect(engine.programme.onAir).toMatchObject({ by: 'director', reason: 'The grid' });
    game.set({ free: false, view: 1, viewPlid: 2 });
    await play(12_000);
    expect(engine.programme.onAir).toMatchObject({ by: 'operatorInGame', shot: { plid: 2 } });
  });
});

describe("a session's length", () => {
  test.each([
    ['qualifying from 2 to 6 minutes', QUALIFYING, { qual: 2 }, { qual: 6 }, { durationMs: 360_000 }],
    ['3 laps to 6', RACE, { laps: 3 }, { laps: 6 }, { laps: 6 }],
    ['5 hours to 4 laps', RACE, { laps: 195 }, { laps: 4 }, { laps: 4, durationMs: null }],
  ])('goes from %s in the same session, through a dropped link', async (_what, kind, state, change, length) => {
    const { game, race, play, start, relink } = await evening(3, { state });
    start(kind);
    await play(135_000);
    const { id } = race.session();
    const history = race.history();
    expect(history[0].laps).toHaveLength(2);
    game.set(change);
    expect(race.session()).toMatchObject({ id, phase: 'running', ...length });
    expect(race.events().map((event) => event.kind)).not.toContain('finalLap');
    await relink();
    await play(140_000);
    expect(race.session()).toMatchObject({ id, phase: 'running', ...length });
    expect(race.history()).toEqual(history);
  });

  test('changed while Gantry is closed, it costs no lap time, and nor do laps given back', async () => {
    const game = await gameWith(3, { state: { laps: 3 } });
    const first = await startGantry({ source: gameAt(game.port) });
    const soon = (gantry, read) => expect.poll(async () => read(await gantry.state()), { timeout: 30_000 });
    await soon(first, ({ standings }) => standings.length).toBe(3);
    game.start();
    await game.play(90_000);
    game.cars.get(3).done--;
    await game.play(135_000);
    await soon(first, ({ session }) => session.timeMs).toBeGreaterThan(134_000);
    await first.close();

    game.set({ laps: 6 });
    await game.play(200_000);
    const second = await startGantry({ source: gameAt(game.port), dataFolder: first.dataFolder });
    await soon(second, ({ standings }) => standings.map((row) => [row.laps, row.bestLapMs, row.status])).toEqual(
      [3, 3, 2].map((laps) => [laps, expect.closeTo(60_000, -3), 'running']),
    );
    expect(second.app.channels.read('session').laps).toBe(6);
  });

  test("qualifying's clock is that of its lap packets, and it is open until the last laps end", async () => {
    const { race, play, start } = await evening(4, { state: { qual: 2 }, greenMs: 15_000 });
    start(QUALIFYING);
    await play(125_000);
    expect(race.session()).toMatchObject({ phase: 'running', remainingMs: expect.closeTo(10_000, -3) });
    await play(135_100);
    expect(race.session()).toMatchObject({ phase: 'finalLap', results: 'none' });
    await play(138_000);
    expect(race.session()).toMatchObject({ phase: 'finished', results: 'confirmed' });
  });
});

describe("the game's lap count", () => {
  test.each([
    ['late in a parade lap', 64_000],
    ['with the field across the line', 72_000],
    ['early in the second lap', 85_000],
    ['late in the third lap', 180_000],
  ])('reset %s, it leaves the order and the intervals as they are', async (_when, atMs) => {
    const { game, play, start, column, holds, announced } = await evening(20);
    start();
    await play(atMs);
    zeroAll(game);
    await play(atMs + 140_000, () => {
      holds(upTo(20))();
      expect(Math.max(...column('intervalMs'))).toBeLessThan(400);
    });
    expect(column('laps')).toEqual([...game.cars.values()].map(({ done }) => done));
    expect(announced.filter(({ kind }) => kind === 'overtake' || kind === 'leadChange')).toEqual([]);
  });

  test.each([0, 8000])('is followed when laps are given back %i ms after a rejoin, or docked', async (afterMs) => {
    const { game, race, play, start, column } = await evening(4, { state: { laps: 20 } });
    race.configure({ ...race.settings, keepLapsOnRejoin: true });
    start();
    await play(385_000);
    game.leave(1);
    await play(390_000);
    const back = game.add(9, driver(1), { p: 0.1 });
    await play(390_000 + afterMs);
    back.done = 6;
    game.cars.get(2).done -= 2;
    game.cars.get(3).done -= 1;
    await play(400_000);
    expect([column('plid'), column('laps')]).toEqual([
      [4, 9, 3, 2],
      [6, 6, 5, 4],
    ]);
    await play(460_000);
    expect(column('laps')).toEqual([7, 7, 6, 5]);
  });

  test('given back to a car in a pit box short of the line, it does not put the car a lap ahead', async () => {
    const { game, race, play, start, holds } = await evening(3);
    race.configure({ ...race.settings, keepLapsOnRejoin: true });
    start();
    await play(150_000);
    game.leave(1);
    game.add(9, driver(1), { p: -0.1 }).done = 2;
    await play(230_000, holds([2, 3, 9]));
  });

  test('reset while the link is down for a second, it is no new session', async () => {
    const { game, race, play, start, relink, holds, column } = await evening(4);
    race.configure({ ...race.settings, keepLapsOnRejoin: true });
    start();
    await play(170_000);
    const { id } = race.session();
    const relinked = relink();
    zeroAll(game);
    await relinked;
    await play(260_000, holds(upTo(4)));
    expect([race.session().id, column('laps')]).toEqual([id, [1, 1, 1, 1]]);
  });

  test('reset in a formation lap that ends while the link is down, it adds no formation lap', async () => {
    const { game, race, play, start, disconnect, connect } = await evening(4);
    race.configure({ ...race.settings, formationLaps: 1 });
    start();
    await play(62_000);
    zeroAll(game);
    await play(66_000);
    expect(race.session().control).toBe('formation');
    disconnect();
    await game.play(76_000, { pause: 0 });
    connect();
    await play(78_000);
    expect(race.session().control).toBe('green');
  });

  test('reset with a lapped car in the field, it unlaps the car', async () => {
    const { game, play, start, column } = await evening(4);
    game.cars.get(4).lapMs = 100_000;
    start();
    await play(195_000);
    game.cars.get(4).lapMs = 60_000;
    expect(column('lapsDown')).toEqual([0, 0, 0, 1]);
    zeroAll(game);
    await play(275_000);
    expect([column('laps'), column('lapsDown')]).toEqual([
      [1, 1, 1, 1],
      [0, 0, 0, 0],
    ]);
  });

  test.each([
    [0.2, 0x81],
    [0.5, 0x81],
    [0.8, 0x81],
    [0.2, 0x41],
  ])('goes up %f of a lap from the finish node, and the order holds (timing %i)', async (lineAt, timing) => {
    const { game, play, start, column, holds, relink } = await evening(20, { lineAt, timing });
    start();
    await play(130_000, holds(upTo(20)));
    await relink();
    await play(200_000, holds(upTo(20)));
    expect(column('laps')).toEqual([...game.cars.values()].map(({ done }) => done));
    expect(Math.max(...column('intervalMs'))).toBeLessThan(400);
  });

  test("a race on a layout's own finish line has the right order when it is joined late", async () => {
    const game = await gameWith(20, { lineAt: 0.2, timing: 0x81 });
    game.start();
    await game.play(132_000, { pause: 0 });
    const { race, connect, askTime } = attachOffline(game);
    connect();
    const each = () => (askTime(), expect(race.rows().map(({ plid }) => plid)).toEqual(upTo(20)));
    await game.play(210_000, { every: 500, pause: 0, each });
  });

  test.each([5000, 10_500])('a car that joins at %i ms in a pit box past the line is last', async (atMs) => {
    const { game, play, start, holds } = await evening(6);
    start();
    await play(atMs);
    const late = game.add(7, driver(7), { p: 0.03, lapMs: 1e12 });
    await play(20_000, holds(upTo(7)));
    late.lapMs = 60_000;
    await play(90_000, holds(upTo(7)));
  });
});

describe('a Gantry that is closed and started again', () => {
  /** `before` plays the race up to the break, which lasts ten seconds. */
  async function throughBreak(before, formationLaps = 0) {
    const game = await gameWith(4);
    let gantry = await startGantry({ source: gameAt(game.port) });
    const soon = (read) => expect.poll(() => read(gantry.app.channels), { timeout: 30_000 });
    const caughtUp = () => soon((channels) => channels.read('session').timeMs).toBeGreaterThan(game.timeMs - 200);
    await soon((channels) => channels.read('standings').length).toBe(4);
    await gantry.command('timing.configure', { formationLaps });
    game.start();
    await before(game);
    await caughtUp();
    await gantry.close();
    await game.play(game.timeMs + 10_000, { pause: 0 });
    gantry = await startGantry({ source: gameAt(game.port), dataFolder: gantry.dataFolder });
    await caughtUp();
    return { game, soon };
  }

  test('just after a reset of the lap counts is in the same race, and starts it at the right lap', async () => {
    const { game, soon } = await throughBreak(async (game) => {
      await game.play(110_000);
      zeroAll(game);
      await game.play(112_000);
    }, 2);
    await game.play(135_000);
    await soon((channels) => channels.read('session').startedAtMs).toBeCloseTo(130_500, -3);
  });

  test('while the field is parked does not bring back the false alarm about the first car to stop', async () => {
    const { soon } = await throughBreak(async (game) => {
      await game.play(90_000);
      game.cars.get(4).lapMs = Infinity;
      await game.play(95_000);
      game.cars.forEach((car) => (car.lapMs = Infinity));
      await game.play(100_000);
    });
    const notBattles = (channels) => channels.read('events').filter(({ kind }) => kind !== 'battle');
    await soon(notBattles).toMatchObject([{ kind: 'start' }]);
  });
});

describe('another host', () => {
  test.each([
    ['in a race', true],
    ['in its lobby', false],
  ])('that is joined %s has only its own drivers', async (_where, racing) => {
    const { game, race, play, start, flush, column } = await evening(4);
    start();
    await play(80_000);
    game.say(packets.tiny(0, TINY_MPE));
    game.cars.clear();
    game.drivers.clear();
    for (const plid of [2, 3, 7]) game.add(plid, driver(plid, `New ${plid}`), { heard: false });
    if (!racing) game.set({ inGame: false, prog: 0 });
    game.say(packets.multiplayer(0));
    flush();
    if (!racing) start();
    await play(game.timeMs + 80_000);
    expect(column('userName')).toEqual(['new2', 'new3', 'new7']);
    expect(race.history().map(({ stints, laps }) => [stints.length, laps.length])).toEqual(Array(3).fill([1, 1]));
  });

  test('a car that is announced before its driver goes back to its row', async () => {
    const { game, play, start, column } = await evening(3);
    start();
    await play(80_000);
    const ids = column('id');
    game.leave(3);
    const car = game.add(8, { ...driver(3), ucid: 12 }, { heard: false, p: 0.02 });
    game.say(packets.player(0, car, 3));
    await play(82_000);
    expect([column('id'), column('userName')]).toEqual([ids, ['d1', 'd2', 'd3']]);
  });
});
