import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../support/fakeGame';
import { startFakeObs } from '../../support/fakeObs';
import { startGantry, startWithoutGame } from '../../support/gantry';
import { watchTimers } from '../../support/timers';

const soon = (read) => expect.poll(read, { timeout: 15_000, interval: 10 });
const stateOf = (gantry) => soon(() => gantry.app.channels.read('obs'));
const browserSource = (url) => ({ inputKind: 'browser_source', inputSettings: { url } });
const REPLAY = 'Gantry replay';
const WAIT_MS = { retry: 2000, clipCheck: 1000, linkCheck: 5000 };

async function fakeObs(options) {
  const obs = await startFakeObs(options);
  onTestFinished(obs.close);
  return obs;
}

async function connected(options = () => ({})) {
  const gantry = await startWithoutGame();
  const obs = await fakeObs(options(gantry));
  await gantry.command('obs.configure', { enabled: true, port: obs.port, password: 'secret' });
  await stateOf(gantry).toMatchObject({ status: 'connected', scenes: ['Race', 'Studio'], streaming: true });
  return { gantry, obs };
}

async function replaying() {
  const { gantry, obs } = await connected();
  await gantry.command('obs.addOverlay');
  expect((await gantry.command('obs.instantReplay')).status).toBe(200);
  await stateOf(gantry).toMatchObject({ instantReplay: 'playing', programmeScene: REPLAY });
  return { gantry, obs };
}

test('OBS is off until asked for, and its commands say so', async () => {
  const gantry = await startWithoutGame();
  expect(await gantry.command('obs.instantReplay')).toEqual({
    status: 409,
    body: { error: expect.stringMatching(/Connect OBS/) },
  });
});

test('OBS absent, refusing the password and restarting are each explained, and the link recovers', async () => {
  const skipWait = watchTimers();
  const gantry = await startGantry();
  const port = await freePort();
  await gantry.command('obs.configure', { enabled: true, port, password: 'guess' });
  await stateOf(gantry).toMatchObject({
    status: 'down',
    reason: expect.stringMatching(/not answering.*WebSocket Server/),
  });
  const obs = await fakeObs({ port });
  skipWait(WAIT_MS.retry);
  await stateOf(gantry).toMatchObject({ status: 'down', reason: expect.stringMatching(/refused the password/) });
  await gantry.command('obs.configure', { password: 'secret' });
  await stateOf(gantry).toMatchObject({ status: 'connected' });
  obs.drop();
  await stateOf(gantry).toMatchObject({ status: 'down', scenes: [] });
  skipWait(WAIT_MS.retry);
  await stateOf(gantry).toMatchObject({ status: 'connected', hasPassword: true });
  expect((await gantry.state()).link.status).toBe('connected');
  expect(JSON.stringify([gantry.app.channels.read('obs'), gantry.log])).not.toMatch(/secret|fault/);
});

test('one click adds the browser source at the canvas size, and a second updates it, touching nothing else', async () => {
  const { gantry, obs } = await connected(() => ({ inputs: { Chat: browserSource('http://127.0.0.1:9/chat') } }));
  const wanted = { url: `${gantry.url}/overlay`, width: 2560, height: 1440, is_local_file: false };
  expect((await gantry.command('obs.addOverlay')).body).toEqual({ scene: 'Race', width: 2560, height: 1440 });
  Object.assign(obs.inputs['Gantry overlay'].inputSettings, { width: 800, css: 'theirs' });
  await gantry.command('obs.addOverlay');
  expect(obs.inputs['Gantry overlay']).toEqual({
    inputKind: 'browser_source',
    inputSettings: { ...wanted, css: 'theirs' },
  });
  expect(obs.scenes).toEqual({ Race: ['Chat', 'Gantry overlay'], Studio: [] });
  const changes = obs.requests.filter(({ type }) => !type.startsWith('Get'));
  expect(changes.map(({ inputName }) => inputName)).toEqual(['Gantry overlay', 'Gantry overlay']);
});

test("on connecting, Gantry's browser sources are reloaded and no others", async () => {
  const { obs } = await connected(({ url }) => ({
    inputs: {
      Chat: browserSource('http://127.0.0.1:9/overlay'),
      All: browserSource(`${url}/overlay`),
      One: browserSource(`${url}/overlay/tower`),
    },
  }));
  await soon(() => obs.requests.filter((r) => r.propertyName === 'refreshnocache').map((r) => r.inputName)).toEqual([
    'All',
    'One',
  ]);
});

test('an instant replay plays between the live scene and the overlay, and its end returns to live', async () => {
  const { gantry, obs } = await replaying();
  expect(obs.scenes[REPLAY]).toEqual(['Race', 'Gantry replay clip', 'Gantry overlay']);
  for (const event of ['MediaInputPlaybackStarted', 'MediaInputPlaybackEnded'])
    obs.emit(event, { inputName: 'Gantry replay clip' });
  await stateOf(gantry).toMatchObject({ instantReplay: 'idle', programmeScene: 'Race', scenes: ['Race', 'Studio'] });
});

