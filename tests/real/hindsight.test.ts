import { describe, expect, onTestFinished, test } from 'vitest';
import { ask } from '../../shared/game/confirm';
import { CHANNELS } from '../../shared/protocol';
import { gameAt, startGantry } from '../support/gantry';
import { onTrack } from './madeRaces';
import { measures, RACES, startHost } from './reference';

const PATIENT = { timeout: 20_000 };

/** Car 11 takes the lead early on the second lap. */
const shortRace = () =>
  onTrack(
    'AS1',
    2,
    [
      [30_000, 31_000],
      [30_300, 29_000],
      [31_500, 31_500],
    ].map((lapMs, car) => ({ plid: 10 + car, car: 'XFG', lapMs, leavesAfterMs: 3000 })),
  );

async function follow(race, options, gantryOptions = {}) {
  const host = await startHost(race, { replay: 'silent', keys: true, ...options });
  onTestFinished(() => host.close());
  const gantry = await startGantry({ source: gameAt(host.port), ...gantryOptions });
  const read = (name) => gantry.app.channels.read(name);
  await expect.poll(() => read('standings').length, PATIENT).toBeGreaterThan(0);
  const run = async (name, body = {}) => expect(await gantry.command(name, body)).toMatchObject({ status: 200 });
  const settle = () => ask(gantry.app.game, 'camera');
  const reel = async (body) => {
    await run('highlights.plan', body);
    return (await (await fetch(`${gantry.url}/api/highlights.json`)).json()).highlights;
  };
  return { ...gantry, host, read, run, settle, reel };
}

const HOSTS = [9, 10].flatMap((version) =>
  ['silent', 'restart'].flatMap((replay) => [false, true].map((quietSearch) => ({ version, replay, quietSearch }))),
);

test.each(HOSTS)(
  'InSim $version, $replay, quietSearch $quietSearch: a scan finds the race, airs none of it, and goes back',
  async (options) => {
    const race = shortRace();
    const { app, host, read, run, settle, state } = await follow(race, options);
    await host.runTo(20_000, Infinity);
    await host.runTo(20_010, 1);
    host.pause();
    await settle();
    void host.play();
    const publicState = async () => ({
      standings: (await state()).standings.map(({ plid, laps, status }) => ({ plid, laps, status })),
      ...Object.fromEntries(['events', 'keptResults'].map((name) => [name, read(name)])),
    });
    const before = await publicState();
    let latestMs = 0;
    let heard = 0;
    app.engine.race.changed.on(() => (latestMs = Math.max(latestMs, app.engine.race.timeMs)));
    app.game.packets.on((packet) => (heard += Number(packet[1] === 24)));
    const ways = new Set();
    app.engine.scanner.changed.on(() => ways.add(read('replayScan').progress?.by));

    await run('replay.scan');
    expect([host.timeMs, host.view.paused, host.view.speed]).toEqual([20_010, true, 1]);
    expect([latestMs, heard, ways.has('speed')]).toEqual([20_010, 0, options.quietSearch]);
    expect(await publicState()).toEqual(before);
    expect(read('replay')).toMatchObject({ reviewing: false, timeMs: 20_010, furthestMs: 20_010 });
    const { events, laps } = read('replayTimeline');
    const timeOf = (kind) => events.find((event) => event.kind === kind).timeMs;
    const [pass] = measures.overtakes(race);
    expect(Math.abs(timeOf('start') - race.greenMs)).toBeLessThan(300);
    expect(Math.abs(timeOf('leadChange') - pass.ms)).toBeLessThan(500);
    expect(Math.abs(timeOf('finish') - race.flagMs)).toBeLessThan(100);
    expect(laps.map(({ lap }) => lap)).toEqual([1, 2, 3]);
    const publicChannels = Object.keys(CHANNELS).filter(
      // The language's channel holds every phrase, whatever has happened.
      (name) => name !== 'language' && CHANNELS[name].audience === 'public' && CHANNELS[name].kind === 'state',
    );
    expect(JSON.stringify(publicChannels.map(read))).not.toMatch(/takes the|passes/);

    // The broadcast then sees it all for the first time.
    const announced = [];
    app.engine.race.announced.on(({ kind }) => announced.push(kind));
    host.stop();
    await host.runTo(race.flagMs + 1000, Infinity);
    await expect.poll(() => announced, PATIENT).toEqual(expect.arrayContaining(['leadChange', 'finish']));
  },
);

test('a replay that was playing plays on from where it was, even if the game takes no keys', async () => {
  const { host, run, settle } = await follow(shortRace(), { keys: false });
  await host.runTo(15_000, Infinity);
  await settle();
  await run('replay.scan');
  expect([host.timeMs, host.view.paused]).toEqual([15_000, false]);
});

