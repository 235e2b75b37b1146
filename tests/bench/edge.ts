import { RACES } from '../real/reference';
import { ask, cpuDuring, fixed } from './rig';

const VIEWERS = 2000;
const SPAN_MS = 30_000;

/** What a public timing page costs the broadcast PC, and the edge that serves it. */
export async function edge(rig) {
  const redis = await rig.redis().catch((error) => error);
  if (redis instanceof Error) return [['An edge', `not measured: ${redis.message}`]];
  const bytesIntoRedis = async () =>
    Number(/total_net_input_bytes:(\d+)/.exec(await redis.command('INFO', 'stats'))[1]);

  const host = await rig.host(RACES.full());
  await rig.gantry(host, 50, { GANTRY_REDIS_URL: redis.url });
  const { child, url } = await rig.edge(redis.url);
  await host.play(200_000, 32);
  const crowd = (await rig.peer('viewers', url, VIEWERS)).child;
  await host.play(3000);

  await ask(crowd, 'report');
  const before = await bytesIntoRedis();
  const cpu = await cpuDuring(child, () => host.play(SPAN_MS));
  const { longestWaitMs } = await ask(crowd, 'report');
  const { peakMb } = await ask(child, 'usage');
  return [
    ['An edge: traffic from the PC to Redis', `${fixed(((await bytesIntoRedis()) - before) / SPAN_MS, 0)} kB/s`],
    [
      'An edge with 2,000 viewers',
      `${fixed(cpu * 100, 0)}% of a core; ${fixed(peakMb, 0)} MB; longest wait ${fixed(longestWaitMs, 0)} ms`,
    ],
  ];
}
