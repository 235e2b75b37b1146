// Runs inside `unshare -n`, because OBS listens on every address and looks for updates. It starts a real OBS and
// the built Gantry, works one through the other, and fails by throwing.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { OBSWebSocket } from 'obs-websocket-js/json';
import { launchGantry } from '../../support/launch';

const [folder] = process.argv.slice(2);
const PORT = 4455;
const PASSWORD = 'test-password';

function writeIni(name, sections) {
  const path = join(folder, 'obs-studio', name);
  const lines = Object.entries(sections).flatMap(([title, values]) => [
    `[${title}]`,
    ...Object.entries(values).map((pair) => pair.join('=')),
  ]);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${lines.join('\n')}\n`);
}

writeIni('global.ini', {
  General: { FirstRun: true, EnableAutoUpdates: false, ConfirmOnExit: false },
  Basic: { Profile: 'Test', ProfileDir: 'Test' },
  BasicWindow: { PreviewEnabled: false },
  OBSWebSocket: {
    FirstLoad: false,
    ServerEnabled: true,
    ServerPort: PORT,
    AuthRequired: true,
    ServerPassword: PASSWORD,
  },
});
writeIni('basic/profiles/Test/basic.ini', {
  General: { Name: 'Test' },
  Video: { BaseCX: 320, BaseCY: 180, OutputCX: 320, OutputCY: 180, FPSType: 1, FPSInt: 20 },
  Output: { Mode: 'Simple' },
  SimpleOutput: {
    FilePath: folder,
    RecFormat: 'mkv',
    RecQuality: 'Small',
    RecEncoder: 'x264',
    RecRB: true,
    RecRBTime: 10,
  },
});

async function until(what, holds) {
  for (let tries = 0; !(await holds()); tries++) {
    assert.ok(tries < 1200, `Gave up waiting for: ${what}`);
    await sleep(50);
  }
  console.log(what);
}

execFileSync('ip', ['link', 'set', 'lo', 'up']);
const screen = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '800x600x24', '-nolisten', 'tcp'], {
  stdio: ['ignore', 'pipe', 'ignore'],
});
const display = `:${String(await once(screen.stdout, 'data')).trim()}`;
const gantry = await launchGantry(['--demo']);
const obs = new OBSWebSocket();
let studio;

try {
  const { latest } = gantry.subscribe('obs');
  const run = async (name, body) => assert.deepEqual(await gantry.command(name, body), { status: 200, body: {} });
  await run('obs.configure', { enabled: true, port: PORT, password: 'wrong' });
  await until('absent', () => latest.obs?.reason?.includes('not answering'));

  const env = { ...process.env, DISPLAY: display, LIBGL_ALWAYS_SOFTWARE: '1', XDG_CONFIG_HOME: folder };
  studio = spawn('obs', ['--multi', '--disable-missing-files-check', '--websocket_ipv4_only'], {
    env,
    stdio: 'ignore',
  });
  await until('wrong password', () => latest.obs.reason?.includes('refused the password'));
  await run('obs.configure', { password: PASSWORD });
  await until('connected', () => latest.obs.status === 'connected' && latest.obs.programmeScene);

  await obs.connect(`ws://127.0.0.1:${PORT}`, PASSWORD);
  const onAir = async () => (await obs.call('GetCurrentProgramScene')).currentProgramSceneName;
  await obs.call('CreateScene', { sceneName: 'Race' });
  // With nothing to show, OBS asks in a dialog before it starts any output.
  await obs.call('CreateInput', { sceneName: 'Race', inputName: 'Game', inputKind: 'color_source_v3' });
  await until('scene listed', () => latest.obs.scenes.includes('Race'));
  await run('obs.scene', { name: 'Race' });
  await until('scene switched', async () => (await onAir()) === 'Race' && latest.obs.programmeScene === 'Race');

  const picture = Buffer.from(await (await fetch(`${gantry.url}/api/obs/picture`)).arrayBuffer());
  assert.equal(picture.toString('hex', 0, 2), 'ffd8');
  assert.match((await gantry.command('obs.addOverlay')).body.error, /without the browser source/);

  async function useStudioMode() {
    await obs.call('CreateScene', { sceneName: 'Next' });
    await obs.call('CreateInput', { sceneName: 'Next', inputName: 'Slate', inputKind: 'color_source_v3' });
    await obs.call('SetStudioModeEnabled', { studioModeEnabled: true });
    await obs.call('SetCurrentSceneTransitionDuration', { transitionDuration: 700 });
    await obs.call('SetCurrentPreviewScene', { sceneName: 'Next' });
  }

  await run('obs.startReplayBuffer');
  await until('buffer running', () => latest.obs.replayBuffer === 'running');
  let clipsEnded = 0;
  obs.on('MediaInputPlaybackEnded', () => clipsEnded++);
  await sleep(3000);
  // A colour stands in for the overlay, as Debian's OBS has no browser source.
  const overlay = { sceneName: 'Race', inputName: 'Gantry overlay', inputKind: 'color_source_v3' };
  const { sceneItemId } = await obs.call('CreateInput', overlay);
  const placed = { scaleX: 0.25, scaleY: 0.25, positionX: 10 };
  await obs.call('SetSceneItemTransform', { sceneName: 'Race', sceneItemId, sceneItemTransform: placed });
  const preview = async () => (await obs.call('GetSceneList')).currentPreviewSceneName;
  for (const clips of [1, 2]) {
    if (clips === 2) await useStudioMode();
    const endedBefore = clipsEnded;
    await run('obs.instantReplay');
    const cursor = async () => (await obs.call('GetMediaInputStatus', { inputName: 'Gantry replay clip' })).mediaCursor;
    await until('clip on air', async () => (await onAir()) === 'Gantry replay' && (await cursor()) > 500);
    assert.equal(latest.obs.instantReplay, 'playing');
    await until('back to live', async () => (await onAir()) === 'Race' && latest.obs.instantReplay === 'idle');
    assert.ok(clipsEnded > endedBefore);
    assert.equal(readdirSync(folder).filter((name) => name.endsWith('.mkv')).length, clips);
  }
  await until('preview kept', async () => (await preview()) === 'Next');
  const inReplay = { sceneName: 'Gantry replay', sourceName: overlay.inputName };
  const { scaleX, scaleY, positionX } = (
    await obs.call('GetSceneItemTransform', { ...inReplay, ...(await obs.call('GetSceneItemId', inReplay)) })
  ).sceneItemTransform;
  assert.deepEqual({ scaleX, scaleY, positionX }, placed);

  // OBS would report the last scene even if it dropped the change, so look at which source is really shown.
  const shows = async (sourceName) => (await obs.call('GetSourceActive', { sourceName })).videoActive;
  await obs.call('SetCurrentProgramScene', { sceneName: 'Next' });
  await sleep(150);
  await run('obs.scene', { name: 'Race' });
  await until('change during a transition shown', async () => (await shows('Game')) && !(await shows('Slate')));
  await sleep(1000);
  assert.deepEqual([await shows('Game'), await shows('Slate')], [true, false]);

  const transitionEnd = () => new Promise((resolve) => obs.once('SceneTransitionEnded', resolve));
  /** Runs `change`, and then changes scene in OBS itself while that transition is under way. */
  async function interrupt(change, sceneName) {
    const ended = transitionEnd();
    const changing = change();
    await new Promise((resolve) => obs.once('SceneTransitionStarted', resolve));
    await sleep(300);
    await obs.call('SetCurrentProgramScene', { sceneName });
    await Promise.all([ended, changing]);
    await sleep(700);
  }
  await obs.call('SetCurrentSceneTransitionDuration', { transitionDuration: 1200 });
  await interrupt(() => obs.call('SetCurrentProgramScene', { sceneName: 'Next' }), 'Race');
  assert.deepEqual([await onAir(), await shows('Slate'), await shows('Game')], ['Race', true, false]);
  await until('lamp follows a dropped change', () => latest.obs.programmeScene === 'Next');
  await run('obs.scene', { name: 'Race' });

  await interrupt(() => run('obs.instantReplay'), 'Next');
  assert.ok(await shows('Gantry replay clip'));
  assert.deepEqual([latest.obs.instantReplay, latest.obs.programmeScene], ['playing', 'Gantry replay']);
  await run('obs.instantReplay');
  await until('badge kept through a dropped change', async () => !(await shows('Gantry replay clip')));
  assert.deepEqual([await shows('Game'), await shows('Slate')], [true, false]);

  await interrupt(() => obs.call('SetCurrentProgramScene', { sceneName: 'Next' }), 'Race');
  await obs.call('SetStudioModeEnabled', { studioModeEnabled: false });
  await until(
    'lamp right after Studio Mode',
    async () => latest.obs.programmeScene === 'Race' && (await shows('Game')),
  );

  const reel = gantry.subscribe('recordedReel', 'highlights').latest;
  await run('replay.load', { name: 'race' });
  await until('race loaded', async () => (await gantry.state()).session.kind === 'race');
  const [{ plid }] = (await gantry.state()).standings;
  await run('highlights.add', { fromMs: 60_000, toMs: 70_500, plid, title: 'One' });
  await run('highlights.add', { fromMs: 200_000, toMs: 210_500, plid, title: 'Two' });
  const outputStates = [];
  obs.on('RecordStateChanged', ({ outputState }) =>
    outputStates.push(outputState.replace('OBS_WEBSOCKET_OUTPUT_', '')),
  );
  await run('highlights.record');
  await until('reel recorded', () => reel.recordedReel && outputStates.includes('STOPPED'));
  assert.deepEqual(outputStates, ['STARTING', 'STARTED', 'PAUSED', 'RESUMED', 'STOPPING', 'STOPPED']);
  assert.ok((await obs.call('GetReplayBufferStatus')).outputActive);
  assert.match(reel.recordedReel.chapters, /^0:00 One\n0:10 Two$/);
  // OBS's own player reads the file's length. With the seek and its pre-roll in it, that would be over 24 s.
  const inputSettings = { local_file: reel.recordedReel.file };
  await obs.call('CreateInput', { sceneName: 'Race', inputName: 'Reel', inputKind: 'ffmpeg_source', inputSettings });
  const lengthMs = async () => (await obs.call('GetMediaInputStatus', { inputName: 'Reel' })).mediaDuration;
  await until('reel opened', async () => (await lengthMs()) > 0);
  assert.ok(Math.abs((await lengthMs()) - 21_000) < 1050, `The file lasts ${await lengthMs()} ms`);

  studio.kill('SIGKILL');
  await until('OBS gone', () => latest.obs.status === 'down');
  assert.equal((await gantry.state()).link.status, 'connected');
} finally {
  studio?.kill('SIGKILL');
  screen.kill();
  await gantry.stop();
}
