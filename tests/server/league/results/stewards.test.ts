import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startGantryOnDemo } from '../../../support/demo';
import { gameAt, scratchFolder, startGantry } from '../../../support/gantry';

const json = async ({ url }, path) => (await fetch(`${url}/api/${path}`)).json();

test('a result that 0.2.0 kept is amended, shown beside the game’s own, and put back', async () => {
  const session = 'f1618a5ca10a';
  const dataFolder = scratchFolder();
  cpSync(join(import.meta.dirname, '../../store/released/0.2.0/results'), join(dataFolder, 'results'), {
    recursive: true,
  });
  const first = await startGantry({ dataFolder, source: gameAt(0) });
  const before = await json(first, `results.json?session=${session}`);
  const laps = await json(first, `laps.json?session=${session}`);
  const [winner, second, third] = before.results;
  const amend = (body) => first.command('results.amend', { session, car: winner.id, reason: 'Contact', ...body });

  for (const [body, status, cause] of [
    [{}, 400, 'addMs, addLaps or disqualify'],
    [{ addMs: 1, reason: ' ' }, 400, 'reason'],
    [{ addLaps: 0.5 }, 400, 'addLaps'],
    [{ addLaps: -11 }, 400, 'only 10'],
    [{ addMs: 1, car: 'nobody' }, 404, 'no car'],
    [{ addMs: 1, session: '../results/index' }, 404, 'No kept session'],
    [{ addMs: 1, onAir: true }, 409, 'on show'],
    [{ addMs: 1, session: undefined }, 409, 'No session'],
  ]) {
    expect(await amend(body)).toEqual({ status, body: { error: expect.stringContaining(cause) } });
  }
  await Promise.all([amend({ addMs: 2000 }), amend({ addMs: 1000, reason: '=Track limits' })]);
  await amend({ car: second.id, disqualify: true });
  await first.close();

  const later = await startGantry({ dataFolder, source: gameAt(0) });
  const { results, decisions } = await json(later, `results.json?session=${session}`);
  expect(results.slice(0, 2)).toMatchObject([
    { id: third.id, position: 1, gamePosition: 3, gapMs: null, decisions: null },
    { id: winner.id, totalMs: winner.totalMs + 3000, gameTotalMs: winner.totalMs, gamePosition: 1, gapMs: 79 },
  ]);
  expect(results.at(-1)).toMatchObject({
    id: second.id,
    disqualified: true,
    gameDisqualified: false,
    classified: false,
  });
  expect(results[1].decisions).toContain('=Track limits (+1 s)');
  expect(later.app.channels.read('keptResults')[0]).toMatchObject({
    winner: third.name,
    endedAt: '2026-12-21T04:22:55.586Z',
  });

  await later.command('results.undo', { session, decision: decisions[0].id });
  await later.command('results.undo', { session });
  await later.command('results.undo', { session });
  expect((await later.command('results.undo', { session })).status).toBe(409);
  expect(await json(later, `results.json?session=${session}`)).toEqual(before);
  expect(await json(later, `laps.json?session=${session}`)).toEqual(laps);

  await later.command('results.configure', { classifiedPercent: 60 });
  const retired = (await json(later, `results.json?session=${session}`)).results.at(-1);
  expect([before.results.at(-1), retired]).toMatchObject([{ classified: false }, { laps: 6, classified: true }]);
  expect((await later.command('results.delete', { session })).status).toBe(200);
  expect((await later.command('results.delete', { session })).status).toBe(404);
});

test('an incident is marked on air, decided, and shown in the replay', { timeout: 60_000 }, async () => {
  const gantry = await startGantryOnDemo({ replay: true }, { intervalMs: 500 });
  const { command, app, demo } = gantry;
  await gantry.play(30_000);
  const [, car] = (await gantry.state()).standings;
  app.game.events.emit({ type: 'trackLimits', cause: 'speeding', plid: car.plid, timeMs: demo.timeMs });
  const speeding = async () => (await json(gantry, 'stewards')).incidents.find(({ kind }) => kind === 'speeding');
  const { id: incident, timeMs, ...rest } = await speeding();
  expect(rest).toMatchObject({ cars: [car.id], lap: 1, verdict: null });

  await command('stewards.mark', { incident, verdict: 'investigating', onAir: true });
  expect((await speeding()).verdict).toBe('investigating');
  const banner = () => app.channels.read('graphics').banner;
  // It takes its turn after the race's own banners.
  for (let second = 0; second < 10 && banner()?.kind !== 'stewards'; second++) await gantry.play(1000);
  expect(banner()).toMatchObject({
    kind: 'stewards',
    car: car.id,
    detail: 'Under investigation · lap 1 speeding',
  });
  await command('results.amend', { car: car.id, incident, reason: 'Speeding', disqualify: true });
  expect((await speeding()).verdict).toBe('decided');
  expect((await gantry.state()).standings.at(-1).id).toBe(car.id);

  const [{ number, name }] = (await gantry.state()).standings;
  app.game.events.emit({ type: 'message', text: `${name} - 5s Time Penalty - Track limits`, from: null });
  await gantry.play(20_000);
  const { incidents, rows } = await json(gantry, 'stewards');
  expect(incidents.filter(({ proposal }) => proposal)).toMatchObject([
    { cars: [rows.find((row) => row.number === number).id], proposal: { addMs: 5000, reason: 'Track limits' } },
  ]);
  expect((await command('stewards.show', { incident })).status).toBe(200);
  await gantry.settle();
  expect(Math.abs(demo.timeMs - (timeMs - 5000))).toBeLessThan(500);
  await expect.poll(() => demo.camera.viewPlid).toBe(car.plid);
});
