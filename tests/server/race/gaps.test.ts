import { describe, expect, test } from 'vitest';
import { startGantryOnDemo } from '../../support/demo';
import { events, LAP_METRES, PACE, raceOnly } from '../../support/racing';

const near = (value, target, within) =>
  expect(Math.abs(value - target), `${value} against ${target}`).toBeLessThanOrEqual(within);

describe('gaps', () => {
  test.each([10, 50, 250, 1000])(
    'an interval is how long ago the car ahead was here, with sets every %i ms',
    (intervalMs) => {
      const game = raceOnly({ intervalMs, cars: [{}, { metres: -67 }, { metres: -150 }] }).run(22_000);
      near(game.row(2).intervalMs, 1233, 3);
      near(game.row(3).intervalMs, 2767, 3);
      near(game.row(3).gapMs, 4000, 3);
      expect(game.row(1)).toMatchObject({ intervalMs: null, gapMs: null, lapsDown: 0 });
    },
  );

  test('the wait on the grid is in no interval', async () => {
    const { app, play } = await startGantryOnDemo();
    const intervalsMs = [];
    await play(5000);
    for (let set = 0; set < 60; set++) {
      await play(50);
      intervalsMs.push(...app.engine.race.rows().flatMap(({ intervalMs }) => intervalMs ?? []));
    }
    expect(intervalsMs.length).toBeGreaterThan(500);
    expect(Math.max(...intervalsMs)).toBeLessThan(2000);
  });

  test.each([
    [10, 100],
    [50, 20],
  ])('sets every %i ms are all frames, and 20 a second are samples', (intervalMs, sets) => {
    const game = raceOnly({ intervalMs }).run(10_000);
    const counts = { frames: 0, samples: 0 };
    for (const name of ['frames', 'samples']) game.race[name].on(() => counts[name]++);
    game.run(1000);
    expect(counts).toEqual({ frames: sets, samples: 20 });
  });

  test('a gap changes between timing lines', () => {
    const game = raceOnly().run(10_000);
    game.car(2).speed = PACE / 2;
    near(game.run(4000).row(2).gapMs, 3000, 30);
  });

  test('the grid has an order and no gaps', () => {
    const game = raceOnly({ cars: [{}, { metres: -30, aside: 4 }, {}] }).run(3000);
    expect(game.order()).toEqual([1, 2, 3]);
    expect(game.race.rows().map((row) => row.gapMs)).toEqual([null, null, null]);
    expect(game.race.session()).toMatchObject({ phase: 'grid', lap: 1, startedAtMs: null });
  });

  test('two lapped cars keep their second apart, and lapping them is no overtake', () => {
    const game = raceOnly({ cars: [{ speed: 45 }, {}, {}] }).run(15_000);
    while (game.nowMs < 200_000) near(game.run(250).row(3).intervalMs, 1000, 5);
    expect(game.race.rows().map((row) => [row.lapsDown, row.intervalLaps])).toEqual([
      [0, 0],
      [1, 1],
      [1, 0],
    ]);
    const behindMs = ((game.car(1).metres - game.car(2).metres) / 45) * 1000;
    near(game.row(2).gapMs, behindMs, 40);
    expect(game.eventsOf('overtake', 'leadChange')).toEqual([]);
  });

  test.each([false, true])(
    'half a second behind across the line is never a lap (lap packets late: %s)',
    (lapPacketsLate) => {
      const game = raceOnly({ lapPacketsLate, cars: [{}, { metres: -45 }] }).run(60_000);
      const lapCounts = new Set();
      while (game.nowMs < 70_000) {
        const second = game.run(50).row(2);
        expect(second).toMatchObject({ position: 2, lapsDown: 0, intervalLaps: 0 });
        near(second.gapMs, 500, 3);
        lapCounts.add(`${game.row(1).laps}:${second.laps}`);
      }
      expect([...lapCounts]).toEqual(['0:0', '1:0', '1:1']);
    },
  );

  test.each([1, 2])('car %i freezes through lag and jumps, and nothing comes of it', (plid) => {
    const game = raceOnly({ cars: [{ speed: 53 }, { speed: 53, metres: -56.5 }] }).run(50_000);
    const { x, y, node, lap } = game.positions().cars[plid - 1];
    game.car(plid).shown = { x, y, node, lap };
    for (let ms = 0; ms < 10_000; ms += 50) {
      if (ms === 1500) game.car(plid).shown = undefined;
      expect(game.run(50).order()).toEqual([1, 2]);
      near(game.row(2).gapMs, 500, 20);
      expect(game.race.timeMs).toBe(game.nowMs);
    }
    expect(game.eventsOf('overtake', 'leadChange', 'spin', 'off', 'slow', 'stopped', 'contact')).toEqual([]);
    expect(game.jumps).toEqual([]);
  });

  test('an open configuration has order and live gaps from its checkpoints', () => {
    const game = raceOnly({ nodes: 0, track: 'BL1X', cars: [{}, {}, {}] }).run(45_000);
    expect(game.order()).toEqual([1, 2, 3]);
    near(game.row(3).gapMs, 2000, 5);
    game.car(3).speed = 36;
    game.run(8000).car(3).speed = PACE;
    expect(game.run(6000).order()).toEqual([1, 3, 2]);
    near(game.row(2).intervalMs, 600, 10);
    expect(game.eventsOf('overtake')).toMatchObject([{ position: 2 }]);
    expect(
      game
        .run(70_000)
        .race.rows()
        .map((row) => [row.plid, row.laps, row.lapsDown]),
    ).toEqual([
      [1, 2, 0],
      [3, 2, 0],
      [2, 2, 0],
    ]);
  });

  test.each([300, 0])(
    'joining on lap 20 gives order and laps at once, and leaves the past blank (%i nodes)',
    (nodes) => {
      const game = raceOnly({ nodes, laps: 30, connected: false, cars: [{}, { speed: 30.2 }, { speed: 27 }] });
      game.run(1_160_000, { heard: false, stepMs: 1000 }).connect();
      expect(game.race.rows().map((row) => [row.plid, row.laps])).toEqual([
        [2, 19],
        [1, 19],
        [3, 17],
      ]);
      expect(game.row(1)).toMatchObject({ lastLapMs: null, bestLapMs: null, tyres: { laps: null } });
      expect(game.race.history().flatMap((car) => car.laps)).toEqual([]);
      expect(game.race.session()).toMatchObject({ timeMs: 1_160_000, lap: 20, phase: 'running' });

      game.run(60_000);
      near(game.row(1).gapMs, ((game.car(2).metres - game.car(1).metres) / 30.2) * 1000, 10);
      expect(game.row(3).lapsDown).toBe(Math.floor((game.car(2).metres - game.car(3).metres) / LAP_METRES));
      expect(game.eventsOf('start', 'overtake', 'fastestLap', 'leadChange')).toEqual([]);
    },
  );

  test('joining late on the first lap is not mistaken for the grid', () => {
    const game = raceOnly({ connected: false, cars: [{}, { metres: -700 }] });
    game.run(56_000, { heard: false }).connect();
    expect(game.order()).toEqual([1, 2]);
  });
});

