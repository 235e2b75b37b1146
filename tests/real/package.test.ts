import { execFile } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { scratchFolder } from '../support/scratchFolder';
import { launchGantry } from '../support/launch';
import { makeFolder, removeFolder } from '../support/scratch';

const CHECKOUT = resolve(import.meta.dirname, '../..');
const run = async (cwd, command, ...words) =>
  (await promisify(execFile)(command, words, { cwd, maxBuffer: 1e8 })).stdout;

const home = makeFolder();
writeFileSync(join(home, 'package.json'), '{}');
afterAll(() => removeFolder(home));

async function expectDemoFrom(source) {
  // Nothing of the install before may stand in for this one.
  for (const old of ['lfs-gantry', '.bin/gantry']) removeFolder(join(home, 'node_modules', old));
  await run(home, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `lfs-gantry@${source}`);
  expect(readdirSync(join(home, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['lfs-gantry']);
  const command = join(home, 'node_modules/.bin/gantry');
  expect(await run(home, command, '--version')).toBe(`${version}\n`);

  const gantry = await launchGantry([], { command });
  onTestFinished(() => gantry.stop());
  await expect
    .poll(async () => (await gantry.state()).standings.length, { timeout: 30_000 })
    .toBeGreaterThanOrEqual(20);
  for (const page of ['', 'overlay', 'timing', 'editor']) {
    const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(`${gantry.url}/${page}`)).text());
    expect((await fetch(gantry.url + script)).status).toBe(200);
  }
  // The panel's code is loaded only now, and must find everything it needs.
  expect((await gantry.command('panel.configure', { buttons: true })).status).toBe(200);
  expect(gantry.output()).not.toContain('fault');
}

test('the packed tarball holds only the build, and runs the demo outside the checkout', async () => {
  const folder = scratchFolder();
  const [{ filename, files, size }] = JSON.parse(
    await run(CHECKOUT, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder),
  );
  const others = files.map(({ path }) => path).filter((path) => !path.startsWith('dist/'));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'Start Gantry.cmd', 'package.json']);
  expect(size).toBeLessThan(15e6);
  await expectDemoFrom(`file:${join(folder, filename)}`);
});

test('installed from a git URL, it builds itself and runs the demo', { timeout: 400_000 }, async () => {
  await expectDemoFrom(`git+${pathToFileURL(CHECKOUT).href}`);
});
