import { expect, onTestFinished, test } from 'vitest';
import { KEYS, STREAM_ENTRIES } from '../../server/integrations/edge/messages';
import { Publisher } from '../../server/integrations/edge/publisher';
import { Replica } from '../../server/integrations/edge/replica';
import { Subscriber } from '../../server/integrations/edge/subscriber';
import { ownRedis } from './ownRedis';

const SOON = { timeout: 30_000, interval: 100 };

function publish(url) {
  const problems = [];
  const publisher = new Publisher(url, { session: { lap: 0 } }, (problem) => problems.push(problem));
  onTestFinished(() => publisher.close());
  return { problems, lap: (lap) => publisher.set('session', { lap }) };
}

function follow(url) {
  const subscriber = new Subscriber(url);
  onTestFinished(() => subscriber.close());
  return { subscriber, lap: () => subscriber.replica.state.session?.lap };
}

test('each update is sent once however many edges there are, and the stream is capped', async () => {
  const redis = await ownRedis();
  const edges = [follow(redis.url), follow(redis.url), follow(redis.url)];
  const { lap } = publish(redis.url);
  const reach = (value) =>
    expect.poll(() => edges.map((edge) => edge.lap()), { ...SOON, interval: 5 }).toEqual([value, value, value]);
  await reach(0);
  lap(1);
  await reach(1);
  const entries = await redis.command('XRANGE', KEYS.stream, '-', '+');
  expect(entries.filter(([, fields]) => fields.join().includes('"patch"')).length).toBe(1);

  for (let value = 2; value <= STREAM_ENTRIES + 2000; value++) {
    lap(value);
    if (value % 200 === 0) await reach(value);
  }
  expect(await redis.command('XLEN', KEYS.stream)).toBeLessThanOrEqual(STREAM_ENTRIES + 100);
  await expect.poll(follow(redis.url).lap, SOON).toBe(STREAM_ENTRIES + 2000);
});

test('while Redis hangs the updates are dropped, not queued, and the edges end up right', async () => {
  const redis = await ownRedis();
  const edge = follow(redis.url);
  const { lap } = publish(redis.url);
  await expect.poll(edge.lap, SOON).toBe(0);
  redis.child.kill('SIGSTOP');
  for (let value = 1; value <= 5000; value++) lap(value);
  await expect.poll(() => edge.subscriber.stale, SOON).toBe(true);
  redis.child.kill('SIGCONT');
  await expect.poll(edge.lap, SOON).toBe(5000);
  expect(await redis.command('XLEN', KEYS.stream)).toBeLessThan(400);
});

test('an update that an edge misses is made good, and so is a Redis that is emptied', async () => {
  const redis = await ownRedis();
  const edge = follow(redis.url);
  const { lap } = publish(redis.url);
  await expect.poll(edge.lap, SOON).toBe(0);
  const { replica } = edge.subscriber;
  replica.apply = (message) =>
    message.kind === 'patch' ? (delete replica.apply, 'ignored') : Replica.prototype.apply.call(replica, message);
  lap(1);
  await expect.poll(edge.lap, { timeout: 15_000 }).toBe(1);

  await redis.command('FLUSHALL');
  await expect.poll(follow(redis.url).lap, { timeout: 15_000 }).toBe(1);
  lap(2);
  await expect.poll(edge.lap, SOON).toBe(2);
});

test('a wrong password, and a second broadcast on the same Redis, are named', async () => {
  const redis = await ownRedis();
  for (const url of [redis.url.replace('redis-secret', 'wrong'), redis.url.replace(':redis-secret@', '')]) {
    const { problems } = publish(url);
    await expect.poll(() => problems[0], SOON).toMatch(/refused the password/);
  }
  const both = [publish(redis.url), publish(redis.url)];
  await expect.poll(() => both.flatMap(({ problems }) => problems).join(), SOON).toMatch(/Another Gantry/);
});
