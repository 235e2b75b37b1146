// The track's files, stored positions and trackside cameras, through the API, with a game that only names a track.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Course } from '../../../shared/track/course';
import { decodeScenery } from '../../../shared/track/scenery';
import { startGantryOnDemo } from '../../support/demo';
import { gameAt, scratchFolder, startGantry } from '../../support/gantry';
import { carOn } from '../../support/offlineCamera';
import { floor, kidney, newPth, oldPth, smx } from '../../support/trackFiles';

const line = kidney(0.4);
const PATIENT = { timeout: 25_000 };
const POSE = { position: { x: 10, y: 20, z: 30 }, heading: 90, pitch: -22.5, roll: 0, fov: 50 };
const VENUE = smx('Blackwood', [floor(700, -900, 1100, -500, 0)]);

function install(files, under = 'data/smx', folder = scratchFolder()) {
  mkdirSync(join(folder, under), { recursive: true });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, under, name), bytes);
  return folder;
}

/** Nothing can listen on port 0, so the game's events are the test's own. */
async function onTrack(options = {}, session = {}) {
  const gantry = await startGantry({ source: gameAt(0), lfsFolder: install({}), ...options });
  const { channels, game } = gantry.app;
  const format = { kind: 'race', track: 'BL1', laps: 5, durationMs: null, timing: 'standard', checkpoints: 0 };
  const path = { nodes: line.nodes.length, finishNode: 3, splitNodes: [40] };
  game.events.emit({ type: 'sessionStart', requested: true, ...format, ...path, ...session });
  const read = (name) => channels.read(name);
  const until = (name, value) => expect.poll(() => read(name), PATIENT).toMatchObject(value);
  const drop = async (name, body) => {
    const response = await fetch(`${gantry.url}/api/track/file?name=${encodeURIComponent(name)}`, {
      method: 'PUT',
      body,
    });
    return { status: response.status, body: await response.json() };
  };
  return { ...gantry, read, until, drop };
}

test.each([
  ['alone', {}],
  ['beside the scenery in data/smx', { 'Blackwood_3DH.smx': VENUE }],
])('a path is found in data/pth, %s', async (_how, scenery) => {
  const lfsFolder = install({ 'BL1.pth': newPth(line) }, 'data/pth');
  const withScenery = Object.keys(scenery).length > 0;
  if (withScenery) install(scenery, 'data/smx', lfsFolder);
  const { until } = await onTrack({ lfsFolder });
  await until('track', { code: 'BL1', origin: 'folder', scenery: withScenery });
});

test("the line and scenery come from the LFS folder, with the game's own finish", async () => {
  const { url, until } = await onTrack({ lfsFolder: install({ 'bl1.PTH': newPth(line), 'Blackwood_3DH.smx': VENUE }) });
  await until('track', { code: 'BL1', origin: 'folder', scenery: true, learning: null });
  const reply = await (await fetch(`${url}/api/track`)).json();
  expect(reply.line).toMatchObject({ closed: true, finishNode: 3, splitNodes: [40] });
  expect(decodeScenery(await (await fetch(`${url}/api/track/scenery`)).arrayBuffer()).indices).toHaveLength(6);
});

test('a file from another version of the game is passed over with the reason, and the line is learned and kept', async () => {
  const lfsFolder = install({ 'BL1.pth': oldPth(kidney(0.5)), 'Blackwood_3DH.smx': VENUE.subarray(0, 100) });
  const { app, until, close, dataFolder, url } = await onTrack({ lfsFolder });
  await until('trackFiles', {
    problems: [expect.stringMatching(/BL1.pth.*nodes.*another version/), expect.stringMatching(/cut short/)],
  });
  await until('track', { origin: 'none', learning: 0 });
  expect((await fetch(`${url}/api/track/scenery`)).status).toBe(404);
  const course = new Course(line);
  app.game.events.emit({ type: 'player', plid: 1, ucid: 1, nickname: 'A', car: 'XFG', tyres: [], fuel: null });
  for (let metres = 0; metres < course.lengthM + 40; metres += 2) {
    app.game.events.emit({
      type: 'positions',
      requested: false,
      cars: [carOn(course, 1, metres, 40, { position: 1 })],
    });
  }
  await until('track', { origin: 'learned', learning: null });
  await close();

  const again = await onTrack({ lfsFolder, dataFolder });
  await again.until('track', { origin: 'learned' });
  await again.command('track.forget');
  expect(again.read('track')).toMatchObject({ origin: 'none', learning: 0 });
});

test('the folder is chosen on the desk, checked, and remembered', async () => {
  const { command, read, close, dataFolder } = await onTrack();
  expect(await command('track.folder', { folder: scratchFolder() })).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining('LFS.exe') },
  });
  const folder = install({ 'BL1.pth': oldPth(line) });
  await command('track.folder', { folder: `"${folder}"` });
  expect([read('track').origin, read('trackFiles').folderFrom]).toEqual(['folder', 'chosen']);
  await close();
  await (
    await onTrack({ dataFolder, lfsFolder: undefined })
  ).until('trackFiles', { folder, lineFile: expect.any(String) });
});

