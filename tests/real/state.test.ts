// /api/state of a running Gantry, with the reference host on a real socket.
import { expect, onTestFinished, test } from 'vitest';
import { gameAt, startGantry } from '../support/gantry';
import { measures, RACES, startHost } from './reference';

test.each([
  [9, 'silent'],
  [10, 'restart'],
])('InSim %i, %s: the state is of the moment after a pause, a rewind and a dropped link', async (version, replay) => {
  const script = RACES.aston();
  const host = await startHost(script, { version, replay });
  onTestFinished(() => host.close());
  // The race sets off at full tilt before Gantry has asked who is in it.
  const played = new Promise((resolve) => host.once('client', () => resolve(host.runTo(400_000, Infinity))));
  const { state } = await startGantry({ source: gameAt(host.port) });

  async function expectMoment(ms) {
    const truth = measures.orderAt(script, ms);
    const lapsOf = (list) => Object.fromEntries(list.map(({ plid, laps }) => [plid, laps]));
    const running = async () => {
      const { session, standings } = await state();
      return [session.timeMs, lapsOf(standings.filter(({ status }) => status === 'running'))];
    };
    const laps = lapsOf(truth.map(({ plid, progress }) => ({ plid, laps: Math.floor(progress(ms)) })));
    await expect.poll(running, { timeout: 60_000 }).toEqual([ms, laps]);
    const { standings } = await state();
    expect(standings).toHaveLength(27);
    const timed = script.events.filter(({ type, plid, at }) => type === 'lap' && plid === truth[0].plid && at <= ms);
    expect(standings[0]).toMatchObject({
      plid: truth[0].plid,
      bestLapMs: Math.min(...timed.map(({ lapMs }) => lapMs)),
    });
    return Math.abs(standings[1].intervalMs - measures.intervalAt(truth[0], truth[1], ms));
  }

  await played;
  host.pause();
  expect(await expectMoment(400_000)).toBeLessThan(25);
  host.seek(200_000);
  expect(await expectMoment(200_000)).toBeLessThan(100);
  await host.runTo(420_000, Infinity);
  host.dropClients();
  await host.runTo(425_000, Infinity);
  host.pause();
  await expectMoment(425_000);
});
