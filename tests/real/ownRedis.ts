import { onTestFinished } from 'vitest';
import { startRedis } from './redis';

/** For Vitest: a Redis that is killed when the test ends. */
export async function ownRedis(port) {
  const redis = await startRedis(port);
  onTestFinished(redis.kill);
  return redis;
}
