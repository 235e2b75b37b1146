// The whole of Gantry, started on a data folder that is in a bad way.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { RETRY_MS } from '../../../server/store/disk';
import { startDemo } from '../../support/demo';
import { startFakeObs } from '../../support/fakeObs';
import { gameAt, scratchFolder, startGantry } from '../../support/gantry';
import { watchTimers } from '../../support/timers';

const SOON = { timeout: 15_000 };
const RELEASED = join(import.meta.dirname, 'released/0.1.0');
const RECORDING = 'recordings/2026-12-20_032317_KR1_race.gantry';
const KEYS = [{ timeMs: 0, position: { x: 0, y: 0, z: 20 }, heading: 0, pitch: 0, roll: 0, fov: 60 }];

/** Puts a file in the folder's place, until the returned function is called. The store's next try then comes at once. */
function block(folder) {
  const skipWait = watchTimers();
  renameSync(folder, `${folder}-away`);
  writeFileSync(folder, '');
  return () => {
    rmSync(folder);
    renameSync(`${folder}-away`, folder);
    skipWait(RETRY_MS);
  };
}

/** Runs the commands on a new data folder, and then blocks it. */
async function setUpAndBlock(commands, options = {}) {
  const dataFolder = join(scratchFolder(), 'data');
  const first = await startGantry({ dataFolder, ...options });
  for (const [name, body] of Object.entries(commands)) expect((await first.command(name, body)).status).toBe(200);
  await first.close();
  return { dataFolder, bringBack: block(dataFolder), first };
}

const holds = ({ app }, channel, shape) => expect.poll(() => app.channels.read(channel), SOON).toMatchObject(shape);

test('settings that are read late take effect without a restart, and the log says so in two lines', async () => {
  const demo = await startDemo({ password: 'secret' });
  const obs = await startFakeObs();
  const { dataFolder, bringBack } = await setUpAndBlock({
    'source.set': { source: gameAt(demo.port), password: 'secret' },
    'timing.configure': { classesBy: 'none' },
    'obs.configure': { enabled: true, port: obs.port, password: 'secret' },
    'director.mode': { mode: 'assisted' },
    'panel.configure': { buttons: true },
    'path.save': { name: 'Opening', keys: KEYS, track: 'KR1' },
  });
  const gantry = await startGantry({ dataFolder });
  const { latest } = gantry.subscribe('director', 'timingSettings', 'paths');
  await holds(gantry, 'session', { classes: { length: 2 } });
  bringBack();

  await holds(gantry, 'link', { source: 'lfs', status: 'connected' });
  await holds(gantry, 'obs', { status: 'connected' });
  await gantry.command('roster.set', { userName: 'demo_ainohalvari', cells: { className: 'GT' } });
  await holds(gantry, 'session', { kind: 'race', classes: { length: 1 } });
  await expect
    .poll(() => latest, SOON)
    .toMatchObject({
      director: { mode: 'assisted' },
      timingSettings: { classesBy: 'none' },
      paths: { paths: [{ name: 'Opening' }] },
    });
  await expect.poll(() => demo.screen.buttons.length, SOON).toBeGreaterThan(0);
  expect(gantry.app.notices.list).toEqual([]);
  expect(gantry.log.filter((line) => line.includes('data folder'))).toEqual([
    expect.stringMatching(/could not be read.*Check the folder/),
    expect.stringContaining('can be read again'),
  ]);
});

test('what is changed before the files can be read is added to what they hold', async () => {
  const stored = await startDemo();
  const chosen = await startDemo({ password: 'secret' });
  const { dataFolder, bringBack } = await setUpAndBlock({
    'source.set': { source: gameAt(stored.port), password: 'secret' },
    'director.mode': { mode: 'assisted' },
    'roster.set': { userName: 'stored' },
    'path.save': { name: 'Stored', keys: KEYS, track: 'KR1' },
  });
  const gantry = await startGantry({ dataFolder });
  await gantry.command('source.set', { source: gameAt(chosen.port) });
  await gantry.command('director.style', { style: 'lively' });
  await gantry.command('roster.set', { userName: 'new' });
  await gantry.command('path.save', { name: 'New', keys: KEYS, track: 'KR1' });
  bringBack();

  async function holdsBoth(running) {
    await holds(running, 'link', { status: 'connected' });
    await holds(running, 'source', { source: gameAt(chosen.port) });
    await holds(running, 'director', { mode: 'assisted', style: 'lively' });
    await holds(running, 'roster', { drivers: 2 });
    await holds(running, 'paths', { paths: [{ name: 'Stored' }, { name: 'New' }] });
  }
  await holdsBoth(gantry);
  await gantry.close();
  await holdsBoth(await startGantry({ dataFolder }));
  const copy = readdirSync(dataFolder).find((name) => name.startsWith('source.json.earlier-'));
  expect(JSON.parse(readFileSync(join(dataFolder, copy), 'utf8')).data.source).toEqual(gameAt(stored.port));
});

