import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { clientOf } from './client';
import { makeFolder, removeFolder } from './scratch';

export const BUILT_COMMAND = fileURLToPath(new URL('../../dist/server/main.js', import.meta.url));

/** Runs the built command in a process of its own, on a free port and a new data folder unless told otherwise. */
export async function launchGantry(
  flags = [],
  { env = {}, dataFolder = undefined, port = 0, stdio = 'pipe', command = BUILT_COMMAND } = {},
) {
  const folder = dataFolder ?? makeFolder();
  const words = [command, '--no-open', '--port', String(port), '--data', folder, ...flags];
  const child = spawn(process.execPath, words, { env: { ...process.env, ...env }, stdio });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const hear = (chunk) => {
      output += chunk;
      const address = /Desk +(http:\S+?)\/\s/.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    child.on('close', () => reject(new Error(output)));
  });
  const client = clientOf(url, env.GANTRY_TOKEN);
  return {
    ...client,
    child,
    dataFolder: folder,
    port: Number(new URL(url).port),
    output: () => output,
    async stop(signal = 'SIGTERM') {
      client.disconnect();
      child.kill(signal);
      await exited;
      if (!dataFolder) removeFolder(folder);
    },
  };
}
