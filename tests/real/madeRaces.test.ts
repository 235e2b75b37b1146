// Awkward races that the reference host plays on tracks other than Aston.
import { afterEach, describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS, Race } from '../../server/race';
import { madeRace, onTrack, trueIntervalMs, truthAt } from './madeRaces';
import { playOffline } from './playOffline';
import { motionRace, sharedTrack } from './reference';

const GREEN_MS = 10_000;
const open = [];
afterEach(() => Promise.all(open.splice(0).map(({ host }) => host.close())));

async function play(script, { fromMs = 0, ...options } = {}) {
  const game = await playOffline(script, options);
  open.push(game);
  await game.host.runTo(fromMs, Infinity);
  game.connect();
  const rows = () => game.race.rows();
  return {
    ...game,
    rows,
    row: (plid) => rows().findLast((row) => row.plid === plid),
    order: () => rows().map(({ plid }) => plid),
    eventsOf: (...kinds) => game.announced.filter(({ kind }) => kinds.includes(kind)),
    async dropLink(downMs, upMs) {
      await game.runTo(downMs);
      game.disconnect();
      await game.runTo(upMs);
      game.connect();
    },
  };
}

const car = (plid, lapMs, more = {}) => ({ plid, car: 'XFG', lapMs, ...more });
const steady = (ms, laps) => Array(laps).fill(ms);
const timing = ({ plid, userName, laps, lastLapMs, bestLapMs, stops, status }) => ({
  plid,
  userName,
  laps,
  lastLapMs,
  bestLapMs,
  stops,
  status,
});
const byPlid = (list) => list.map(timing).sort((a, b) => a.plid - b.plid);

/** The events of a car that joins at `atMs`, just short of the line. */
function joining(code, driver, spec, atMs) {
  const { cars, events } = onTrack(code, 99, [spec]);
  const laterMs = atMs - GREEN_MS;
  const sample = (ms) => cars[0].sample(ms - laterMs);
  return [
    { type: 'join', at: atMs, plid: spec.plid, car: spec.car, driver, sample },
    ...events.map((event) => ({
      ...event,
      at: event.at + laterMs,
      totalMs: event.totalMs + laterMs,
      driver: event.driver && driver,
    })),
  ];
}
const driver = (ucid, user) => ({ ucid, user, name: user });

/** Each of `places` gives a car's laps past the line at a time, or undefined for the garage; `more` bends its rows. */
function inMotion(code, places, more = () => ({})) {
  const track = sharedTrack(code);
  const traces = places.map((placeAt, index) =>
    Array.from({ length: 800 }, (_, tick) => {
      const ms = tick * 250;
      if (placeAt(ms) === undefined) return { x: 0, y: 0, kmh: 0, position: 0, lap: 0 };
      const [here, soon] = [placeAt(ms), placeAt(ms + 100) ?? placeAt(ms)].map(track.pointAt);
      const kmh = Math.hypot(soon.x - here.x, soon.y - here.y) * 36;
      return { x: here.x, y: here.y, kmh, position: index + 1, lap: 1, ...more(index, ms) };
    }),
  );
  return motionRace({ code, track, laps: 3, car: 'XFG', traces });
}
const lapping = (behind) => (ms) => Math.max(0, ms - GREEN_MS) / 60_000 - behind;