test.each([
  ['the same key again', ({ gantry }) => gantry.command('obs.instantReplay'), 'Race'],
  ['a clip that will not play', ({ obs }) => (obs.mediaState = 'OBS_MEDIA_STATE_ERROR'), 'Race'],
  ['a dropped link', ({ obs }) => obs.drop(), 'Race'],
  ['Gantry closing', ({ gantry }) => gantry.close(), 'Race'],
  ["the operator's own cut", ({ gantry }) => gantry.command('obs.scene', { name: 'Studio' }), 'Studio'],
])('%s ends a replay', async (_cause, happen, scene) => {
  const skipWait = watchTimers();
  const { gantry, obs } = await replaying();
  await happen({ gantry, obs });
  await soon(() => (skipWait(WAIT_MS.clipCheck), skipWait(WAIT_MS.retry), obs.programme)).toBe(scene);
  await stateOf(gantry).toMatchObject({ instantReplay: 'idle' });
});

test('the end of a clip does not undo a cut that OBS has not yet told of', async () => {
  const skipWait = watchTimers();
  const { gantry, obs } = await replaying();
  obs.programme = 'Studio';
  for (const event of ['MediaInputPlaybackStarted', 'MediaInputPlaybackEnded'])
    obs.emit(event, { inputName: 'Gantry replay clip' });
  await stateOf(gantry).toMatchObject({ instantReplay: 'idle' });
  skipWait(WAIT_MS.linkCheck);
  await stateOf(gantry).not.toMatchObject({ programmeScene: REPLAY });
  expect(obs.programme).toBe('Studio');
});

test.each([
  [null, /Enable the replay buffer/, null],
  [false, /was not running. It is now/, true],
])('with the replay buffer %s, the key says what to do and leaves the picture alone', async (buffer, advice, after) => {
  const { gantry, obs } = await connected(() => ({ buffer }));
  expect((await gantry.command('obs.instantReplay')).body.error).toMatch(advice);
  expect([obs.programme, obs.buffer]).toEqual(['Race', after]);
});

test('a replay buffer that fails to start is not called running', async () => {
  const { gantry, obs } = await connected(() => ({ buffer: false }));
  obs.bufferFails = true;
  expect((await gantry.command('obs.instantReplay')).body.error).toMatch(/could not start its replay buffer/);
});

test('with the recording paused, the key names that as the cause', async () => {
  const { gantry, obs } = await connected();
  obs.recording = obs.paused = true;
  expect((await gantry.command('obs.instantReplay')).body.error).toMatch(/recording is paused/);
  expect(gantry.app.channels.read('obs').instantReplay).toBe('idle');
});

test('an overlay is not reloaded when the link comes back', async () => {
  const skipWait = watchTimers();
  const { gantry, obs } = await connected(({ url }) => ({ inputs: { All: browserSource(`${url}/overlay`) } }));
  const reloads = () => obs.requests.filter(({ propertyName }) => propertyName === 'refreshnocache').length;
  await soon(reloads).toBe(1);
  // An answer that comes after the reload's own.
  await gantry.command('obs.scene', { name: 'Studio' });
  obs.drop();
  await stateOf(gantry).toMatchObject({ status: 'down' });
  skipWait(WAIT_MS.retry);
  await stateOf(gantry).toMatchObject({ status: 'connected' });
  await gantry.command('obs.addOverlay');
  expect(reloads()).toBe(1);
});

test.each([
  ['drops a change during a transition', 'Studio', ['Slate'], true],
  ['drops a change during a transition to an empty scene', 'Studio', [], true],
  ['has its transition called off', 'Race', ['Slate'], true],
  ['has its transition to an empty scene called off', 'Race', [], true],
  ['names the scene before as a transition starts, out of Studio Mode', 'Race', [], false],
])('when OBS %s, the lamp is on the scene that it shows', async (_what, shown, sources, studioMode) => {
  const { gantry, obs } = await connected(() => ({ inputs: { Game: {} } }));
  const asked = () => obs.requests.filter(({ type }) => type === 'GetSceneList').length;
  const before = asked();
  obs.scenes.Studio = sources;
  Object.assign(obs, { programme: 'Studio', studioMode });
  obs.emit('SceneTransitionStarted', {});
  await soon(asked).toBeGreaterThan(before);
  // The recording shows that the state has been read again.
  Object.assign(obs, { programme: 'Race', shown, recording: true });
  obs.emit('CurrentProgramSceneChanged', { sceneName: 'Race' });
  await stateOf(gantry).toMatchObject({ recording: true, programmeScene: shown });
});
