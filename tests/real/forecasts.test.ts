// Both forecasts on the real races, against what the host knows happened next, and against the simplest guesses.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mean, median } from '../../shared/maths';
import { playOffline } from './playOffline';
import { chartRace, RACES, sharedPath, sharedTrack } from './reference';

const STEP_MS = 1000;
const CAUGHT_MS = 1000;
const HORIZON_LAPS = 10;

/** Reads the forecasts once a second. Keeps each car's chase once a lap, and the first rejoin of each stop. */
async function watch(script) {
  const game = await playOffline(script, { intervalMs: 250 });
  const chases = new Map();
  const pairs = new Map();
  const rejoins = new Map();
  game.connect();
  for (let timeMs = STEP_MS; timeMs < script.flagMs; timeMs += STEP_MS) {
    await game.runTo(timeMs);
    if (timeMs % 20_000 === 0) game.askTime();
    const rows = game.race.rows();
    const plidOf = (id) => rows.find((row) => row.id === id)?.plid;
    rows.forEach(({ plid, laps, status }, index) => {
      const key = `${plid} ${laps}`;
      if (index > 0 && laps > 0 && status === 'running' && !pairs.has(key))
        pairs.set(key, { car: plid, ahead: rows[index - 1].plid, lap: laps });
    });
    for (const { car, ahead, lap, catchLap } of game.race.forecasts.chases()) {
      const key = `${plidOf(car)} ${lap}`;
      if (!chases.has(key)) chases.set(key, { car: plidOf(car), ahead: plidOf(ahead), lap, catchLap });
    }
    for (const { car, position, ahead, behind } of game.race.forecasts.rejoins()) {
      const key = `${plidOf(car)} ${rows.find(({ id }) => id === car).pit.enteredAtMs}`;
      const between = [ahead, behind].map((other) => plidOf(other?.id));
      if (!rejoins.has(key)) rejoins.set(key, { plid: plidOf(car), timeMs, position, between });
    }
  }
  await game.host.close();
  return { script, pairs: [...pairs.values()], chases: [...chases.values()], rejoins: [...rejoins.values()] };
}

/**
 * The host spreads a lap's time evenly, so most of a real stop's 20 s goes after `league`'s pit exit. Here all that a
 * car lost on its in-lap and out-lap is spent standing, so that it rejoins where those laps really left it.
 */
function leagueWithWholeLoss() {
  const chart = JSON.parse(readFileSync(sharedPath('data/races/league-laps.json'), 'utf8'));
  for (const { lapMs, stops = [] } of chart.cars) {
    const usualMs = Math.round(median(lapMs));
    for (const stop of stops) {
      const [inMs, outMs] = lapMs.slice(stop.lap - 1);
      // The opening lap is slow for its own reasons.
      const drivingMs = stop.lap === 1 ? inMs - stop.ms : usualMs;
      lapMs.splice(stop.lap - 1, 2, inMs + outMs - usualMs, usualMs);
      stop.ms = lapMs[stop.lap - 1] - drivingMs;
    }
  }
  return chartRace({ code: 'AS2R', track: sharedTrack('AS2R'), ...chart });
}

const watched = {};
const watchedOnce = (name) => (watched[name] ??= watch(RACES[name]()));
const share = (list, holds) => list.filter(holds).length / list.length;

function chaseFigures({ script, pairs, chases }) {
  const laps = script.events.filter(({ type }) => type === 'lap');
  const lines = new Map(laps.toReversed().map(({ plid, laps, at }) => [`${plid} ${laps}`, at]));
  const gapAt = ({ car, ahead }, lap) => lines.get(`${car} ${lap}`) - lines.get(`${ahead} ${lap}`);
  const visits = script.events.filter(({ type }) => type === 'pitLane' || type === 'garage');
  const stopsBy = ({ car, ahead, lap }, toLap) =>
    visits.some(
      ({ plid, at }) =>
        [car, ahead].includes(plid) && at > lines.get(`${car} ${lap}`) && at < lines.get(`${car} ${toLap}`),
    );
  /** A catch counts only on the road: before either car stops or retires. */
  function outcome(chase) {
    for (let lap = chase.lap + 1; lap <= script.laps; lap++) {
      const over = lines.get(`${chase.car} ${lap - 1}`) >= script.flagMs;
      if (over) break;
      if (Number.isNaN(gapAt(chase, lap)) || stopsBy(chase, lap)) return { cutShort: true };
      if (gapAt(chase, lap) <= CAUGHT_MS) return { lapsOff: Math.abs(lap - chase.catchLap) };
    }
    return {};
  }
  function score(forecasts) {
    const outcomes = forecasts.map(outcome);
    const count = (holds) => outcomes.filter(holds).length;
    return {
      shown: forecasts.length,
      withinOne: count(({ lapsOff }) => lapsOff <= 1),
      caught: count(({ lapsOff }) => lapsOff !== undefined),
      cutShort: count(({ cutShort }) => cutShort),
      never: count(({ lapsOff, cutShort }) => lapsOff === undefined && !cutShort),
    };
  }
  // The simplest guess: the last lap's gain goes on.
  const guesses = pairs.flatMap((pair) => {
    const gapMs = gapAt(pair, pair.lap);
    const inLaps = Math.ceil((gapMs - CAUGHT_MS) / (gapAt(pair, pair.lap - 1) - gapMs));
    const arrives = gapMs > CAUGHT_MS && inLaps > 0 && inLaps <= Math.min(HORIZON_LAPS, script.laps - pair.lap);
    return arrives ? { ...pair, catchLap: pair.lap + inLaps } : [];
  });
  const forecasts = chases.filter(({ catchLap }) => catchLap !== null);
  return { gaps: pairs.length, trends: chases.length, forecast: score(forecasts), guess: score(guesses) };
}

