import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Landmarks } from '../../../../server/broadcast/replay/landmarks';
import { simulateSessions } from '../../../../server/sources/demo/sim/simulate';
import { replayNames } from '../../../../server/track/install';
import { gameAt, scratchFolder, startGantry } from '../../../support/gantry';
import { startGantryOnDemo } from '../../../support/demo';
import { startReplay } from '../../../support/replay';

const PATIENT = { timeout: 10_000, interval: 10 };
const leaderEnds = (demo, lap) => demo.scenario.race.events.find((e) => e.type === 'lap' && e.laps === lap).atMs;

test('playing through is not reviewing; going back is, until play catches up', async () => {
  const { run, play, replay } = await startReplay({ atMs: 17_000 });
  await play(3000);
  await run('skip', { byMs: 30_000 });
  expect(replay()).toMatchObject({ reviewing: false, furthestMs: 50_000 });
  await run('skip', { byMs: -5000 });
  await play(3000);
  expect(replay().reviewing).toBe(true);
  await play(3000);
  expect(replay().reviewing).toBe(false);
});

test("a rewind made in the game is a review too: 'return' ends it at the furthest point and 'resume' where it is", async () => {
  const { demo, run, settle, replay, command } = await startReplay({ atMs: 90_000 });
  demo.seek(30_000);
  await settle();
  expect(replay().reviewing).toBe(true);
  await run('return');
  expect([demo.timeMs, replay().reviewing]).toEqual([90_000, false]);
  expect((await command('replay.return')).status).toBe(409);
  await run('seek', { timeMs: 0 });
  await run('resume');
  expect([demo.timeMs, replay().reviewing]).toEqual([0, false]);
});

test('a jump ahead of the broadcast is a review too, and does not move its furthest point', async () => {
  const { demo, run, play, replay } = await startReplay({ atMs: 10_000 });
  await run('mark', { timeMs: 200_000 });
  await run('toMark', { direction: 'next' });
  await play(2000);
  expect(replay()).toMatchObject({ reviewing: true, timeMs: 202_000, furthestMs: 10_000 });
  await run('return');
  expect([demo.timeMs, replay().reviewing]).toEqual([10_000, false]);
});

test('a replay that ends and starts another is never shown as reviewed', async () => {
  const { lengthMs } = (await simulateSessions(1)).qualifying;
  const { play, app, replay } = await startReplay({ session: 'qualifying', atMs: lengthMs - 10_000 });
  const seen = new Set();
  app.game.events.on(() => seen.add(replay().reviewing));
  await play(13_000);
  await expect.poll(() => replay().name, PATIENT).toBe('race');
  expect([...seen]).toEqual([false]);
});

test('an event plays from 5 s before with its car on camera, and one command returns', async () => {
  const { demo, run, play, replay, timeline, command } = await startReplay({}, 500);
  const crash = demo.scenario.race.events.find((e) => e.type === 'contact' && e.closingSpeed > 5);
  await run('seek', { timeMs: crash.atMs - 45_000 });
  await play(75_000);
  const home = demo.playback.drivers.at(-1).plid;
  await command('camera.view', { plid: home, view: 'heli' });
  await run('speed', { speed: 4 });
  await run('pause');

  const event = timeline().events.find(({ kind, timeMs }) => kind === 'contact' && Math.abs(timeMs - crash.atMs) < 500);
  await run('event', { id: event.id });
  expect([demo.timeMs, demo.paused, demo.speed]).toEqual([Math.round(event.timeMs) - 5000, false, 1]);
  expect([crash.driver.plid, crash.other.plid]).toContain(demo.camera.viewPlid);
  expect(replay().reviewing).toBe(true);

  await run('event', { direction: 'next' });
  expect(demo.timeMs).toBeGreaterThan(event.timeMs - 5000);
  await run('event', { id: event.id });
  await run('event', { direction: 'previous' });
  expect(demo.timeMs).toBeLessThan(event.timeMs - 5000);

  await run('speed', { speed: 0.5 });
  await run('return');
  expect([demo.timeMs, demo.paused, demo.speed]).toEqual([crash.atMs + 30_000, true, 4]);
  expect([demo.camera.viewPlid, demo.camera.view, replay().reviewing]).toEqual([home, 1, false]);
  expect((await command('replay.event', { id: 'nothing' })).status).toBe(404);
});

