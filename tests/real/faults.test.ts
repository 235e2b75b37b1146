import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../shared/maths';
import { scratchFolder } from '../support/gantry';
import { launchGantry } from '../support/launch';
import { RACES, startHost } from './reference';

const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 50 });
const key = (timeMs) => ({
  timeMs,
  position: { x: timeMs / 100, y: 0, z: 20 },
  heading: 0,
  pitch: -10,
  roll: 0,
  fov: 60,
});

test('a real race with drops, kills, a stalled client and an unwritable folder ends right, and nothing saved is lost', async () => {
  const race = RACES.league();
  const host = await startHost(race);
  const dataFolder = join(scratchFolder(), 'data');
  const start = (port) => launchGantry(['--lfs', `127.0.0.1:${host.port}`], { dataFolder, port });
  let gantry = await start(0);
  onTestFinished(() => gantry.stop().then(() => host.close()));
  const logs = [];

  const random = seededRandom(8);
  const play = (upToMs) => host.runTo(host.timeMs + 1000 + Math.floor(random() * upToMs), Infinity);
  const caughtUp = () =>
    soon(async () => {
      const { link, session, standings } = await gantry.state();
      return link.status === 'connected' && standings.length > 0 && Math.abs(session.timeMs - host.timeMs) < 100;
    }).toBe(true);
  const paths = [];
  function savePath() {
    paths.push(`Path ${paths.length}`);
    return gantry.command('path.save', { name: paths.at(-1), keys: [key(0), key(2000)] });
  }
  async function restart() {
    logs.push(gantry.output());
    await gantry.stop('SIGKILL');
    await play(20_000);
    gantry = await start(gantry.port);
  }

  const faults = {
    async dropLink() {
      host.dropClients();
      await play(20_000);
    },
    async kill() {
      expect((await savePath()).status).toBe(200);
      await restart();
    },
    async stallClient() {
      const { socket, latest } = gantry.subscribe('cars', 'timing', 'session');
      await soon(() => latest.session).toBeDefined();
      socket.io.engine.transport.ws.pause();
      await play(120_000);
      await caughtUp();
      socket.io.engine.transport.ws.resume();
      await soon(() => Math.abs(latest.session.timeMs - host.timeMs)).toBeLessThan(100);
      socket.close();
    },
    // Permissions do not stop root, but a file in the folder's place stops anyone.
    async blockFolder() {
      const { latest } = gantry.subscribe('notices');
      renameSync(dataFolder, `${dataFolder}-away`);
      writeFileSync(dataFolder, '');
      expect((await savePath()).body.error).toMatch(/could not be saved.*writable/);
      await play(60_000);
      await caughtUp();
      rmSync(dataFolder);
      renameSync(`${dataFolder}-away`, dataFolder);
      await soon(() => latest.notices?.filter(({ text }) => text.includes('could not be saved'))).toEqual([]);
    },
  };

  await caughtUp();
  await fetch(`${gantry.url}/api/roster`, { method: 'PUT', body: 'username,name\ndriver1,Åsa Öberg' });
  await gantry.command('director.mode', { mode: 'auto' });
  const plan = Object.values(faults).flatMap((fault) => [1, 2, 3].map(() => ({ fault, turn: random() })));
  for (const { fault } of plan.sort((a, b) => a.turn - b.turn)) {
    await play(200_000);
    await fault();
    await caughtUp();
  }
  expect(host.timeMs).toBeLessThan(race.flagMs);
  await restart();
  await caughtUp();
  await host.runTo(race.lengthMs, Infinity);
  await caughtUp();

  const results = race.events.filter(({ type }) => type === 'result');
  const { standings } = await gantry.state();
  expect(standings.length).toBe(race.cars.length);
  expect(
    standings.slice(0, results.length).map((row) => [row.userName, row.laps, row.bestLapMs, row.stops, row.status]),
  ).toEqual(results.map((result) => [result.driver.user, result.laps, result.bestMs, result.stops, 'finished']));
  expect(standings.find(({ userName }) => userName === 'driver1').name).toBe('Åsa Öberg');
  for (const name of paths) expect([name, (await gantry.command('path.play', { name })).status]).toEqual([name, 200]);
  const { latest } = gantry.subscribe('director');
  await soon(() => latest.director?.mode).toBe('auto');

  for (const log of [...logs, gantry.output()]) {
    expect(log).not.toMatch(/fault|\n +at /);
    expect(log.split('\n').length).toBeLessThan(40);
  }
});
