// For Vitest: Gantry in the test's own process. Everything made here is cleared away when the test ends.
import { onTestFinished } from 'vitest';
import { startApp } from '../../server/app';
import { clientOf } from './client';
import { scratchFolder } from './scratchFolder';

export { scratchFolder };

export const gameAt = (port) => ({ kind: 'lfs', host: '127.0.0.1', port });

/** Takes any of the server's `Options`. With no `source`, it is the demo. */
export async function startGantry(options = {}) {
  const log = [];
  const dataFolder = options.dataFolder ?? scratchFolder();
  const defaults = { host: '127.0.0.1', port: 0, publicNames: [], intervalMs: 50, log: (line) => log.push(line) };
  const app = await startApp({ ...defaults, ...options, dataFolder });
  const client = clientOf(`http://127.0.0.1:${app.port}`, app.token);
  const close = async () => {
    client.disconnect();
    await app.close();
  };
  onTestFinished(close);
  return { ...client, app, dataFolder, log, close };
}

/** For tests that need no game: nothing can listen on port 0, and no demo runs beside them. */
export const startWithoutGame = (options = {}) => startGantry({ source: gameAt(0), ...options });