test("laps are the leader's; those ahead are kept after a rewind, and those not yet seen are estimated", async () => {
  const { demo, run, play } = await startReplay();
  const missed = (lap) => Math.abs(demo.timeMs - leaderEnds(demo, lap));
  await play(leaderEnds(demo, 2) + 10_000);
  await run('lap', { direction: 'previous' });
  expect(missed(2)).toBeLessThan(300);
  await run('lap', { direction: 'previous' });
  expect(missed(1)).toBeLessThan(300);
  await run('lap', { direction: 'next' });
  expect(missed(2)).toBeLessThan(300);
  await run('lap', { direction: 'next' });
  expect(missed(3)).toBeLessThan(4000);
});

test('stepping through events passes over the rest of the same story', () => {
  const landmarks = new Landmarks();
  const event = (id, car, timeMs) => ({ id, kind: 'spin', text: id, cars: [car], timeMs });
  const seen = [
    event('hit', 'a', 20_000),
    event('spin', 'a', 21_000),
    event('pass', 'b', 22_000),
    event('off', 'b', 60_000),
  ];
  landmarks.addEvents(seen, () => [
    { id: 'a', plid: 1 },
    { id: 'b', plid: 2 },
  ]);
  expect(landmarks.eventBeside(15_000, 'next', 'hit').id).toBe('pass');
  expect(landmarks.eventBeside(17_000, 'previous', 'pass').id).toBe('spin');
  expect(landmarks.eventBeside(16_000, 'previous', 'spin')).toBeUndefined();
  expect(landmarks.eventBeside(70_000, 'previous', 'hit').id).toBe('off');
});

test('laps that were jumped over are spread between those that were seen', () => {
  const landmarks = new Landmarks();
  landmarks.addLaps([{ laps: [{ lap: 3, endedAtMs: 3100 }] }, { laps: [{ lap: 3, endedAtMs: 3000 }] }], null);
  expect(landmarks.estimatedLaps(900, 4000).map(({ timeMs }) => timeMs)).toEqual([0, 1000, 2000, 3000, 3900]);
});

test('after a rolling start, lap 1 begins with the formation lap and not at the green flag', () => {
  const landmarks = new Landmarks();
  landmarks.addLaps([{ laps: [{ lap: 1, lapMs: 100_000, endedAtMs: 103_000, control: 'formation' }] }], 101_000);
  expect(landmarks.laps.map(({ timeMs }) => timeMs)).toEqual([3000, 103_000]);
});

test('marks belong to their replay, can be stepped through and removed, and survive a restart', async () => {
  const { demo, run, timeline, command, close, dataFolder } = await startReplay({ atMs: 60_000 });
  await run('mark');
  await run('mark', { timeMs: 20_000, name: 'Turn 1' });
  await run('mark', { timeMs: 40_000 });
  await run('toMark', { direction: 'previous' });
  expect(demo.timeMs).toBe(40_000);
  await run('unmark');
  await run('toMark', { direction: 'previous' });
  expect(demo.timeMs).toBe(20_000);
  expect((await command('replay.toMark', { direction: 'previous' })).status).toBe(409);
  await run('load', { name: 'qualifying' });
  expect(timeline().marks).toEqual([]);
  await run('load', { name: 'race' });
  await close();

  const { app } = await startGantry({ source: gameAt(demo.port), dataFolder });
  await expect
    .poll(() => app.channels.read('replayTimeline').marks, PATIENT)
    .toEqual([
      { timeMs: 20_000, name: 'Turn 1' },
      { timeMs: 60_000, name: null },
    ]);
});

test('a loop goes back to its in point each time, until it is stopped', async () => {
  const { demo, run, play, command, timeline } = await startReplay({ atMs: 10_000 });
  await run('loopPoint', { point: 'in' });
  expect((await command('replay.loop')).body.error).toMatch(/in and out points first/);
  await play(4000);
  await run('loopPoint', { point: 'out' });
  await run('loop');
  for (let round = 0; round < 2; round++) {
    await expect.poll(() => demo.timeMs, PATIENT).toBe(10_000);
    await play(4000);
  }
  await expect.poll(() => demo.timeMs, PATIENT).toBe(10_000);
  await run('loop');
  await play(6000);
  expect(demo.timeMs).toBe(16_000);
  await run('loopPoint', { point: 'in' });
  expect(timeline().loop).toEqual({ inMs: 16_000, outMs: null, on: false });
});

