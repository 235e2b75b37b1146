import { expect, onTestFinished, test } from 'vitest';
import { startGantryOnDemo } from '../../../support/demo';
import { startFakeObs } from '../../../support/fakeObs';

const PATIENT = { timeout: 20_000, interval: 10 };

async function onDemo(gantryOptions = {}) {
  const gantry = await startGantryOnDemo({ atMs: 30_000 }, { intervalMs: 500, ...gantryOptions });
  const read = (name) => gantry.app.channels.read(name);
  const run = async (name, body = {}) => expect(await gantry.command(name, body)).toMatchObject({ status: 200 });
  const refusal = async (name, body = {}) => (await gantry.command(name, body)).body.error;
  /** Plays on until it holds. */
  const playUntil = (holds) => expect.poll(() => gantry.play(500).then(holds), PATIENT).toBe(true);
  return { ...gantry, read, run, refusal, playUntil };
}

test('a scan is remembered, and Auto then follows its plan except where the operator has chosen', async () => {
  const first = await onDemo();
  expect(await first.refusal('highlights.plan', { lengthMs: 60_000 })).toMatch(/Scan the replay first/);
  await first.run('replay.scan');
  const timeline = first.read('replayTimeline');
  const placed = first.app.engine.scanner.scan.events.filter(({ text }) => / at Turn \d$/.test(text));
  expect(placed.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['spin', 'contact', 'overtake']));
  expect([first.demo.timeMs, first.demo.paused]).toEqual([30_000, false]);
  await first.close();

  const { app, read, run, play, settle } = await onDemo({ dataFolder: first.dataFolder });
  expect([read('replayScan').scanned, read('replayTimeline')]).toEqual([true, timeline]);
  const { timeMs, plids } = app.engine.scanner.scan.events.find(
    ({ kind, timeMs }) => kind === 'spin' && timeMs > 90_000,
  );
  const [plid] = plids;
  const other = read('standings').find((row) => row.plid !== plid).plid;
  /** What is on air a second before the spin. */
  async function replaySpin(meanwhile = async () => undefined) {
    await run('replay.seek', { timeMs: timeMs - 30_000 });
    await settle();
    await play(1000);
    await meanwhile();
    await app.engine.plan.update();
    await play(15_000);
    const earlier = read('programme');
    await play(13_000);
    return { ...read('programme'), earlier };
  }

  await run('director.mode', { mode: 'auto' });
  const planned = await replaySpin();
  expect(planned).toMatchObject({ by: 'director', shot: { plid }, reason: expect.stringMatching(/ P\d+$/) });
  expect(planned.reason).not.toMatch(/spin/i);
  expect((await replaySpin()).shot.plid).toBe(plid);

  const cut = await replaySpin(() => run('replay.resume').then(() => run('camera.view', { plid: other, view: 'tv' })));
  expect([cut.earlier.by, cut.earlier.shot.plid, cut.shot.plid]).toEqual(['operator', other, plid]);
  const locked = await replaySpin(() => run('replay.resume').then(() => run('director.lock', { plid: other })));
  expect(locked.shot.plid).toBe(other);
  await run('director.lock', { plid: null });
  const ignore = () => run('director.prefer', { plid, preference: 'ignore' });
  expect((await replaySpin(() => run('replay.resume').then(ignore))).shot.plid).not.toBe(plid);
});

async function withReel() {
  const gantry = await onDemo();
  const [a, b] = gantry.read('standings').map(({ plid }) => plid);
  await gantry.run('highlights.add', { fromMs: 300_000, toMs: 303_000, plid: b, title: 'Later' });
  await gantry.run('highlights.add', { fromMs: 150_000, toMs: 153_000, plid: a, title: 'Sooner' });
  return { ...gantry, a, b };
}

test('clips are added, trimmed and dropped, and one that does not fit is refused', async () => {
  const { read, run, refusal, a } = await withReel();
  expect(await refusal('highlights.edit', { id: 2, toMs: 301_000 })).toMatch(/overlap "Later", from 5:00 to 5:03/);
  expect(await refusal('highlights.edit', { id: 2, toMs: 150_500 })).toMatch(/at least a second/);
  expect(await refusal('highlights.edit', { id: 1, toMs: 9e8 })).toMatch(/end/);
  expect(await refusal('highlights.drop', { id: 9 })).toMatch(/no such clip/);
  await run('highlights.edit', { id: 2, fromMs: 33_000 });
  await run('highlights.drop', { id: 1 });
  await run('camera.track', { plid: a });
  await run('highlights.add');
  expect(read('highlights').clips.map(({ fromMs, toMs, plid }) => [fromMs, toMs, plid])).toEqual([
    [23_000, 33_000, a],
    [33_000, 153_000, a],
  ]);
});

