// The race model against the reference host's bytes, and against what really happened in its races.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { playOffline } from './playOffline';
import { chartRace, measures, RACES, sharedPath, sharedTrack } from './reference';

async function play(script, options?) {
  const game = await playOffline(script, options);
  onTestFinished(() => game.host.close());
  game.connect();
  return game;
}

/** How far each interval is from the truth at this moment; a missing one is infinitely far. */
function intervalErrors(script, rows, ms) {
  const carOf = ({ plid }) => script.cars.find((car) => car.plid === plid);
  return rows.slice(1).flatMap((row, index) => {
    const ahead = carOf(rows[index]);
    const behind = carOf(row);
    const trueMs = ahead.progress(ms) >= behind.progress(ms) ? measures.intervalAt(ahead, behind, ms) : undefined;
    return trueMs === undefined ? [] : [Math.abs((row.intervalMs ?? Infinity) - trueMs)];
  });
}

describe('aston', () => {
  const script = RACES.aston();
  const seen = { errors: [], wrongLaps: [], announced: [], rows: [] };
  const plidOf = (id) => seen.rows.find((row) => row.id === id).plid;

  beforeAll(async () => {
    const game = await playOffline(script);
    game.connect();
    for (let ms = 30_007; ms < script.flagMs; ms += 3013) {
      await game.runTo(ms);
      const rows = game.race.rows();
      seen.errors.push(...intervalErrors(script, rows, ms));
      for (const { plid, laps } of rows) {
        const progress = script.cars.find((car) => car.plid === plid).progress(ms);
        if (progress !== undefined && laps !== Math.max(0, Math.floor(progress)))
          seen.wrongLaps.push({ ms, plid, laps });
      }
    }
    await game.runTo(script.lengthMs);
    Object.assign(seen, {
      announced: game.announced,
      rows: game.race.rows(),
      session: game.race.session(),
      jumps: game.jumps,
    });
    await game.host.close();
  }, 300_000);

  test('intervals are within 15 ms of the truth at the 95th percentile', () => {
    const [median, p95] = [0.5, 0.95].map((share) => measures.percentile(seen.errors, share));
    console.log(
      `aston, ${seen.errors.length} intervals: median error ${median.toFixed(1)} ms, 95th percentile ${p95.toFixed(1)} ms`,
    );
    expect(seen.errors.length).toBeGreaterThan(15_000);
    expect(p95).toBeLessThanOrEqual(15);
  });

  test('laps are right throughout, and the result is the finishing order, with those who left below it', () => {
    const finishers = script.events
      .filter(({ type }) => type === 'result')
      .map(({ plid, laps }) => [plid, laps, 'finished']);
    expect(seen.wrongLaps).toEqual([]);
    expect(seen.rows.slice(0, 20).map(({ plid, laps, status }) => [plid, laps, status])).toEqual(finishers);
    expect(seen.rows.slice(20).map(({ laps, status }) => [laps, status])).toEqual(
      [30, 26, 25, 11, 3, 3, 3].map((laps) => [laps, 'out']),
    );
    expect([seen.session.results, seen.jumps]).toEqual(['confirmed', []]);
  });

  test('every true overtake is told, and every overtake told is a real change of place', () => {
    const told = seen.announced
      .filter(({ kind }) => kind === 'overtake')
      .map(({ cars, timeMs }) => ({ plids: cars.map(plidOf), timeMs }));
    const isTold = ({ ms, by, on }) =>
      told.some(({ plids, timeMs }) => `${plids}` === `${[by, on]}` && Math.abs(timeMs - ms) < 4000);
    expect(measures.overtakes(script).filter((pass) => !isTold(pass))).toEqual([]);
    const holds = ({ plids, timeMs }) => {
      const [by, on] = plids.map((plid) => script.cars.find((car) => car.plid === plid));
      return [1000, 2000, 3000].some((laterMs) => by.progress(timeMs + laterMs) > on.progress(timeMs + laterMs));
    };
    expect(told.filter((pass) => !holds(pass))).toEqual([]);
  });

  test('every spin, off and stop is of a car that really lost speed, whatever the lag', () => {
    const incidents = seen.announced.filter(({ kind }) => ['spin', 'off', 'stopped'].includes(kind));
    const slowest = ({ cars, timeMs }) => {
      const car = script.cars.find(({ plid }) => plid === plidOf(cars[0]));
      return Math.min(...[0, 1000, 2000].map((laterMs) => car.sample(timeMs + laterMs)?.speed ?? 0));
    };
    expect(incidents.length).toBeGreaterThan(10);
    expect(incidents.length).toBeLessThan(30);
    const slows = seen.announced.filter(({ kind }) => kind === 'slow');
    expect(slows.length).toBeGreaterThan(10);
    expect([...incidents, ...slows].filter((incident) => slowest(incident) > 18)).toEqual([]);
    // Every car that pits slows as suddenly, just before the line.
    const lapsOf = ({ cars, timeMs }) => script.cars.find(({ plid }) => plid === plidOf(cars[0])).progress(timeMs);
    expect(slows.filter((slow) => Math.abs(lapsOf(slow) - Math.round(lapsOf(slow))) < 0.1)).toEqual([]);
  });
});

