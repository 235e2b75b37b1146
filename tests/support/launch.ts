import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { clientOf } from './client';
import { makeFolder, removeFolder } from './scratch';

export const BUILT_COMMAND = fileURLToPath(new URL('../../dist/server/main.js', import.meta.url));

/** Runs the built command in a process of its own, and waits until it has printed its address. */
async function launch(words, { env = {}, stdio = 'pipe', command = BUILT_COMMAND }) {
  const child = spawn(process.execPath, [command, ...words], { env: { ...process.env, ...env }, stdio });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const address = /Timing +(http:\S+?)\/timing\s/.exec(output)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', () => reject(new Error(output)));
  });
  const client = clientOf(url, env.GANTRY_TOKEN);
  return {
    ...client,
    child,
    exited,
    port: Number(new URL(url).port),
    output: () => output,
    async stop(signal = 'SIGTERM') {
      client.disconnect();
      child.kill(signal);
      await exited;
    },
  };
}

/** On a free port and a new data folder, unless told otherwise. */
export async function launchGantry(flags = [], { dataFolder = undefined, port = 0, ...options } = {}) {
  const folder = dataFolder ?? makeFolder();
  const gantry = await launch(['--no-open', '--port', String(port), '--data', folder, ...flags], options);
  return {
    ...gantry,
    dataFolder: folder,
    async stop(signal) {
      await gantry.stop(signal);
      if (!dataFolder) removeFolder(folder);
    },
  };
}

export const launchEdge = (redisUrl, { env = {}, flags = [], ...options } = {}) =>
  launch(['edge', '--port', '0', ...flags], { ...options, env: { ...env, GANTRY_REDIS_URL: redisUrl } });
