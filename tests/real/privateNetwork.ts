import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs a script where only loopback exists, since OBS and Wine listen on every address. Gives the lines it printed. */
export async function runInPrivateNetwork(script, ...words) {
  const isolation = process.getuid() === 0 ? ['--net'] : ['--net', '--map-root-user'];
  const { stdout } = await promisify(execFile)('unshare', [
    ...isolation,
    process.execPath,
    '--import',
    'tsx',
    script,
    ...words,
  ]);
  return stdout.trim().split('\n');
}