test('a reel films and captions each clip with the tower of that moment, and then goes back', async () => {
  const { demo, read, run, playUntil, a, b } = await withReel();
  await run('camera.view', { plid: a, view: 'cockpit' });
  await run('highlights.play');
  await expect.poll(() => demo.timeMs, PATIENT).toBe(150_000);
  for (const [title, plid, fromMs] of [
    ['Sooner', a, 150_000],
    ['Later', b, 300_000],
  ]) {
    await playUntil(() => read('graphics').lowerThird.title === title && demo.timeMs > fromMs);
    expect(read('programme')).toMatchObject({ by: 'replay', shot: { kind: 'track', plid } });
    expect(read('graphics').showing).toEqual(expect.arrayContaining(['tower', 'lower-third']));
    expect(read('graphics').showing).not.toContain('replay');
    const running = demo.playback.cars.filter(({ car }) => car?.position > 0 && car.position <= 3);
    const leaders = running.sort((x, y) => x.car.position - y.car.position).map(({ driver }) => driver.plid);
    const rows = read('standings').slice(0, 3);
    expect(rows.map((row) => row.plid)).toEqual(leaders);
    expect(rows[1].intervalMs).toBeGreaterThan(0);
  }
  while (demo.timeMs > 300_000 && demo.timeMs < 303_000) await demo.step(500);
  await expect.poll(() => read('highlights').playing, PATIENT).toBeNull();
  expect([demo.timeMs, demo.paused, read('graphics').lowerThird.title]).toEqual([30_000, false, '']);
  expect(read('replay')).toMatchObject({ reviewing: false, furthestMs: 30_000 });
  expect(read('programme')).toMatchObject({ by: 'operator', shot: { plid: a, view: 'cockpit' } });
});

test.each([false, true])('OBS records a reel, pausing over the seek (shared encoder: %s)', async (sharesEncoder) => {
  const obs = Object.assign(await startFakeObs(), { sharesEncoder, recording: true });
  onTestFinished(obs.close);
  const { read, run, refusal, playUntil } = await withReel();
  expect(await refusal('highlights.record')).toMatch(/Connect OBS first/);
  await run('obs.configure', { enabled: true, port: obs.port, password: 'secret' });
  await expect.poll(() => read('obs').status, PATIENT).toBe('connected');
  expect(await refusal('highlights.record')).toMatch(/already recording/);
  obs.recording = false;
  await run('highlights.record');
  await playUntil(() => read('highlights').playing === null);
  const sent = obs.requests.map(({ type }) => type).filter((type) => type.endsWith('Record'));
  const resumed = sharesEncoder ? [] : ['ResumeRecord'];
  expect(sent).toEqual(['StartRecord', 'PauseRecord', ...resumed, 'StopRecord']);
  expect(read('recordedReel').chapters).toBe(sharesEncoder ? '0:00 Sooner' : '0:00 Sooner / Later');
  expect(JSON.stringify(read('notices')).includes('not the same as the stream')).toBe(sharesEncoder);
});

test.each([
  ['is stopped in OBS', (obs) => (obs.recording = false), 'The recording was stopped in OBS.', true],
  ['loses OBS', (obs) => obs.drop(), 'If OBS is still recording, stop it there.', false],
])('a recording that %s in its last clip says so, and the replay goes back', async (_, upset, notice, buffer) => {
  const obs = await startFakeObs();
  onTestFinished(obs.close);
  const { demo, read, run, playUntil } = await withReel();
  await run('highlights.drop', { id: 1 });
  await run('highlights.edit', { id: 2, toMs: 156_000 });
  await run('obs.configure', { enabled: true, port: obs.port, password: 'secret' });
  await expect.poll(() => read('obs').status, PATIENT).toBe('connected');
  await run('highlights.record');
  await playUntil(() => obs.recording && demo.timeMs > 152_000);
  upset(obs);
  await playUntil(() => read('highlights').playing === null);
  expect(JSON.stringify(read('notices'))).toContain(notice);
  expect([obs.buffer, read('graphics').lowerThird.title]).toEqual([buffer, '']);
  expect(demo.timeMs).toBeLessThan(60_000);
});