test('a game that gives neither positions in a search nor a higher speed is refused, and put back', async () => {
  const { host, command, read } = await follow(shortRace(), { keys: false, quietSearch: true });
  const { status, body } = await command('replay.scan');
  expect([status, body.error]).toEqual([409, expect.stringMatching(/no positions in a search.*F3/)]);
  expect([host.timeMs, host.view.paused, read('replayScan').scanned]).toEqual([0, false, false]);
});

test.each([
  ['cancelled', false, ({ run }) => run('replay.cancelScan')],
  ['cancelled', true, ({ run }) => run('replay.cancelScan')],
  ['dropped', false, ({ host }) => host.dropClients()],
])('a scan that is %s (quietSearch %s) goes back, and keeps and airs nothing', async (how, quietSearch, interrupt) => {
  const gantry = await follow(RACES.league(), { quietSearch }, { intervalMs: 200 });
  const { app, host, command, read, settle } = gantry;
  host.pause();
  await settle();
  void host.play();
  let latestMs = 0;
  app.engine.race.changed.on(() => (latestMs = Math.max(latestMs, app.engine.race.timeMs)));
  const scanning = command('replay.scan');
  await expect.poll(() => read('replayScan').progress?.timeMs, PATIENT).toBeGreaterThan(20_000);
  expect((await command('replay.seek', { timeMs: 5 })).body.error).toMatch(/being scanned/);
  await interrupt(gantry);
  expect(await scanning).toMatchObject({ status: 409, body: { error: expect.stringContaining(how) } });
  expect([host.timeMs, host.view.paused, host.view.speed, latestMs]).toEqual([0, true, 1, 0]);
  expect(read('replayScan')).toEqual({ scanned: false, progress: null });
});

describe.each(['aston', 'blackwood'])('%s', (name) => {
  test('with hindsight Auto shows 90% of what the reference plan does, and a reel has what matters', async () => {
    const race = RACES[name]();
    const { host, read, run, settle, reel } = await follow(race, {}, { intervalMs: 100 });
    await run('replay.scan');
    await run('director.mode', { mode: 'auto' });
    const shots = [];
    host.on('packet', ({ viewPlid: plid, timeMs: ms }) => {
      if (plid > 0 && plid < 255 && plid !== shots.at(-1)?.plid) shots.push({ ms, plid });
    });
    const cameras = new Set();
    // In steps, so that a cut reaches the host at most 300 ms late, however busy the machine is.
    while (host.timeMs < race.flagMs + 2000) {
      await host.runTo(host.timeMs + 300, Infinity);
      await settle();
      await settle();
      const { shot } = read('programme');
      if (shot) cameras.add(shot.view ?? shot.kind);
    }

    const moments = measures.moments(race);
    const seen = measures.seenWhole(moments, shots);
    const reference = measures.withHindsight(moments).length;
    const cuts = shots.filter(({ ms }) => ms >= race.greenMs && ms <= race.flagMs).length;
    const holdMs = Math.round((race.flagMs - race.greenMs) / (cuts + 1));
    const crashes = (list) => list.filter(({ kind }) => kind === 'incident').length;
    console.log(
      `${name} with hindsight: ${seen.length} of ${moments.length} moments whole (withHindsight: ${reference}),`,
      `${crashes(seen)} of ${crashes(moments)} incidents, ${holdMs} ms a subject`,
    );
    expect(seen.length).toBeGreaterThanOrEqual(0.9 * reference);
    expect(holdMs).toBeGreaterThanOrEqual(10_000);
    const winner = race.events.find(({ type }) => type === 'finish').plid;
    const pole = measures.orderAt(race, race.greenMs)[0].plid;
    expect(measures.onAirThrough(shots, [pole], race.greenMs, race.greenMs + 5000)).toBe(true);
    expect(measures.onAirThrough(shots, [winner], race.flagMs - 2000, race.flagMs + 1000)).toBe(true);
    expect(cameras.size).toBeGreaterThanOrEqual(4);

    const leadChanges = read('replayTimeline').events.filter(({ kind }) => kind === 'leadChange');
    for (const lengthMs of [30_000, 120_000, 300_000, 1_200_000]) {
      const clips = await reel({ lengthMs });
      const shows = (ms) => clips.some(({ fromMs, toMs }) => fromMs <= ms && ms <= toMs);
      expect(clips.reduce((sum, { fromMs, toMs }) => sum + toMs - fromMs, 0)).toBe(lengthMs);
      expect(clips.filter((clip, index) => clip.fromMs < clips[index - 1]?.toMs)).toEqual([]);
      expect([shows(race.greenMs), shows(race.flagMs), clips.at(-1).plid]).toEqual([true, true, winner]);
      if (lengthMs >= 120_000) expect(leadChanges.filter(({ timeMs }) => !shows(timeMs))).toEqual([]);
    }
  }, 300_000);
});
