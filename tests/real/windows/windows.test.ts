import { execFile } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { version } from '../../../package.json';
import { scratchFolder } from '../../support/scratchFolder';
import { runInPrivateNetwork } from '../privateNetwork';

const CHECKOUT = resolve(import.meta.dirname, '../../..');
const run = (command, ...words) => promisify(execFile)(command, words, { cwd: CHECKOUT });

test(
  'the Windows download runs a broadcast under Wine, from a folder with an awkward name',
  { timeout: 400_000 },
  async () => {
    // Not `npm run package`, whose set-up could rebuild what other tests are running.
    await run('npm', 'exec', '--no', '--', 'tsx', 'scripts/package.ts');
    const zip = join(CHECKOUT, `release/Gantry-${version}-windows.zip`);
    expect(statSync(zip).size).toBeLessThan(60e6);

    const scratch = scratchFolder();
    await run('unzip', '-q', zip, '-d', join(scratch, 'Läufe (ралли) & co'));
    const folder = join(scratch, 'Läufe (ралли) & co', 'Gantry');
    expect(existsSync(join(folder, 'node_modules'))).toBe(false);
    const licence = (name) => readFileSync(join(folder, 'licences', `${name}.txt`), 'utf8');
    expect(licence('Node.js')).toContain('Node.js is licensed');
    expect(licence('Server libraries')).toMatch(/## fastify[^]*## node-insim[^]*## socket\.io/);

    expect(await runInPrivateNetwork(join(import.meta.dirname, 'underWine.ts'), scratch, folder)).toEqual([
      'connected',
      'pages served',
      'photo turned upright and made smaller',
      'director and panel on air',
      'laps timed',
      'second copy refused',
      'laps and roster back after a kill',
      'no fault logged',
    ]);
  },
);
