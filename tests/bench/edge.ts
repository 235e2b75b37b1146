import { ask, fixed } from './rig';
import { watchFor } from './viewers';

const VIEWERS = 2000;
const SPAN_MS = 30_000;

/** What a public timing page costs the broadcast PC, and the edge that serves it. */
export async function edge(rig) {
  const redis = await rig.redis();
  const bytesIntoRedis = async () =>
    Number(/total_net_input_bytes:(\d+)/.exec(await redis.command('INFO', 'stats'))[1]);

  const host = await rig.host();
  await rig.gantry(host, 50, { GANTRY_REDIS_URL: redis.url });
  const { child, url } = await rig.edge(redis.url);
  await host.play(200_000, 32);
  const crowd = (await rig.peer('viewers', url, VIEWERS)).child;

  const before = await bytesIntoRedis();
  const fromMs = host.timeMs;
  const { cpu, behindMs } = await watchFor(SPAN_MS, { host, server: child, crowd });
  const { peakMb } = await ask(child, 'usage');
  return [
    [
      'An edge: traffic from the PC to Redis',
      `${fixed(((await bytesIntoRedis()) - before) / (host.timeMs - fromMs), 0)} kB/s`,
    ],
    [
      'An edge with 2,000 viewers',
      `${fixed(cpu * 100, 0)}% of a core; ${fixed(peakMb, 0)} MB; at most ${fixed(behindMs, 0)} ms behind the game`,
    ],
  ];
}