test('a dropped file is checked, and kept for the track that it belongs to', async () => {
  const { drop, read, command } = await onTrack();
  const refused = (words) => ({ status: 400, body: { error: expect.stringMatching(words) } });
  expect(await drop('notes.txt', 'hello there')).toMatchObject(
    refused(/notes.txt was not used.*not an LFS track file/),
  );
  expect(await drop('BL1.pth', oldPth(kidney(0.5)))).toMatchObject(refused(/nodes/));
  expect((await drop('fe2.pth', oldPth(kidney(0.5)))).body).toEqual({ keptAs: 'FE2.pth', inUse: false });
  expect((await drop('../copy of it', oldPth(line))).body).toEqual({ keptAs: 'BL1.pth', inUse: true });
  expect((await drop('any.smx', VENUE)).body).toEqual({ keptAs: 'BL.smx', inUse: true });
  expect(read('track')).toMatchObject({ origin: 'dropped', scenery: true });
  await command('track.forget');
  expect(read('track')).toMatchObject({ origin: 'none', scenery: false });
});

test('trackside cameras can be moved, added and deleted, outlast a restart, and be generated again', async () => {
  const lfsFolder = install({ 'BL1.pth': oldPth(line) });
  const { command, read, close, dataFolder } = await onTrack({ lfsFolder });
  await expect.poll(() => read('trackside').cameras.length, PATIENT).toBeGreaterThan(1);
  const generated = read('trackside');
  const position = { ...generated.cameras[0].position, z: 40 };
  await command('trackside.move', { id: '1', position });
  const { id } = (await command('trackside.add', { position: { ...line.nodes[50], z: 30 } })).body;
  await command('trackside.delete', { id: '2' });
  expect((await command('trackside.delete', { id: '2' })).status).toBe(404);
  const edited = read('trackside');
  expect(edited.cameras).toContainEqual(expect.objectContaining({ id: '1', position }));
  expect(edited.cameras.map((camera) => camera.id)).toContain(id);
  await close();

  const again = await onTrack({ lfsFolder, dataFolder });
  await again.until('trackside', { ...edited, edited: true });
  expect(
    (
      await again.command('trackside.save', {
        cameras: [
          { id: 'a', position },
          { id: 'a', position },
        ],
      })
    ).status,
  ).toBe(400);
  await again.command('trackside.save', { cameras: [{ id: 'a', position }] });
  expect((await again.command('trackside.delete', { id: 'a' })).status).toBe(409);
  await again.command('trackside.regenerate');
  expect(again.read('trackside')).toEqual(generated);
});

test("a track's positions and cameras are read as soon as it is known, before the data folder goes away", async () => {
  const dataFolder = scratchFolder();
  const stored = { positions: [{ name: 'Grid', pose: POSE }], cameras: [{ id: 'a', position: POSE.position }] };
  for (const [kind, data] of Object.entries(stored)) {
    mkdirSync(join(dataFolder, kind));
    writeFileSync(join(dataFolder, kind, 'BL1.json'), JSON.stringify({ version: 1, data }));
  }
  const { read } = await onTrack({ dataFolder });
  for (const kind of Object.keys(stored)) rmSync(join(dataFolder, kind), { recursive: true });
  expect([read('positions'), read('trackside').edited]).toEqual([stored.positions, true]);
});

test('without the game every camera command says so', async () => {
  const { command } = await onTrack();
  const commands = [
    ['camera.view', { plid: 1, view: 'tv' }],
    ['camera.move', POSE],
    ['camera.track', { plid: 1 }],
    ['camera.grab'],
  ];
  for (const [name, body] of commands) {
    expect(await command(name, body)).toMatchObject({
      status: 409,
      body: { error: expect.stringContaining('not connected') },
    });
  }
});

test("the game's camera is grabbed, stored for the track, and moved to", async () => {
  const { app, command, demo, settle } = await startGantryOnDemo();
  const read = (name) => app.channels.read(name);
  expect(await command('position.save')).toMatchObject({
    status: 409,
    body: { error: expect.stringContaining('SHIFT+U') },
  });
  await command('camera.move', POSE);
  expect((await command('camera.grab')).body).toEqual({ pose: POSE });
  await command('position.save');
  expect(read('positions')).toEqual([{ name: 'Position 1', pose: POSE }]);

  await command('camera.move', { ...POSE, heading: 0 });
  await command('position.take', { name: 'Position 1', durationMs: 200 });
  expect(read('programme').shot).toEqual({ kind: 'pose', name: 'Position 1', pose: POSE });
  await expect.poll(() => settle().then(() => demo.camera.pose), PATIENT).toEqual(POSE);
  await command('position.delete', { name: 'Position 1' });
  const missing = [
    ['position.take', { name: 'Position 1' }],
    ['path.play', { name: 'None' }],
    ['camera.track', { plid: 254 }],
  ];
  for (const [name, body] of missing) expect((await command(name, body)).status).toBe(404);
  expect(read('track')).toMatchObject({ code: 'KR1', origin: 'demo' });
});