describe('made races', () => {
  test.each([
    [1, {}],
    [5, {}],
    [12, {}],
    [300, { sizes: [48], paces: [0.6] }],
    // Laps of a few seconds, at speeds that the game's packets cannot hold.
    [104, { paces: [0.1] }],
  ])('race %i is right at every look, also after a rewind', async (seed, shape) => {
    const script = madeRace(seed, shape);
    const game = await play(script, { version: 9 + (seed % 2), replay: seed % 3 ? 'silent' : 'restart' });
    const look = (ms) => {
      const truth = truthAt(script, ms);
      expect(byPlid(game.rows()), `at ${ms}`).toEqual(byPlid(truth));
      const cars = game.order().map((plid) => truth.find((one) => one.plid === plid));
      cars.slice(1).forEach((behind, index) => {
        const ahead = cars[index];
        if (ahead.result && behind.result) expect(behind.result.place).toBe(ahead.result.place + 1);
        if (ahead.status !== 'running' || behind.status !== 'running') return;
        const leads = (agoMs) => behind.car.progress(ms - agoMs) > ahead.car.progress(ms - agoMs);
        expect([0, 1000, 2000, 3500].every(leads), `${behind.plid} is held behind ${ahead.plid} at ${ms}`).toBe(false);
      });
    };
    for (let ms = 3000; ms < script.lengthMs; ms += 3000) await game.runTo(ms).then(() => look(ms));
    const backMs = 10 * Math.round(script.flagMs * 0.08);
    game.seek(backMs);
    look(backMs);
    await game.runTo(script.lengthMs);
    look(script.lengthMs);
    expect(game.jumps).toHaveLength(1);
  });
});

