import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../support/fakeGame';
import { gameAt, startGantry } from '../../../support/gantry';

const SOON = { timeout: 20_000 };

test('a first start follows the demo, marked as such, with gauges, classes and teams, and an untouched roster', async () => {
  const { app, subscribe } = await startGantry();
  const { latest } = subscribe('link');
  const positions = await app.game.next('positions', 20_000, ({ requested }) => !requested);
  expect(positions.cars).toHaveLength(24);
  expect(await app.game.next('gauges', 10_000)).toMatchObject({ plid: app.game.state.viewPlid });
  await expect.poll(() => latest.link, { timeout: 10_000 }).toMatchObject({ status: 'connected', demo: true });

  const rows = app.channels.read('timing');
  expect(new Set(rows.map(({ className }) => className))).toEqual(new Set(['GT', 'Touring']));
  expect(rows.filter(({ team, colour, country }) => team && colour && country)).toHaveLength(24);
  expect(app.channels.read('roster').drivers).toBe(0);
}, 40_000);

test('the demo opens on the grid and waits for the desk, and the director shows the lights and then the race', async () => {
  const { app, url, command } = await startGantry({ waitForDeskMs: 60_000 });
  const read = (name) => app.channels.read(name);
  await expect.poll(() => read('session'), SOON).toMatchObject({ kind: 'race', phase: 'grid' });
  expect(await app.game.next('positions', 300, ({ requested }) => !requested)).toBeUndefined();

  const desk = io(url, { transports: ['websocket'], auth: { page: 'desk' } });
  onTestFinished(() => void desk.close());
  await expect.poll(() => read('programme'), SOON).toMatchObject({ by: 'director', shot: { kind: 'pose' } });
  await command('replay.speed', { speed: 16 });
  await expect
    .poll(() => read('programme'), SOON)
    .toMatchObject({ by: 'director', shot: { plid: expect.any(Number) } });

  await command('replay.load', { name: 'qualifying' });
  await expect.poll(() => read('session').kind, SOON).toBe('qualifying');
}, 40_000);

test("the demo's Auto is not stored and stays with the demo, and a mode that the user picks wins", async () => {
  const { app, command, close, dataFolder } = await startGantry();
  const mode = () => app.channels.read('director').mode;
  await command('director.style', { style: 'lively' });
  expect(mode()).toBe('auto');
  expect(JSON.parse(readFileSync(join(dataFolder, 'director.json'), 'utf8')).data.mode).toBeNull();
  await command('source.set', { source: gameAt(await freePort()) });
  expect(mode()).toBe('manual');
  await command('source.set', { source: { kind: 'demo' } });
  expect(mode()).toBe('auto');

  await command('director.mode', { mode: 'manual' });
  await close();
  expect((await startGantry({ dataFolder })).app.channels.read('director').mode).toBe('manual');
}, 40_000);

test('the league night can be chosen, and its safety car has no place', async () => {
  const { app, command, state } = await startGantry({ source: gameAt(0) });
  await command('source.set', { source: { kind: 'demo', race: 'leagueNight' } });
  await expect.poll(() => app.channels.read('officials'), { timeout: 20_000 }).toMatchObject([{ name: 'Safety Car' }]);
  expect(await state()).toMatchObject({ session: { kind: 'race' }, standings: { length: 24 } });
}, 40_000);
