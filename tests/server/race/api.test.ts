import { expect, test } from 'vitest';
import { decodeCarsFrame } from '../../../shared/carsFrame';
import { gameAt, startGantry } from '../../support/gantry';
import { events, IN_GARAGE, racing } from '../../support/racing';
import { startSilentListener } from './silentListener';

/** Gantry with no game of its own, hearing a made-up race as if it were the game's. */
async function onAir(options = {}, gantryOptions = {}) {
  const gantry = await startGantry({ source: gameAt(await startSilentListener()), ...gantryOptions });
  const game = racing({ ...options, connected: false });
  game.race.apply = (event) => gantry.app.game.events.emit(event);
  game.connect();
  const get = async (path) => {
    const response = await fetch(`${gantry.url}${path}`);
    return { status: response.status, body: await response.json() };
  };
  return { ...gantry, game, get };
}

test('/api/state is the public contract, and no more', async () => {
  const { game, state } = await onAir({ cars: [{ nickname: '21 A.Driver' }, { metres: -67 }] });
  game.runTo(70_000);
  const { link, session, standings } = await state();
  expect(link.status).toMatch(/connecting|down/);
  expect(session).toEqual({ kind: 'race', track: 'BL1', timeMs: 70_000, control: 'green' });
  expect(standings[0]).toEqual({
    id: expect.any(String),
    plid: 1,
    position: 1,
    name: '21 A.Driver',
    userName: 'user1',
    number: '21',
    car: 'XFG',
    laps: 1,
    lastLapMs: 61_000,
    bestLapMs: 61_000,
    stops: 0,
    intervalMs: null,
    gapMs: null,
    lapsDown: 0,
    status: 'running',
  });
  expect(standings[1]).toMatchObject({ intervalMs: 1233, gapMs: 1233 });
});

test('the cars channel has a frame for each set, without the car in the garage', async () => {
  const { game, subscribe, state } = await onAir({ cars: [{}, { metres: -67 }, {}] });
  game.run(10_000);
  const { all, latest } = subscribe('cars', 'timing');
  await expect.poll(() => latest.timing?.[1].gapMs).toBe(1200);
  game.car(1).shown = IN_GARAGE;
  game.run(200);
  await expect.poll(() => all.cars.length).toBe(4);
  expect(all.cars.map(decodeCarsFrame).map(({ timeMs, cars }) => [timeMs, cars.map(({ plid }) => plid)])).toEqual(
    [10_050, 10_100, 10_150, 10_200].map((timeMs) => [timeMs, [2, 3]]),
  );
  expect((await state()).standings.at(-1)).toMatchObject({ plid: 1, status: 'garage' });
});

test("telemetry is the viewed car's speed, with gauges only while they keep coming", async () => {
  const { game, app } = await onAir();
  game.setState({ viewPlid: 2, view: 'cockpit' });
  game
    .run(10_000)
    .send({ type: 'gauges', plid: 2, gear: 3, speed: 30, rpm: 6000, throttle: 1, brake: 0, clutch: 0, fuel: 1 });
  expect(app.channels.read('viewed')).toEqual({ plid: 2, view: 'cockpit', freeView: false });
  expect(app.channels.read('telemetry')).toMatchObject({ plid: 2, speed: 30, gauges: { gear: 3, rpm: 6000 } });
  game.run(1500);
  expect(app.channels.read('telemetry')).toEqual({ plid: 2, speed: 30, gauges: null, forces: null });
});

test('the events channel drops old events a hundred at a time', async () => {
  const { game, app } = await onAir();
  const lengths = new Set();
  for (let count = 0; count < 320; count++) {
    game.send(events.pitStopEnd(1, count));
    lengths.add(app.channels.read('events').length);
  }
  expect(Math.max(...lengths)).toBe(199);
  expect(app.channels.read('events')).toHaveLength(120);
});

test('/api/history answers for all, for one car and since a time, and names a bad request', async () => {
  const { game, get, state } = await onAir({ intervalMs: 500 });
  game.runTo(126_500);
  const [{ id }] = (await state()).standings;
  const lapsIn = async (query) =>
    (await get(`/api/history${query}`)).body.map(({ laps }) => laps.map(({ lap }) => lap));
  expect(await lapsIn('')).toEqual([[1, 2], [1]]);
  expect(await lapsIn(`?id=${id}`)).toEqual([[1, 2]]);
  expect(await lapsIn('?sinceMs=100000')).toEqual([[2]]);
  expect(await get('/api/history?id=nobody')).toMatchObject({
    status: 404,
    body: { error: expect.stringMatching(/No car/) },
  });
  expect(await get('/api/history?sinceMs=soon')).toMatchObject({
    status: 400,
    body: { error: expect.stringMatching(/sinceMs/) },
  });
});

test('timing settings change one at a time, and are remembered', async () => {
  const first = await onAir();
  await first.command('timing.configure', { classesBy: 'car' });
  await first.command('timing.configure', { keepLapsOnRejoin: true });
  expect((await first.command('timing.configure', { classesBy: 'colour' })).status).toBe(400);
  await first.close();
  const { app } = await onAir({}, { dataFolder: first.dataFolder });
  expect(app.channels.read('timingSettings')).toEqual({ classesBy: 'car', keepLapsOnRejoin: true, formationLaps: 0 });
  expect(app.channels.read('timing')[0].className).toBe('XFG');
});