describe('on the road', () => {
  test('lapped cars keep their interval, and a line between two cars is no lap', async () => {
    const cars = [car(200, steady(40_000, 4)), car(201, [40_500, ...steady(40_000, 3)])];
    cars.push(car(130, steady(59_000, 3)), car(3, [60_000, 59_000, 59_000]));
    const game = await play(onTrack('BL1R', 4, cars));
    for (let ms = 75_000; ms < 169_000; ms += 200) {
      await game.runTo(ms);
      expect(game.rows()[1]).toMatchObject({ plid: 201, intervalMs: expect.closeTo(500, -1.3), lapsDown: 0 });
      expect(game.rows()[3]).toMatchObject({ plid: 3, intervalMs: expect.closeTo(1000, -1.3), intervalLaps: 0 });
    }
    expect([game.row(3).lapsDown, game.eventsOf('overtake')]).toEqual([1, []]);
  });

  test('a winner who crawls on after the flag stays first', async () => {
    const cars = [car(9, [50_000], { leavesAfterMs: 900_000 }), car(8, [51_000, 50_000])];
    const game = await play(onTrack('AS1', 1, cars));
    await game.runTo(100_000);
    expect(game.rows()).toMatchObject([{ plid: 9 }, { plid: 8, laps: 1, gapMs: 1000, status: 'finished' }]);
  });

  test.each([false, true])('a rejoin and a stranger (keeping laps: %s)', async (keepLapsOnRejoin) => {
    const events = [
      ...joining('SO1R', driver(20, 'driver2'), car(140, steady(41_000, 3)), 100_000),
      ...joining('SO1R', driver(21, 'stranger'), car(7, steady(45_000, 3)), 105_000),
    ];
    const cars = [car(6, steady(42_000, 5)), car(7, [43_000, 43_000], { leavesAfterMs: 2000 })];
    const race = new Race({ ...DEFAULT_SETTINGS, keepLapsOnRejoin });
    const game = await play(onTrack('SO1R', 5, cars, events), { parts: { race } });
    await game.runTo(90_000);
    const { id } = game.row(7);
    await game.runTo(145_000);
    expect(game.rows()).toMatchObject([
      { plid: 6 },
      { id, plid: 140, laps: keepLapsOnRejoin ? 3 : 1, bestLapMs: 41_000, status: 'running' },
      { plid: 7, userName: 'stranger', laps: 0, bestLapMs: null, gridPosition: null },
    ]);
  });

  test.each(['silent', 'restart'])('a %s rewind keeps the stop of a driver who had rejoined', async (replay) => {
    const back = car(140, [50_000, 41_000], { stops: [{ lap: 1, ms: 9000 }] });
    const cars = [car(6, steady(42_000, 5)), car(7, [43_000, 43_000], { leavesAfterMs: 2000 })];
    const game = await play(onTrack('SO1R', 5, cars, joining('SO1R', driver(20, 'driver2'), back, 100_000)), {
      replay,
    });
    await game.runTo(200_000);
    const told = game.announced.length;
    game.seek(145_000);
    expect(game.row(140)).toMatchObject({ laps: 0, stops: 1, status: 'pit', bestLapMs: 43_000 });
    await game.runTo(200_000);
    expect(game.announced).toHaveLength(told);
  });

  test('a faster class going by is no overtake and no battle', async () => {
    const race = new Race({ ...DEFAULT_SETTINGS, classesBy: 'car' });
    const cars = [car(1, [60_000, 60_000]), car(2, [62_000, 56_000], { car: 'FZR' })];
    const game = await play(onTrack('FE2', 2, cars), { parts: { race } });
    await game.runTo(125_000);
    expect([game.order(), game.eventsOf('overtake', 'battle', 'leadChange')]).toEqual([[2, 1], []]);
  });

  test('a car that freezes and jumps keeps its place', async () => {
    const frozenAt = sharedTrack('FE2').pointAt(lapping(0.005)(100_000));
    const freeze = (index, ms) => (index === 0 && ms >= 100_000 && ms <= 101_500 ? frozenAt : {});
    const game = await play(inMotion('FE2', [lapping(0.005), lapping(0.012)], freeze));
    for (let ms = 99_000; ms < 110_000; ms += 100) expect(await game.runTo(ms).then(game.order)).toEqual([101, 106]);
    expect(game.eventsOf('overtake', 'leadChange', 'spin', 'off', 'slow', 'stopped', 'contact')).toEqual([]);
  });

  test('a car in the garage drops to the foot, and comes back with no laps', async () => {
    const visitor = (ms) => (ms < 80_000 ? lapping(0.005)(ms) : ms < 90_000 ? undefined : (ms - 92_000) / 60_000);
    const game = await play(inMotion('BL1', [visitor, lapping(0.02)]));
    await game.runTo(85_000);
    expect(game.rows()[1]).toMatchObject({ plid: 101, status: 'garage', laps: 1, intervalMs: null });
    await game.runTo(95_000);
    expect(game.rows()[1]).toMatchObject({ plid: 101, status: 'running', laps: 0, lapsDown: 1 });
  });

  test('cars that trade places side by side hold still on the tower', async () => {
    const sway = (ms) => (ms > 80_000 && ms < 85_000 ? 0.002 * Math.sin(((ms - 80_000) / 2500) * Math.PI) ** 2 : 0);
    const game = await play(inMotion('AS1', [lapping(0.005), (ms) => lapping(0.006)(ms) + sway(ms)]));
    for (let ms = 79_000; ms < 92_000; ms += 100) expect(await game.runTo(ms).then(game.order)).toEqual([101, 106]);
  });

  test('without nodes there are gaps, and the order is right as soon as the link is back', async () => {
    const stop = { stops: [{ lap: 1, ms: 30_000 }] };
    const script = onTrack('BL1', 3, [car(1, [90_000, 60_000, 60_000], stop), car(2, [91_000, 50_000, 60_000])]);
    const game = await play({ ...script, track: { count: 0, finish: 0, nodeAt: () => 0 } });
    await game.runTo(104_000);
    const [ahead, behind] = truthAt(script, 104_000);
    expect(game.row(2).intervalMs).toBeCloseTo(trueIntervalMs(ahead, behind, 104_000), -2);
    await game.dropLink(104_000, 128_000);
    expect(game.rows()).toMatchObject([{ plid: 2 }, { plid: 1, intervalMs: null }]);
  });

  test('a latecomer has order and laps at once, gaps soon, and no past', async () => {
    const cars = [car(254, steady(30_100, 25)), car(255, steady(30_000, 25)), car(128, steady(33_000, 25))];
    const game = await play(onTrack('SO1R', 25, cars), { fromMs: 595_000, version: 9 });
    const blank = { lastLapMs: null, bestLapMs: null };
    expect(game.rows()).toMatchObject([{ plid: 255, laps: 19, ...blank }, { plid: 254 }, { laps: 17, lapsDown: 1 }]);
    await game.runTo(600_000);
    expect(game.row(254).intervalMs).toBeCloseTo(1960, -1.3);
  });
});

