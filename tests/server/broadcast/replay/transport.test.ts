import { expect, test, vi } from 'vitest';
import { refusalOf } from '../../../../server/lfs/replayErrors';
import { Playhead } from '../../../../server/broadcast/replay/playhead';
import { Transport } from '../../../../server/broadcast/replay/transport';
import { madeUpClock, startEngine } from '../../../support/engine';
import { events } from '../../../support/racing';
import { startReplay } from '../../../support/replay';

const refused = (status, words) => ({ status, body: { error: expect.stringMatching(words) } });

test.each([9, 10])('a seek arrives at the same moment in InSim %i, and keeps the pause', async (version) => {
  const { demo, run, replay } = await startReplay({ version });
  await run('seek', { timeMs: 123_450 });
  expect([demo.timeMs, demo.paused]).toEqual([123_450, false]);
  await run('pause');
  await run('seek', { timeMs: 60_000 });
  expect([demo.timeMs, demo.paused]).toEqual([60_000, true]);
  expect(replay()).toMatchObject({ loaded: true, name: 'race', timeMs: 60_000, paused: true, seeking: false });
});

test('a burst of seeks is merged into the last, and a burst of skips adds up', async () => {
  const { app, demo } = await startReplay({ atMs: 100_000 });
  const seeks = vi.spyOn(demo, 'seek');
  await Promise.all([10, 20, 30, 40, 50].map((seconds) => app.commands.run('replay.seek', { timeMs: seconds * 1000 })));
  expect(seeks.mock.calls).toEqual([[50_000]]);
  await Promise.all([1, 2, 3, 4].map(() => app.commands.run('replay.skip', { byMs: -5000 })));
  expect(seeks.mock.calls).toEqual([[50_000], [30_000]]);
});

test('a skip stops at the ends, and a seek past the end is refused in words', async () => {
  const { demo, run, command, replay } = await startReplay({ atMs: 3000 });
  await run('skip', { byMs: -30_000 });
  expect(demo.timeMs).toBe(0);
  expect(await command('replay.seek', { timeMs: 9e6 })).toEqual(refused(409, /beyond the end/));
  expect(await command('replay.seek', { timeMs: -1 })).toEqual(refused(400, /timeMs/));
  await run('skip', { byMs: 9e6 });
  expect(replay().lengthMs - demo.timeMs).toBeLessThan(200);
});

test('J and L change the speed while playing; in a pause J steps back and L plays', async () => {
  const { demo, run, command, replay } = await startReplay({ atMs: 50_000 });
  await Promise.all([run('faster'), run('faster')]);
  expect([demo.speed, replay().speed]).toEqual([4, 4]);
  await run('speed', { speed: 0.25 });
  await run('slower');
  expect(demo.speed).toBe(0.125);
  expect(await command('replay.slower')).toEqual(refused(409, /slowest/));
  await run('pause', { paused: true });
  await run('slower');
  expect([demo.timeMs, demo.paused]).toEqual([49_800, true]);
  await run('faster');
  expect([demo.paused, demo.speed]).toEqual([false, 0.125]);
});

test('when the game ignores keys, a change of speed says so and a pause is made by a seek', async () => {
  const { demo, run, command } = await startReplay({ atMs: 50_000 });
  demo.press = () => {};
  expect(await command('replay.faster')).toEqual(refused(409, /stayed at 1×.*F3/));
  await run('pause');
  expect([demo.paused, demo.timeMs]).toEqual([true, 50_100]);
});

test('a replay is loaded by name, and is not a review', async () => {
  const { app, demo, run, command, replay } = await startReplay({ atMs: 300_000 });
  await run('load', { name: 'qualifying.mpr', timeMs: 20_000 });
  expect([app.game.state.kind, demo.timeMs]).toEqual(['qualifying', 20_000]);
  expect(replay()).toMatchObject({ name: 'qualifying', reviewing: false, furthestMs: 20_000 });
  expect(await command('replay.load', { name: 'nothing' })).toEqual(refused(404, /no replay of that name/));
  expect(await command('replay.load', { name: '蓮'.repeat(40) })).toEqual(refused(400, /too long/));
  expect(replay().name).toBe('qualifying');
});