function rejoinFigures({ script, rejoins }) {
  const lane = script.events.filter(({ type }) => type === 'pitLane');
  const progressOf = (plid, ms) => script.cars.find((car) => car.plid === plid).progress(ms);
  const orderAt = (ms) =>
    script.cars
      .filter((car) => car.progress(ms) !== undefined)
      .sort((a, b) => b.progress(ms) - a.progress(ms))
      .map(({ plid }) => plid);
  const visits = lane
    .filter(({ entering, at }) => entering && at < script.flagMs)
    .map(({ plid, at }) => ({ plid, at, outMs: lane.find((exit) => exit.plid === plid && exit.at > at).at }));
  const stops = visits.map(({ plid, at, outMs }) => {
    const order = orderAt(outMs);
    const place = order.indexOf(plid) + 1;
    const first = rejoins.find((one) => one.plid === plid && one.timeMs >= at && one.timeMs <= outMs);
    // The second guess: every car within the median pit-lane time so far gets by.
    const laneMs = median(visits.filter((one) => one.outMs < at).map((one) => one.outMs - one.at)) ?? 0;
    const passing = script.cars.filter((car) => car.plid !== plid && car.progress(at) < progressOf(plid, at));
    const keeps = orderAt(at).indexOf(plid) + 1;
    const behindMs = (car) => {
      let ms = 0;
      while (ms <= laneMs && progressOf(plid, at - ms) > car.progress(at)) ms += 100;
      return ms;
    };
    return {
      off: first && Math.abs(first.position - place),
      bothCars: first?.between[0] === order[place - 2] && first?.between[1] === order[place],
      waitedMs: first && first.timeMs - at,
      leadMs: first && outMs - first.timeMs,
      keepsOff: Math.abs(keeps - place),
      laneOff: Math.abs(keeps + passing.filter((car) => behindMs(car) < laneMs).length - place),
    };
  });
  const shown = stops.filter(({ off }) => off !== undefined);
  const atEntry = shown.filter(({ waitedMs }) => waitedMs <= 2 * STEP_MS);
  const score = (list, key) => ({
    exact: share(list, (stop) => stop[key] === 0),
    withinOne: share(list, (stop) => stop[key] <= 1),
    meanOff: mean(list.map((stop) => stop[key])),
  });
  const scores = (list) => ({
    forecast: score(list, 'off'),
    keepsPlace: score(list, 'keepsOff'),
    laneTime: score(list, 'laneOff'),
  });
  return {
    stops: stops.length,
    shown: shown.length,
    atEntry: { shown: atEntry.length, ...scores(atEntry) },
    medianLeadMs: median(shown.map(({ leadMs }) => leadMs)),
    bothCars: share(shown, ({ bothCars }) => bothCars),
    ...scores(shown),
  };
}

test('a rejoin is within one place for 80% of those shown on league, and beats both guesses', async () => {
  const figures = rejoinFigures(await watchedOnce('league'));
  console.log('Rejoins', figures);
  const { stops, shown, atEntry, forecast, keepsPlace, laneTime } = figures;
  expect(shown / stops).toBeGreaterThan(0.85);
  expect(atEntry.shown / stops).toBeGreaterThan(1 / 3);
  for (const { withinOne } of [forecast, atEntry.forecast]) expect(withinOne).toBeGreaterThanOrEqual(0.8);
  expect(figures.bothCars).toBeGreaterThan(0.65);
  for (const guess of [keepsPlace, laneTime]) expect(forecast.meanOff).toBeLessThan(guess.meanOff / 2);
});

test('a rejoin holds when the whole of each real loss is in the pit lane', async () => {
  const figures = rejoinFigures(await watch(leagueWithWholeLoss()));
  console.log('Rejoins, whole loss', figures);
  const { stops, shown, forecast, laneTime } = figures;
  expect(shown / stops).toBeGreaterThan(0.85);
  expect(forecast.withinOne).toBeGreaterThanOrEqual(0.8);
  expect(forecast.meanOff).toBeLessThan(laneTime.meanOff / 2);
});

test.each([
  ['aston', 20],
  ['blackwood', 10],
  ['league', 18],
])('a forecast catch on %s comes true more often than one from the last lap alone', async (name, fewest) => {
  const figures = chaseFigures(await watchedOnce(name));
  console.log('Chases', name, figures);
  const { forecast, guess } = figures;
  expect(forecast.shown).toBeGreaterThanOrEqual(fewest);
  expect(forecast.never / forecast.shown).toBeLessThan(Math.min(0.1, guess.never / guess.shown));
  expect(forecast.withinOne / forecast.shown).toBeGreaterThan(guess.withinOne / guess.shown);
});