describe('the clock', () => {
  test('a pause stops it, whether or not sets keep coming', () => {
    const game = raceOnly().run(20_000);
    game.setState({ paused: true });
    for (let set = 0; set < 100; set++) game.send(game.positions(false));
    expect(game.race.session()).toMatchObject({ timeMs: 20_000, rate: 0 });
    game.setState({ paused: false });
    near(game.run(500).row(2).gapMs, 1000, 2);
    expect(game.race.session()).toMatchObject({ timeMs: 20_500, rate: 1 });
  });

  test.each([50, 400, 2000])('%i ms of dropped sets are made up from motion', (lostMs) => {
    const game = raceOnly({ askTimeEveryMs: Infinity, cars: [{}, { metres: -120 }] }).run(20_000);
    game.run(lostMs, { sets: false }).run(500);
    expect(game.race.timeMs).toBe(game.nowMs);
    near(game.row(2).gapMs, 3000, 5);
  });

  test('sets dropped while the game tells the time are not made up twice', () => {
    const game = raceOnly().run(20_000).run(1000, { sets: false }).run(50);
    expect(game.race.timeMs).toBe(21_050);
  });

  test('sets dropped where motion cannot tell are made up from lap packets', () => {
    const game = raceOnly({ askTimeEveryMs: Infinity, cars: [{}, {}, {}] }).run(80_000);
    for (const plid of [1, 2, 3]) game.car(plid).shown = { lagging: true };
    game.run(1000).run(1500, { sets: false }).run(20_000);
    near(game.race.timeMs, game.nowMs, 100);
  });

  test.each([
    [32, 50, 50],
    [4, 50, 200],
    [32, 50, 1600],
    [0.25, 200, 50],
    [8, 1000, 8000],
  ])('at speed %d and an interval of %i ms, a set may cover %i ms', (speed, intervalMs, stepMs) => {
    const game = raceOnly({
      intervalMs,
      askTimeEveryMs: Math.max(250 * speed, stepMs),
      cars: [{}, { metres: -270 }],
    }).run(16_000);
    game.setState({ speed });
    game.run(96_000, { stepMs });
    expect(game.race.timeMs).toBe(game.nowMs);
    near(game.row(2).gapMs, 8000, stepMs / 10);
    expect(game.jumps).toEqual([]);
  });

  test('finding where the beat falls moves the clock and no gap', () => {
    const game = raceOnly({ intervalMs: 200, askTimeEveryMs: Infinity }).run(20_000);
    game.send(events.time(19_880));
    near(game.run(400).row(2).gapMs, 1000, 2);
    expect(game.race.timeMs).toBe(20_280);
  });

  test('frames never go back in time for a correction', () => {
    const game = raceOnly({ askTimeEveryMs: Infinity }).run(20_000);
    const times = [];
    game.race.frames.on(({ timeMs }) => times.push(timeMs));
    game.run(100).send(events.time(20_000));
    game.run(200);
    expect(times).toEqual([20_050, 20_100, 20_100, 20_100, 20_150, 20_200]);
  });
});