test('in a live race every control says why it is unavailable, and no key reaches the game', async () => {
  const { demo, command, replay } = await startReplay({ live: true });
  const presses = vi.spyOn(demo, 'press');
  for (const name of ['seek', 'pause', 'faster', 'event', 'mark', 'return', 'loop']) {
    expect(await command(`replay.${name}`, { timeMs: 0 })).toEqual(
      refused(409, /live race cannot be paused or rewound/),
    );
  }
  expect(await command('replay.load', { name: 'race' })).toEqual(refused(409, /Leave the race/));
  expect(replay()).toMatchObject({ loaded: false, reviewing: false, reason: expect.stringMatching(/live race/) });
  expect(presses).not.toHaveBeenCalled();
});

test('a recording cannot seek, even if it is of a replay', async () => {
  const { app } = await startReplay();
  const transport = new Transport(app.game, madeUpClock(), () => 'recording');
  transport.poll();
  await expect.poll(() => transport.playhead.replay, { timeout: 10_000 }).toBeDefined();
  expect(transport.reason).toMatch(/recording/);
  await expect(transport.ready()).rejects.toThrow(/recording cannot/);
});

test('a seek that the link drops under is refused at once', async () => {
  const { demo, command } = await startReplay();
  demo.seek = () => void demo.close();
  expect(await command('replay.seek', { timeMs: 5000 })).toEqual(refused(409, /dropped/));
});

test('every error code of IS_RIP has its own words', () => {
  expect([0, 1].map(refusalOf)).toEqual([undefined, undefined]);
  const words = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11].map((code) => refusalOf(code).message);
  expect(new Set(words).size).toBe(10);
  expect(words.join()).not.toMatch(/replay error/);
  expect(refusalOf(12).message).toMatch(/replay error 12/);
});

function playheadAfter(...events) {
  const playhead = new Playhead();
  events.forEach((event) => playhead.onEvent(event));
  return playhead;
}
const clock = (timeMs) => ({ type: 'time', timeMs });
const position = (timeMs, afterSeek = false) => ({
  type: 'replay',
  afterSeek,
  failed: false,
  name: 'a',
  lengthMs: 9e5,
  timeMs,
});

test("a replay that began in mid-race is positioned by its own time, not the race's clock", () => {
  expect(playheadAfter(position(20_000, true), clock(500_000)).timeMs).toBe(20_000);
  const playhead = playheadAfter(position(20_000, true), clock(500_000), position(20_000), clock(510_000));
  expect([playhead.timeMs, playhead.offsetMs]).toEqual([30_000, -480_000]);
});

test('without a replay, the clocks have no difference', () => {
  const none = { ...position(0), name: '', lengthMs: 0 };
  expect(playheadAfter(clock(400_000), none, clock(400_000), none).offsetMs).toBe(0);
});

test('a seek that falls between two readings is not taken for a difference between the clocks', () => {
  const start = [clock(21_000), position(21_000), clock(21_000)];
  expect(playheadAfter(...start, position(22_000, true), clock(22_000)).timeMs).toBe(22_000);
  expect(playheadAfter(...start, position(22_000), clock(22_000)).timeMs).toBe(22_000);
});

test('the lag is how far the replay usually plays on before the game hears a question', () => {
  const { engine, link } = startEngine();
  const { transport } = engine.replay;
  let timeMs = 0;
  link.emit(events.connected());
  for (const lagMs of [0, 600, 700, 90_000, 500, 600]) {
    transport.poll();
    link.emit(events.replay('race', { timeMs: (timeMs += lagMs), lengthMs: 600_000 }));
  }
  expect(transport.lagMs).toBe(600);
});
