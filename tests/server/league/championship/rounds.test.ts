import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { gameAt, scratchFolder, startGantry } from '../../../support/gantry';
import { play, raceEvents } from '../../../support/season';
import { watchTimers } from '../../../support/timers';

const SOON = { timeout: 15_000, interval: 20 };
/** How long after a change a result is kept. */
const KEEP_MS = 1000;

const eventsOf = (round, order, more = {}) => raceEvents(round, order, { intervalMs: 1000, ...more });

let skipWait;
beforeEach(() => void (skipWait = watchTimers()));

async function start(dataFolder?) {
  const gantry = await startGantry({ source: gameAt(0), dataFolder });
  const { app, url } = gantry;
  const read = (channel) => app.channels.read(channel);
  const brief = (rows) => rows.map(({ name, points }) => `${name} ${points}`);
  return {
    ...gantry,
    read,
    put: (body) => fetch(`${url}/api/championship`, { method: 'PUT', body }),
    onAir: () => brief(read('championship').rows),
    table: () => brief(read('season').drivers),
    async race(round, order) {
      const before = read('keptResults').length;
      play(app, eventsOf(round, order));
      skipWait(KEEP_MS);
      await expect
        .poll(() => read('keptResults').filter(({ results }) => results === 'confirmed'), SOON)
        .toHaveLength(before + 1);
      return read('keptResults')[0].id;
    },
  };
}

test('a name-only row is tied to a user name at its first match, through a new nickname, a restart and a new import', async () => {
  const first = await start();
  await first.put('name,points\nSpeedy,50');
  play(first.app, eventsOf(1, [{ userName: 'ann', nickname: 'Speedy' }]).slice(0, 20));
  await first.close();

  const { app, put, onAir } = await start(first.dataFolder);
  play(
    app,
    eventsOf(2, [
      { userName: 'ann', nickname: 'New name' },
      { userName: 'bob', nickname: 'Speedy' },
    ]),
  );
  expect(onAir()).toEqual(['Speedy 75', 'Speedy 18']);
  await put('name,points\nSpeedy,60');
  expect(onAir()).toEqual(['Speedy 85', 'Speedy 18']);
});

test('a round counts once, and goes on counting, with a notice, when its result is lost', async () => {
  const first = await start();
  await first.put('username,name,points\nbob,Bob,10');
  const session = await first.race(1, ['ann', 'bob']);
  expect(first.table()).toEqual(['Bob 10']);
  expect((await first.command('championship.addRound', { session })).status).toBe(200);
  expect((await first.command('championship.addRound', { session })).status).toBe(409);
  expect((await first.command('championship.addRound', { session: 'nothing' })).status).toBe(404);
  expect([first.table(), first.onAir()]).toEqual(Array(2).fill(['Bob 28', 'ANN 25']));
  await first.close();

  rmSync(join(first.dataFolder, 'results'), { recursive: true });
  const { app, read, table, command } = await start(first.dataFolder);
  await expect
    .poll(() => app.notices.list, SOON)
    .toMatchObject([{ text: expect.stringContaining('"BL1" has been deleted') }]);
  expect([table(), read('season').rounds[0].missing]).toEqual([['Bob 28', 'ANN 25'], true]);
  expect(read('pastResults')[session].rows).toHaveLength(2);
  await command('championship.removeRound', { session });
  expect(table()).toEqual(['Bob 10']);
});

test('a round follows decisions and their undoing, is not counted again in its replay, and outlives a deletion', async () => {
  const { app, race, command, table, onAir, read } = await start();
  const session = await race(1, ['ann', 'bob']);
  await command('championship.addRound', {});
  const car = read('standings')[0].id;
  const { decision } = (await command('results.amend', { session, car, reason: 'Fuel', disqualify: true })).body;
  await expect.poll(table, SOON).toEqual(['BOB 25', 'ANN 0']);
  await command('results.undo', { session, decision });
  await expect.poll(table, SOON).toEqual(['ANN 25', 'BOB 18']);

  await race(2, ['bob', 'ann']);
  expect(onAir()).toEqual(['BOB 43', 'ANN 43']);
  play(app, eventsOf(1, ['ann', 'bob'], { replay: 'round 1' }).slice(0, 100));
  expect([read('session').track, read('session').phase, onAir()]).toEqual(['BL1', 'running', ['ANN 25', 'BOB 18']]);

  expect((await command('results.delete', { session })).status).toBe(200);
  await expect.poll(() => app.notices.list, SOON).toMatchObject([{ key: 'season' }]);
  expect([table(), onAir()]).toEqual(Array(2).fill(['ANN 25', 'BOB 18']));
});

test("a round's replay cannot be added as another round, but a second live race that ends alike can", async () => {
  const { app, race, command, read } = await start();
  const session = await race(1, ['ann', 'bob']);
  await command('championship.addRound', { session });
  await command('results.delete', { session });
  await expect.poll(() => read('keptResults'), SOON).toEqual([]);
  play(app, eventsOf(1, ['ann', 'bob'], { replay: 'round 1' }));
  skipWait(KEEP_MS);
  await expect.poll(() => read('keptResults'), SOON).toMatchObject([{ replay: true }]);
  expect((await command('championship.addRound', {})).status).toBe(409);
  play(app, eventsOf(1, ['ann', 'bob']));
  skipWait(KEEP_MS);
  await expect.poll(() => read('keptResults'), SOON).toMatchObject([{ replay: false }, { replay: true }]);
  expect((await command('championship.addRound', {})).status).toBe(200);
});

test("the first format's table becomes the opening balance, with its settings", async () => {
  const released = join(import.meta.dirname, '../../store/released/0.2.0/championship.json');
  const stored = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const dataFolder = scratchFolder();
  copyFileSync(released, join(dataFolder, 'championship.json'));
  const { command, table } = await start(dataFolder);
  expect(table()).toEqual(['Åsa Öberg 43', 'Jan Dvořák 18.5']);
  await command('championship.configure', { drop: 1 });
  const { entrants, settings } = stored(released).data;
  expect(stored(join(dataFolder, 'championship.json'))).toMatchObject({
    version: 2,
    data: { entrants, rounds: [], settings: { ...settings, drop: 1, weight: 1 } },
  });
});
