import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startDemo, startGantryOnDemo } from '../../../support/demo';
import { freePort, startFakeGame } from '../../../support/fakeGame';
import { gameAt, startGantry } from '../../../support/gantry';
import { relayPortOf } from '../../../support/relayClient';

const SOON = { timeout: 20_000 };

async function startPair(demoOptions) {
  const options = { relayPort: 0, spectatorPassword: 'watch-secret', intervalMs: 200 };
  const near = await startGantryOnDemo({ atMs: 20_000, ...demoOptions }, options);
  const far = await startGantry({ source: gameAt(await freePort()) });
  const address = { host: '127.0.0.1', port: relayPortOf(near) };
  const { hosts } = (await far.command('relay.hosts', address)).body;
  const source = { kind: 'relay', ...address, hostName: hosts[0].name };
  return { near, far, hosts, source, link: async () => (await far.state()).link };
}

test.each([9, 10])(
  "the timing comes through a relay on InSim %i, at the relay's interval, and cameras are unavailable",
  async (version) => {
    const { near, far, hosts, source } = await startPair({ clock: 'wall', version });
    expect(hosts).toMatchObject([{ track: near.app.game.state.track, needsPassword: true }]);
    await far.command('source.set', { source, password: 'watch-secret' });
    const names = async (gantry) => (await gantry.state()).standings.map(({ name }) => name).sort();
    await expect.poll(() => names(far), SOON).toEqual(await names(near));
    await expect.poll(() => far.app.game.hello, SOON).toMatchObject({ intervalMs: 200, version });

    const { plid } = (await far.state()).standings[0];
    for (const [name, body] of [
      ['camera.view', { plid, view: 'tv' }],
      ['camera.track', { plid }],
      ['mixer.take', {}],
    ]) {
      expect(await far.command(name, body)).toMatchObject({
        status: 409,
        body: { error: expect.stringMatching(/Cameras are unavailable/) },
      });
    }
  },
);

test('a missing or wrong password and a missing game are each explained, and the choice is remembered', async () => {
  const { near, far, source, link } = await startPair();
  const reason = async () => (await link()).reason;
  await far.command('source.set', { source });
  await expect.poll(reason, SOON).toMatch(/needs a spectator password/);
  await far.command('source.set', { source, password: 'wrong-secret' });
  await expect.poll(reason, SOON).toMatch(/refused the spectator password/);
  await far.command('source.set', { source: { ...source, hostName: 'Nobody' }, password: 'watch-secret' });
  await expect.poll(reason, SOON).toMatch(/does not have that game/);
  await far.command('source.set', { source });
  await far.close();

  const again = await startGantry({ dataFolder: far.dataFolder });
  await expect.poll(() => again.app.game.connected, SOON).toBe(true);
  expect(JSON.stringify([again.app.channels.read('source'), far.log, near.log])).not.toContain('secret');
});

test("neither the game's password nor another relay's is sent to a relay", async () => {
  const first = await startFakeGame({ silent: true });
  const second = await startFakeGame({ silent: true });
  const far = await startGantry();
  await far.command('source.set', { source: gameAt(await freePort()), password: 'game-secret' });
  const sent = async (server, password) => {
    let bytes = '';
    await far.command('source.set', {
      source: { kind: 'relay', host: '127.0.0.1', port: server.port, hostName: 'A' },
      password,
    });
    await expect.poll(() => server.clients.length, SOON).toBe(1);
    await expect.poll(() => server.clients[0].socket.bytesRead, SOON).toBe(68);
    // The fake game counts sizes in fours, so the selection is padded out to what it waits for.
    server.clients[0].socket.emit('data', Buffer.alloc(68 * 3));
    bytes += server.clients[0].packets[0].toString('latin1');
    return bytes;
  };
  expect((await sent(first, 'relay-secret')).match(/\w+-secret/g)).toEqual(['relay-secret']);
  expect(await sent(second)).not.toContain('secret');
  expect(JSON.parse(readFileSync(join(far.dataFolder, 'source.json'), 'utf8')).data.password).toBe('game-secret');
});

test('with the timing from a relay, a game of your own can have the main camera', async () => {
  const { far, source } = await startPair({ clock: 'wall' });
  const own = await startDemo({ atMs: 20_000, clock: 'wall' });
  await far.command('source.set', { source, password: 'watch-secret' });
  await far.command('games.save', { name: 'Mine', host: '127.0.0.1', port: own.port });
  await far.command('games.mainCamera', { name: 'Mine' });
  await expect.poll(async () => (await far.state()).standings.length, SOON).toBeGreaterThan(5);
  const { plid } = (await far.state()).standings[5];
  await expect.poll(async () => (await far.command('camera.view', { plid, view: 'tv' })).status, SOON).toBe(200);
  await expect.poll(() => own.camera.viewPlid, SOON).toBe(plid);
});

test('asking for a host list where there is no relay says so', async () => {
  const far = await startGantry();
  const ask = async (port) => (await far.command('relay.hosts', { host: '127.0.0.1', port })).body.error;
  expect(await ask(await freePort())).toMatch(/No relay is listening/);
  expect(await ask((await startFakeGame({ banner: '\0\0\0\0' })).port)).toMatch(/does not answer as an InSim Relay/);
});