const key = (timeMs, x) => ({ timeMs, position: { x, y: 0, z: 30 }, heading: 0, pitch: 0, roll: 0, fov: 60 });
const keys = [key(0, 100), key(4000, 200)];

test('a path that is tied to a time plays from there', async () => {
  const { app, demo, run, command, replay } = await startReplay({ atMs: 80_000 });
  await command('path.save', { name: 'Free', keys });
  expect((await command('replay.path', { name: 'Free' })).body.error).toMatch(/not tied/);
  expect((await command('replay.path', { name: 'Other' })).status).toBe(404);
  await command('path.save', { name: 'Start', keys, replayAtMs: 4000 });
  const seeks = vi.spyOn(demo, 'seek');
  await run('path');
  expect([seeks.mock.calls, replay().seeking]).toEqual([[[4000]], false]);
  expect(app.channels.read('programme')).toMatchObject({ by: 'replay', shot: { kind: 'path', name: 'Start' } });
  await demo.step(4000);
  await expect.poll(() => demo.camera.pose.position.x, PATIENT).toBeCloseTo(200, 0);
  await run('path', { name: 'Start' });
  await expect.poll(() => demo.camera.pose.position.x, PATIENT).toBeLessThan(130);
});

/** Makes the demo's replay one whose recording began `startMs` into the race. */
async function beginInMidRace({ game, engine }, startMs) {
  const IS_RIP = 48;
  const POSITION_AT = 8;
  const send = game.send.bind(game);
  game.send = (asked) => send(asked.type === 'replay' ? { ...asked, timeMs: asked.timeMs + startMs } : asked);
  game.packets.on((bytes) => {
    if (bytes[1] === IS_RIP) bytes.writeUInt32LE(bytes.readUInt32LE(POSITION_AT) - startMs, POSITION_AT);
  });
  for (let polls = 0; polls < 3; polls++) {
    engine.replay.transport.poll();
    await game.next('replay', PATIENT.timeout);
  }
}

test.each(['replay.path', 'path.play'])('%s finds the tied moment in a replay that began in mid-race', async (name) => {
  const { app, demo, command } = await startReplay({ atMs: 90_000 });
  await beginInMidRace(app, 50_000);
  await command('path.save', { name: 'Pass', keys, replayAtMs: 60_000 });
  await command('path.save', { name: 'Grid', keys, replayAtMs: 0 });
  expect((await command(name, { name: 'Pass' })).status).toBe(200);
  await expect.poll(() => demo.timeMs, PATIENT).toBe(60_000);
  await demo.step(4000);
  await expect.poll(() => demo.camera.pose.position.x, PATIENT).toBeCloseTo(200, 0);
  expect((await command('replay.path', { name: 'Grid' })).body.error).toMatch(/before this replay begins/);
});

test('returning to a place where a tied path was still on air does not wind back to that path', async () => {
  const { demo, run, play, settle, command, replay } = await startReplay({ atMs: 10_000 });
  await command('path.save', { name: 'Start', keys, replayAtMs: 4000 });
  await run('path');
  await play(26_000);
  await run('resume');
  await run('mark', { timeMs: 15_000 });
  await run('toMark', { direction: 'previous' });
  await run('return');
  await expect.poll(() => replay().seeking, PATIENT).toBe(false);
  await settle();
  expect(demo.timeMs).toBe(30_000);
});

test("the names offered are the replays in the game's folders", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'data/mpr'), { recursive: true });
  for (const file of ['Round 2.mpr', 'Round 1.MPR', 'notes.txt']) writeFileSync(join(folder, 'data/mpr', file), '');
  expect(await replayNames(folder)).toEqual(['Round 1', 'Round 2']);
});

test('with positions a second apart, playing on is never taken for a review', async () => {
  const { app, play, settle } = await startGantryOnDemo({}, { intervalMs: 1000 });
  await settle();
  // The clock is read just before a set of positions, and again just after it.
  for (const ms of [900, 200, 800, 200]) {
    await play(ms);
    expect(app.channels.read('replay')).toMatchObject({ loaded: true, reviewing: false });
  }
});
