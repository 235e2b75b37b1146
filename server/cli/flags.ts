import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import envPaths from 'env-paths';
import { DEFAULT_PORT } from '../../shared/pages';
import { DEFAULT_INSIM_PORT, gamePassword, sourceSchema, type Source } from '../../shared/protocol/link';
import { badInput } from '../../shared/refusal';
import type { Options } from '../options';

export interface Flags {
  lfs?: Source;
  demo?: boolean;
  port?: number;
  host: string;
  publicName?: string[];
  trustProxy?: string[];
  data?: string;
  lfsDir?: string;
  interval: number;
  relayPort?: number;
  redis?: string;
  open: boolean;
}

export const wholeNumber =
  (low: number, high: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${low} to ${high}.`);
  };

export function gameAddress(text: string): Source {
  const [, host, port = DEFAULT_INSIM_PORT] = /^([^:]+)(?::(\d+))?$/.exec(text) ?? [];
  const source = sourceSchema.safeParse({ kind: 'lfs', host, port: Number(port) });
  if (source.success && !/^\d+$/.test(text)) return source.data;
  throw new InvalidArgumentError(`It must be HOST:PORT, such as 127.0.0.1:${DEFAULT_INSIM_PORT}.`);
}

function proxyAddresses(text: string, earlier: string[] = []): string[] {
  const addresses = text.split(',').map((part) => part.trim());
  for (const address of addresses) {
    const [, ip = '', bits = '1'] = /^([^/%]+)(?:\/([1-9]\d*))?$/.exec(address) ?? [];
    if (address === 'loopback' || (isIP(ip) && Number(bits) <= (isIP(ip) === 4 ? 32 : 128))) continue;
    throw new InvalidArgumentError('It must be an IP address such as 10.0.0.2, or a subnet such as 10.0.0.0/24.');
  }
  return [...earlier, ...addresses];
}

export const trustProxyOption = (): Option =>
  new Option('--trust-proxy [addresses...]', 'the addresses or subnets of a proxy whose X-Forwarded-For is believed')
    .preset('loopback')
    .argParser(proxyAddresses);

/** Checked here and not by commander, whose message would quote the URL, password and all. */
export function redisUrlFrom(flag: string | undefined, env: NodeJS.ProcessEnv): string | undefined {
  const text = flag ?? (env.GANTRY_REDIS_URL || undefined);
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const wellEscaped = !/%(?![\da-f]{2})/i.test(text);
  if (url?.hostname && /^rediss?:$/.test(url.protocol) && /^(\/\d*)?$/.test(url.pathname) && wellEscaped) return text;
  throw badInput(
    'The Redis URL must look like redis://HOST:6379 or rediss://USER:PASSWORD@HOST:6380/0. ' +
      'In a password, write signs such as / # ? % as %2F %23 %3F %25.',
  );
}

export const addFlags = (command: Command): Command =>
  command
    .option('--lfs <host:port>', "the game's InSim address (default: the source last chosen on the desk)", gameAddress)
    .addOption(new Option('--demo', 'the built-in race').conflicts('lfs'))
    .option('--port <n>', `the web server's port (default: ${DEFAULT_PORT})`, wholeNumber(0, 65535))
    .option('--host <address>', 'the address to listen on; beyond loopback, changes need the token', '127.0.0.1')
    .option('--public-name <names...>', "further host names that Gantry answers to, such as a proxy's")
    .addOption(trustProxyOption())
    .option('--data <dir>', "your files (default: the system's per-user data folder)")
    .option('--lfs-dir <dir>', 'the LFS install, for its track files')
    .option('--interval <ms>', 'the time between car positions, 10 to 1000', wholeNumber(10, 1000), 50)
    .option('--relay-port <n>', 'serve the InSim Relay protocol on this port', wholeNumber(0, 65535))
    .option('--redis <url>', 'feed the edges of a public timing page through this Redis')
    .option('--no-open', 'do not open the desk in a browser');

export function optionsFrom(flags: Flags, env: NodeJS.ProcessEnv): Omit<Options, 'log'> {
  if (!gamePassword.optional().safeParse(env.GANTRY_LFS_PASSWORD).success) {
    throw badInput('GANTRY_LFS_PASSWORD is too long: LFS takes 15 characters at most.');
  }
  if (!gamePassword.optional().safeParse(env.GANTRY_SPECTATOR_PASSWORD).success) {
    throw badInput('GANTRY_SPECTATOR_PASSWORD is too long: the InSim Relay takes 15 characters at most.');
  }
  if (env.GANTRY_TOKEN && !/^[!-~]{1,200}$/.test(env.GANTRY_TOKEN)) {
    throw badInput('GANTRY_TOKEN must be up to 200 ASCII letters, digits or signs, with no spaces.');
  }
  return {
    source: flags.demo ? { kind: 'demo' } : flags.lfs,
    host: flags.host,
    port: flags.port,
    publicNames: flags.publicName ?? [],
    trustedProxies: flags.trustProxy,
    dataFolder: resolve(flags.data ?? envPaths('gantry', { suffix: '' }).data),
    lfsFolder: flags.lfsDir && resolve(flags.lfsDir),
    intervalMs: flags.interval,
    gamePassword: env.GANTRY_LFS_PASSWORD,
    token: env.GANTRY_TOKEN || undefined,
    relayPort: flags.relayPort,
    spectatorPassword: env.GANTRY_SPECTATOR_PASSWORD,
    redisUrl: redisUrlFrom(flags.redis, env),
  };
}