test('aston keeps its gaps with one set in ten lost, and the time told only every 20 s', async () => {
  const script = RACES.aston();
  const drop = (event, ms) => event.type === 'positions' && !event.requested && (ms * 7919) % 1009 < 100;
  const game = await play(script, { drop, version: 9 });
  const errors = [];
  for (let ms = 60_000; ms < 400_000; ms += 21_000) {
    await game.runTo(ms);
    errors.push(...intervalErrors(script, game.race.rows(), ms));
  }
  expect(measures.percentile(errors, 0.95)).toBeLessThanOrEqual(15);
});

test('aston as an open configuration has its order, and live gaps after the first checkpoint', async () => {
  const real = RACES.aston();
  const script = { ...real, code: 'AS2X', track: { ...real.track, count: 0, finish: 0, nodeAt: () => 0 } };
  const game = await play(script);
  const errors = [];
  for (let ms = 120_000; ms < 700_000; ms += 5000) {
    await game.runTo(ms);
    const rows = game.race.rows().filter(({ status }) => status === 'running');
    const progress = rows.map(({ plid }) => script.cars.find((car) => car.plid === plid).progress(ms));
    expect(
      progress.filter((laps, index) => laps > progress[index - 1] + 0.06),
      `at ${ms}`,
    ).toEqual([]);
    errors.push(...intervalErrors(script, rows, ms));
  }
  console.log(`aston without nodes: 95th percentile ${measures.percentile(errors, 0.95).toFixed(1)} ms`);
  expect(measures.percentile(errors, 0.95)).toBeLessThanOrEqual(40);
});

test('league ends with its published laps and best laps', async () => {
  const script = RACES.league();
  const game = await play(script, { intervalMs: 250 });
  await game.runTo(script.lengthMs);
  const { cars } = JSON.parse(readFileSync(sharedPath('data/races/league-laps.json'), 'utf8'));
  const expected = cars
    .map(({ plid, published, stops }) => ({ plid, ...published, stops: stops.length }))
    .sort((a, b) => a.position - b.position);
  // The league put these two, both two laps down, in the opposite order to their times.
  expected.splice(26, 2, expected[27], expected[26]);
  const brief = ({ plid, laps, bestLapMs, stops }) => ({ plid, laps, bestLapMs, stops });
  expect(game.race.rows().map(brief)).toEqual(expected.map(brief));
  expect(game.announced.filter(({ kind }) => ['contact', 'spin', 'off', 'slow', 'stopped'].includes(kind))).toEqual([]);
});