describe('a link that drops', () => {
  const pair = (more = {}) => [car(1, [52_000, 48_000, 51_000], more), car(2, [53_000, 52_000, 50_500])];

  test('a lap that ended meanwhile is worked out from the next split', async () => {
    const game = await play(onTrack('AS1', 3, pair()));
    await game.dropLink(109_000, 111_000);
    await game.runTo(136_000);
    expect(game.row(1)).toMatchObject({ laps: 2, lastLapMs: 48_000, bestLapMs: 48_000 });
    expect(game.race.history()[0].laps[1]).toMatchObject({ lap: 2, endedAtMs: expect.closeTo(110_000, -2) });
  });

  test('two laps that ended meanwhile stay blank', async () => {
    const game = await play(onTrack('AS1', 3, pair()));
    await game.dropLink(60_000, 111_000);
    await game.runTo(136_000);
    expect(game.row(1)).toMatchObject({ laps: 2, lastLapMs: null, bestLapMs: null });
  });

  test('over the finish, the results give the last laps', async () => {
    const script = onTrack('AS1', 3, pair({ leavesAfterMs: 1000 }));
    const game = await play(script);
    await game.dropLink(150_000, 170_000);
    expect(byPlid(game.rows())).toEqual(byPlid(truthAt(script, 170_000)));
    expect(game.rows()[1]).toMatchObject({ plid: 2, gapMs: 4500 });
  });

  test('a lapped car that took the flag meanwhile has finished, however far it drives on', async () => {
    const cars = [car(1, steady(40_000, 3)), car(2, steady(62_000, 4)), car(3, [119_000, 119_000])];
    const game = await play(onTrack('AS1', 3, cars));
    await game.dropLink(131_000, 200_000);
    expect(game.row(2)).toMatchObject({ laps: 2, status: 'finished' });
  });

  test.each([1, 3])(
    'a car that left the pit lane meanwhile is not kept in it (laps of %i minutes)',
    async (minutes) => {
      const lapMs = minutes * 60_000;
      const game = await play(onTrack('BL1', 3, [car(1, steady(lapMs, 3), { stops: [{ lap: 1, ms: 5000 }] })]));
      await game.dropLink(GREEN_MS + lapMs - 1000, GREEN_MS + lapMs + 1000);
      await game.runTo(GREEN_MS + lapMs * (minutes === 1 ? 1.1 : 1.51));
      expect(game.row(1)).toMatchObject({ status: 'running', stops: 1 });
    },
  );

  test.each([1, 2])('a swap on lap %i that went unheard keeps the row', async (lap) => {
    const team = car(150, steady(70_000, 3), { stops: [{ lap, ms: 20_000 }], swaps: [lap] });
    const script = onTrack('FE2', 3, [team, car(151, steady(72_000, 3))]);
    const game = await play(script);
    await game.runTo(20_000);
    const { id } = game.row(150);
    await game.dropLink(lap * 70_000 - 10_000, lap * 70_000);
    await game.runTo(script.lengthMs);
    expect(game.rows()).toMatchObject([{ id, userName: 'driver3', laps: 3, stops: 1, status: 'finished' }, {}]);
  });

  test("a stranger with a finisher's player id does not get the result", async () => {
    const stranger = joining('AS1', driver(9, 'stranger'), car(1, [400_000]), 168_000).slice(0, 1);
    const game = await play(onTrack('AS1', 3, pair({ leavesAfterMs: 1000 }), stranger), { fromMs: 170_000 });
    expect(game.rows()).toMatchObject([
      { userName: 'driver1', laps: 3, status: 'finished' },
      { userName: 'driver2', laps: 3, status: 'finished' },
      { userName: 'stranger', laps: 0, status: 'running' },
    ]);
  });
});
