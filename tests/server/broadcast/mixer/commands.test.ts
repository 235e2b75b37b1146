import { expect, test } from 'vitest';
import { startGantryOnDemo } from '../../../support/demo';
import { freePort } from '../../../support/fakeGame';
import { gameAt, startGantry } from '../../../support/gantry';

const view = (name) => ({ kind: 'view', view: name });

async function onTheGrid(options = {}) {
  const gantry = await startGantryOnDemo({}, options);
  await gantry.play(1000);
  const plids = (await gantry.state()).standings.map(({ plid }) => plid);
  const run = async (name, body?) => {
    expect(await gantry.command(name, body)).toMatchObject({ status: 200 });
    await gantry.settle();
  };
  return { ...gantry, plids, run, shown: () => [gantry.demo.camera.viewPlid, gantry.demo.camera.view] };
}

test('the preview reaches the game only when it is taken, and Back returns to the shot before', async () => {
  const { plids, run, shown } = await onTheGrid();
  await run('mixer.cut', { find: 'P2', camera: view('follow') });
  await run('mixer.preview', { preset: 5, camera: view('cockpit') });
  expect(shown()).toEqual([plids[1], 0]);
  await run('mixer.take');
  await run('mixer.take');
  expect(shown()).toEqual([plids[4], 3]);
  await run('mixer.back');
  expect(shown()).toEqual([plids[1], 0]);
});

test('the preview has a pose of its own, which follows its car', async () => {
  const { run, play, subscribe } = await onTheGrid({ intervalMs: 500 });
  const { latest } = subscribe('previewLens');
  await run('mixer.preview', { find: 'P4', camera: view('follow') });
  await expect.poll(() => latest.previewLens?.exact).toBe(false);
  const from = latest.previewLens.pose.position;
  await play(25_000);
  const moved = ({ x, y }) => Math.hypot(x - from.x, y - from.y);
  await expect.poll(() => moved(latest.previewLens.pose.position)).toBeGreaterThan(50);
});

test('presets, the move time and keys survive a restart', async () => {
  const first = await onTheGrid();
  await first.run('mixer.preview', { find: 'P7', camera: view('tv') });
  await first.run('preset.save', { slot: 1 });
  await first.run('preset.save', { slot: 2 });
  await first.run('preset.reset', { slot: 2 });
  await first.run('mixer.moveTime', { moveMs: 3500 });
  await first.run('keys.bind', { action: 'mixer.move', key: 'Numpad0' });
  await first.run('keys.bind', { action: 'mixer.cut', key: 'Numpad0' });
  await first.close();

  const { app, plids } = await onTheGrid({ dataFolder: first.dataFolder });
  expect(app.channels.read('presets').slice(0, 2)).toMatchObject([
    { plid: plids[6], camera: view('tv') },
    { plid: plids[1], camera: null },
  ]);
  expect(app.channels.read('mixer').moveMs).toBe(3500);
  expect(app.channels.read('keys')).toEqual({ 'mixer.move': null, 'mixer.cut': 'Numpad0' });
});

test.each([
  ['mixer.take', {}, 409, 'not connected'],
  ['mixer.cut', { step: 1 }, 409, 'not connected'],
  ['mixer.back', {}, 409, 'No other shot'],
  ['mixer.preview', { plid: 1, find: 'P2' }, 400, 'only one of'],
  ['mixer.moveTime', { moveMs: 0 }, 400, 'moveMs'],
  ['preset.save', { slot: 11 }, 400, 'slot'],
  ['keys.bind', { action: 'mixer.cut', key: 'shift+q' }, 400, 'such as KeyQ'],
  ['keys.bind', { action: '__proto__', key: 'KeyQ' }, 400, 'id of an action'],
])('with no game, %s %j is refused in plain words', async (name, body, status, words) => {
  const { command } = await startGantry({ source: gameAt(await freePort()) });
  expect(await command(name, body)).toEqual({ status, body: { error: expect.stringContaining(words) } });
});