describe.each([9, 10])('InSim %i', (version) => {
  const lapMs = (firstMs) => Array.from({ length: 14 }, (_, lap) => firstMs - lap * 100);
  const script = () =>
    chartRace({
      code: 'AS2R',
      track: sharedTrack('AS2R'),
      laps: 14,
      cars: [
        { plid: 7, car: 'XFG', lapMs: lapMs(70_000).with(2, 78_000), stops: [{ lap: 3, ms: 8000 }], swaps: [3] },
        { plid: 150, car: 'XFG', lapMs: lapMs(71_000) },
        { plid: 9, car: 'XFG', lapMs: lapMs(73_000).slice(0, 3), leavesAfterMs: 5000 },
      ],
      events: [{ type: 'contact', at: 700_120, plids: [7, 150], closingSpeed: 5 }],
    });
  const brief = (rows) =>
    rows.map(({ plid, name, laps, lastLapMs, bestLapMs, stops, status }) => ({
      plid,
      name,
      laps,
      lastLapMs,
      bestLapMs,
      stops,
      status,
    }));
  const texts = (events) => events.map(({ text }) => text);

  /** The race played straight through, for comparison. */
  async function straight(...times) {
    const game = await play(script(), { version, intervalMs: 200 });
    const rows = [];
    for (const ms of times) rows.push(await game.runTo(ms).then(() => game.race.rows()));
    return { rows, announced: game.announced };
  }

  test('48 cars are 48 rows', async () => {
    const game = await play(RACES.full(), { version });
    await game.runTo(20_000);
    expect(new Set(game.race.rows().map(({ plid }) => plid)).size).toBe(48);
  });

  describe.each(['silent', 'restart'])('a %s replay', (replay) => {
    const seeks = {
      ours: async (game, ms) => game.seek(ms),
      "the game's, in a pause": async (game, ms) => {
        game.host.pause();
        game.host.seek(ms);
        game.askTime();
      },
      "the game's, playing on": async (game, ms) => {
        game.host.seek(ms - 30_000);
        await game.runTo(ms, Infinity);
        game.askTime();
      },
    };

    test.each(Object.keys(seeks))('after a seek of %s the standings are those of that moment', async (whose) => {
      const {
        rows: [lapTwo, lapFive, lapSeven],
        announced,
      } = await straight(120_000, 330_000, 480_000);
      const game = await play(script(), { version, replay, intervalMs: 200 });
      await game.runTo(330_000);
      const { id } = game.race.session();
      for (const [ms, rows] of [
        [120_000, lapTwo],
        [330_000, lapFive],
        [120_000, lapTwo],
      ]) {
        await seeks[whose](game, ms);
        expect(game.race.session()).toMatchObject({ id, timeMs: ms });
        expect(brief(game.race.rows())).toEqual(brief(rows));
        expect(game.race.rows().map((row) => row.id)).toEqual(rows.map((row) => row.id));
        expect(Math.abs(game.race.rows()[1].gapMs - rows[1].gapMs)).toBeLessThan(150);
      }
      await game.runTo(480_000);
      expect(brief(game.race.rows())).toEqual(brief(lapSeven));
      expect(texts(game.announced)).toEqual(texts(announced));
      expect(game.race.events()).toHaveLength(announced.length);
      expect(
        game.race
          .history()
          .map(({ laps, stops }) => [laps.length, stops.length])
          .sort(),
      ).toEqual([
        [3, 0],
        [6, 0],
        [6, 1],
      ]);
    });

    test.each(Object.keys(seeks))(
      'a seek of %s into a part never seen has its cars and laps, and can be undone',
      async (whose) => {
        const {
          rows: [lapOne, lapFive],
          announced,
        } = await straight(60_000, 330_000);
        const game = await play(script(), { version, replay, intervalMs: 200 });
        await game.runTo(60_000);
        await seeks[whose](game, 330_000);
        const running = (rows) => rows.slice(0, 2).map(({ plid, name, laps }) => ({ plid, name, laps }));
        expect(running(game.race.rows())).toEqual(running(lapFive));
        expect(game.race.rows()[2].status).toBe('out');
        if (replay === 'restart') expect(brief(game.race.rows())).toEqual(brief(lapFive));
        expect(game.announced.filter(({ timeMs }) => timeMs > 60_000 && timeMs < 300_000)).toEqual([]);

        await seeks[whose](game, 60_000);
        expect(brief(game.race.rows())).toEqual(brief(lapOne));
        await game.runTo(330_000);
        expect(brief(game.race.rows())).toEqual(brief(lapFive));
        expect(texts(game.race.events()).sort()).toEqual(texts(announced).sort());
      },
    );

    test('a contact and a seek fall on the same second in both versions', async () => {
      const game = await play(script(), { version, replay, intervalMs: 200 });
      game.seek(690_000);
      expect(game.race.timeMs).toBe(690_000);
      await game.runTo(705_000);
      expect(game.announced.filter(({ kind }) => kind === 'contact')).toMatchObject([
        { timeMs: 700_120, severity: 'medium' },
      ]);
    });
  });
});
