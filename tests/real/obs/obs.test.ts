import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/scratchFolder';

test('a real OBS is logged into, switches scenes, and plays two instant replays to their ends', async () => {
  const script = join(import.meta.dirname, 'inPrivateNetwork.ts');
  const isolation = process.getuid() === 0 ? ['--net'] : ['--net', '--map-root-user'];
  const { stdout } = await promisify(execFile)('unshare', [
    ...isolation,
    process.execPath,
    '--import',
    'tsx',
    script,
    scratchFolder(),
  ]);
  expect(stdout.trim().split('\n')).toEqual([
    'absent',
    'wrong password',
    'connected',
    'scene listed',
    'scene switched',
    'buffer running',
    'clip on air',
    'back to live',
    'clip on air',
    'back to live',
    'OBS gone',
  ]);
});
