import { expect, onTestFinished, test } from 'vitest';
import { gameAt, startGantry } from '../support/gantry';
import { RACES, startHost } from './reference';

const SOON = { timeout: 30_000 };

test('of three hosts one gives the timing and gets no camera packet, and the other two each take their own shots', async () => {
  const race = RACES.league();
  const hosts = await Promise.all([10, 10, 9].map((version) => startHost(race, { version })));
  onTestFinished(() => Promise.all(hosts.map((host) => host.close())));
  const [timing, main, second] = hosts;
  const sentToTiming = new Set();
  timing.on('packet', ({ bytes }) => sentToTiming.add(bytes[1]));

  const { app, command } = await startGantry({ source: gameAt(timing.port) });
  await command('games.save', { name: 'Main', host: '127.0.0.1', port: main.port });
  await command('games.save', { name: 'Second', host: '127.0.0.1', port: second.port });
  await command('games.mainCamera', { name: 'Main' });
  await expect
    .poll(() => app.channels.read('games').map(({ link }) => link.status), SOON)
    .toEqual(['connected', 'connected']);
  await Promise.all(hosts.map((host) => host.runTo(5000, 8)));

  const first = race.cars[3].plid;
  const other = race.cars[9].plid;
  const run = (name, body) => expect.poll(async () => (await command(name, body)).status, SOON).toBe(200);
  await run('camera.helicopter', { plid: first });
  await run('angle.take', { name: 'Second', shot: { kind: 'helicopter', plid: other } });
  await Promise.all(hosts.map((host) => host.runTo(6000)));
  await expect
    .poll(() => [main.view, second.view], SOON)
    .toMatchObject([
      { viewPlid: first, freeView: true },
      { viewPlid: other, freeView: true },
    ]);
  // Questions, and the request for gauges.
  expect([...sentToTiming].sort()).toEqual([3, 4]);
});
