import type { Command } from 'commander';
import { DEFAULT_PORT } from '../../shared/pages';
import { badInput } from '../../shared/refusal';
import { ownAddress } from '../web/addresses';
import { closeOnExit } from './exit';
import { redisUrlFrom, trustProxyOption, wholeNumber } from './flags';
import { openLog } from './log';

interface EdgeFlags {
  redis?: string;
  port: number;
  host: string;
  publicName?: string[];
  trustProxy?: string[];
}

async function serve({ redis, port, host, publicName: publicNames = [], trustProxy }: EdgeFlags): Promise<void> {
  const redisUrl = redisUrlFrom(redis, process.env);
  if (!redisUrl) throw badInput('An edge needs the Redis that the broadcast feeds: give --redis or GANTRY_REDIS_URL.');
  const { startEdge } = await import('../integrations/edge/edge');
  const { write: log, flush } = openLog();
  const edge = await startEdge({ redisUrl, host, port, publicNames, trustedProxies: trustProxy, log });
  closeOnExit(() => edge.close().then(flush));
  process.on('uncaughtException', edge.report);

  const address = ownAddress(host, edge.port);
  log(`The edge is running. Press Ctrl+C to stop it.
  Timing   ${address}/timing
  Overlay  ${address}/overlay`);
}

export function addEdgeCommand(program: Command): void {
  program
    .command('edge')
    .description('serve the read-only pages to the public, fed through Redis')
    .option('--redis <url>', 'the Redis that the broadcast feeds (or GANTRY_REDIS_URL, which can hold a password)')
    .option('--port <n>', "the web server's port", wholeNumber(0, 65535), DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--public-name <names...>', 'the host names that viewers use')
    .addOption(trustProxyOption())
    .action(serve);
}
