import { Command } from 'commander';
import { built } from './built';
import { clientOf } from './client';
import { makeFolder, removeFolder } from './scratch';

/** As `launchGantry`, but in this process, which saves loading the server and simulating the demo for each test. */
export async function serveGantry(flags = [], { dataFolder = undefined, port = 0, env = {} } = {}) {
  const { startApp } = await built('app');
  const { addFlags, optionsFrom } = await built('flags');
  const folder = dataFolder ?? makeFolder();
  const words = ['--port', String(port), '--data', folder, ...flags];
  const options = optionsFrom(addFlags(new Command()).exitOverride().parse(words, { from: 'user' }).opts(), env);
  const log = [];
  const app = await startApp({ ...options, log: (line) => log.push(line) });
  const client = clientOf(`http://127.0.0.1:${app.port}`, env.GANTRY_TOKEN);
  return {
    ...client,
    app,
    port: app.port,
    dataFolder: folder,
    output: () => log.join('\n'),
    async stop() {
      client.disconnect();
      await app.close();
      if (!dataFolder) removeFolder(folder);
    },
  };
}
