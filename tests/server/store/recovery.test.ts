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
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startDemo } from '../../support/demo';
import { startFakeObs } from '../../support/fakeObs';
import { gameAt, scratchFolder, startGantry } from '../../support/gantry';

const SOON = { timeout: 15_000 };
const KEYS = [{ timeMs: 0, position: { x: 0, y: 0, z: 20 }, heading: 0, pitch: 0, roll: 0, fov: 60 }];

/** Runs the commands on a new data folder, and then puts a file in the folder's place until `bringBack`. */
async function setUpAndBlock(commands, options = {}) {
  const dataFolder = join(scratchFolder(), 'data');
  const first = await startGantry({ dataFolder, ...options });
  for (const [name, body] of Object.entries(commands)) expect((await first.command(name, body)).status).toBe(200);
  await first.close();
  renameSync(dataFolder, `${dataFolder}-away`);
  writeFileSync(dataFolder, '');
  function bringBack() {
    rmSync(dataFolder);
    renameSync(`${dataFolder}-away`, dataFolder);
  }
  return { dataFolder, bringBack, first };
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
    await holds(running, 'roster', { drivers: 2, canUndo: false });
    await holds(running, 'paths', { paths: [{ name: 'Stored' }, { name: 'New' }] });
  }
  await holdsBoth(gantry);
  await gantry.close();
  await holdsBoth(await startGantry({ dataFolder }));
  const copies = readdirSync(dataFolder).filter((name) => name.includes('.earlier-'));
  expect(copies).toEqual([expect.stringContaining('source.json')]);
  expect(JSON.parse(readFileSync(join(dataFolder, copies[0]), 'utf8')).data.source).toEqual(gameAt(stored.port));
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

// A link to itself cannot be read even by root. Windows lets few users make one.
test.skipIf(process.platform === 'win32')("no recording is deleted while the user's limit cannot be read", async () => {
  const dataFolder = scratchFolder();
  const name = 'recordings/2026-12-20_032317_KR1_race.gantry';
  cpSync(join(import.meta.dirname, 'released/0.1.0', name), join(dataFolder, name));
  truncateSync(join(dataFolder, name), 2_100_000_000);
  symlinkSync('recordings.json', join(dataFolder, 'recordings.json'));
  const { app } = await startGantry({ dataFolder });
  expect(app.channels.read('recordings').list).toMatchObject([{ bytes: 2_100_000_000 }]);
});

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