test('a change made meanwhile does to the stored file just what it says, even if it asks for the default', async () => {
  const preset = (position) => ({ car: { kind: 'place', position }, camera: null });
  const { dataFolder, bringBack } = await setUpAndBlock({
    'director.mode': { mode: 'auto' },
    'keys.bind': { action: 'mixer.cut', key: 'KeyQ' },
    'roster.set': { userName: 'Anna', cells: { name: 'Anna Berg' } },
    'preset.save': { slot: 1, preset: preset(11) },
    'look.saveAs': { name: 'Stored' },
  });
  const gantry = await startGantry({ dataFolder });
  await gantry.command('director.mode', { mode: 'manual' });
  await gantry.command('keys.reset');
  await gantry.command('roster.set', { userName: 'mistake' });
  await gantry.command('roster.undo');
  await gantry.command('roster.set', { userName: 'anna', cells: { number: '7' } });
  await gantry.command('preset.save', { slot: 2, preset: preset(12) });
  await gantry.command('look.saveAs', { name: 'New' });
  bringBack();
  await expect.poll(() => gantry.app.notices.list, SOON).toEqual([]);

  const read = (name) => gantry.app.channels.read(name);
  expect([read('director').mode, read('keys'), read('looks').names]).toEqual([
    'manual',
    {},
    ['My league', 'New', 'Stored'],
  ]);
  expect(read('presets').slice(0, 2)).toMatchObject([preset(11), preset(12)]);
  const roster = await (await fetch(`${gantry.url}/api/roster.json`)).json();
  expect(roster).toMatchObject([{ userName: 'Anna', name: 'Anna Berg', number: '7' }]);
});

test('a remembered recording plays once the folder is back', async () => {
  const { dataFolder, bringBack } = await setUpAndBlock({ 'director.mode': { mode: 'manual' } });
  const away = `${dataFolder}-away`;
  cpSync(join(RELEASED, RECORDING), join(away, RECORDING));
  const source = { kind: 'recording', name: basename(RECORDING, '.gantry'), speed: 0.125 };
  const data = { source, lastGame: { host: '127.0.0.1', port: 1 }, password: '' };
  writeFileSync(join(away, 'source.json'), JSON.stringify({ version: 1, data }));
  const gantry = await startGantry({ dataFolder });
  bringBack();
  await expect.poll(() => gantry.log, SOON).toContain('Following the recording.');
});

test('a token that was made while the stored one could not be read does not replace it', async () => {
  const options = { publicNames: ['gantry.example'] };
  const { dataFolder, bringBack, first } = await setUpAndBlock({}, options);
  const second = await startGantry({ dataFolder, ...options });
  bringBack();
  await holds(second, 'notices', [{ key: 'token' }]);
  await second.close();
  expect((await startGantry({ dataFolder, ...options })).app.token).toBe(first.app.token);
});

// Windows lets few users make links. One to itself cannot be read even by root, and one to nowhere is a drive that is away.
test.skipIf(process.platform === 'win32')(
  "no recording is deleted by the default limit before the user's is read",
  async () => {
    const folder = scratchFolder();
    const drive = join(folder, 'drive');
    const dataFolder = join(folder, 'data');
    cpSync(join(RELEASED, RECORDING), join(drive, RECORDING));
    truncateSync(join(drive, RECORDING), 2_100_000_000);
    const listed = async ({ url }) => (await fetch(`${url}/api/recordings`)).json();

    symlinkSync('recordings.json', join(drive, 'recordings.json'));
    const blocked = await startGantry({ dataFolder: drive });
    expect(await listed(blocked)).toHaveLength(1);
    await blocked.close();

    rmSync(join(drive, 'recordings.json'));
    writeFileSync(join(drive, 'recordings.json'), JSON.stringify({ version: 1, data: { maxMegabytes: 5000 } }));
    symlinkSync(`${drive}-back`, dataFolder);
    const away = await startGantry({ dataFolder });
    renameSync(drive, `${drive}-back`);
    expect(await listed(away)).toHaveLength(1);
  },
);

test("the drafts of a Gantry that was killed are cleared at start, but not a running one's or the user's files", async () => {
  const dataFolder = scratchFolder();
  const { pid: dead } = spawnSync(process.execPath, ['--version']);
  const kept = ['notes.tmp', `paths/BL1.json.${process.pid}-9.tmp`];
  mkdirSync(join(dataFolder, 'paths'));
  for (const name of [...kept, `roster.json.${dead}-0.tmp`, `paths/KR1.json.${dead}-12.tmp`]) {
    writeFileSync(join(dataFolder, name), '');
  }
  await startGantry({ dataFolder });
  const drafts = () => readdirSync(dataFolder, { recursive: true }).filter((name) => name.endsWith('.tmp'));
  await expect.poll(() => drafts().sort(), SOON).toEqual(kept.map((name) => join(name)));
});
