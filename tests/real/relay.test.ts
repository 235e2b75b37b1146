import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../support/fakeGame';
import { gameAt, startGantry } from '../support/gantry';
import { connectToRelay, relayPortOf } from '../support/relayClient';
import { folderWithTrack } from './knownTrack';
import { RACES, startHost } from './reference';

const SOON = { timeout: 30_000 };

async function startRelay(race, version, options) {
  const host = await startHost(race, { version });
  onTestFinished(() => host.close());
  const near = await startGantry({
    source: gameAt(host.port),
    relayPort: 0,
    dataFolder: folderWithTrack(),
    ...options,
  });
  await expect.poll(async () => (await near.state()).standings.length, SOON).toBe(race.cars.length);
  return { host, near };
}

test.each([9, 10])(
  "one Gantry times the league race through another's relay port with the same result, on InSim %i",
  async (version) => {
    const race = RACES.league();
    const { host, near } = await startRelay(race, version, { spectatorPassword: 'watch', intervalMs: 500 });
    const far = await startGantry({ source: gameAt(await freePort()), dataFolder: folderWithTrack() });
    const address = { host: '127.0.0.1', port: relayPortOf(near) };
    const [{ name: hostName }] = (await far.command('relay.hosts', address)).body.hosts;
    expect(hostName).toBe('Reference host');
    await far.command('source.set', { source: { kind: 'relay', ...address, hostName }, password: 'watch' });
    await expect.poll(async () => (await far.state()).standings.length, SOON).toBe(race.cars.length);

    const clockOf = async (gantry) => (await gantry.state()).session.timeMs;
    const timing = async (gantry) => (await gantry.state()).standings.map((row) => ({ ...row, id: undefined }));
    async function runTo(timeMs, speed) {
      await host.runTo(timeMs, speed);
      await expect.poll(() => Promise.all([clockOf(near), clockOf(far)]), SOON).toEqual([timeMs, timeMs]);
    }
    await runTo(10_000, 4);
    expect(far.app.game.hello.intervalMs).toBe(500);
    const endMs = Math.floor(race.lengthMs / 1000) * 1000;
    for (let timeMs = 300_000; timeMs < endMs; timeMs += 300_000) {
      await runTo(timeMs, Infinity);
      const ours = await timing(near);
      const theirs = await timing(far);
      const roughly = (ms) => (ms === null ? null : expect.closeTo(ms, -1.5));
      expect(theirs).toEqual(
        ours.map((row) => ({ ...row, gapMs: roughly(row.gapMs), intervalMs: roughly(row.intervalMs) })),
      );
    }
    await runTo(endMs, Infinity);
    const result = await timing(near);
    expect(result.filter(({ status }) => status === 'finished').length).toBeGreaterThan(20);
    expect(await timing(far)).toEqual(result);
  },
  600_000,
);

test("a field of 48 reaches a relay's client in six packets a set, as the host placed the cars", async () => {
  const race = RACES.full();
  const { host, near } = await startRelay(race, 9);
  const client = await connectToRelay(relayPortOf(near));
  expect(await client.select({ HName: 'Reference host' })).toMatchObject({ InSimVer: 9 });
  await host.runTo(1000, Infinity);
  client.send(client.tiny(14, 33));
  await client.settle();
  const plids = race.cars.map(({ plid }) => plid);
  expect(client.of(21).map(({ PLID, ReqI }) => [PLID, ReqI])).toEqual(plids.map((plid) => [plid, 33]));
  expect(
    client
      .of(38)
      .slice(-6)
      .flatMap(({ Info }) => Info.map(({ PLID }) => PLID)),
  ).toEqual(plids);
});
