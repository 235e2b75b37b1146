import { expect, onTestFinished, test } from 'vitest';
import { KEYS, PUBLIC_STATES, STREAM_ENTRIES } from '../../server/integrations/edge/messages';
import { Publisher } from '../../server/integrations/edge/publisher';
import { Replica } from '../../server/integrations/edge/replica';
import { Subscriber } from '../../server/integrations/edge/subscriber';
import { decodeCarsFrame } from '../../shared/carsFrame';
import { gameAt, startGantry } from '../support/gantry';
import { launchEdge } from '../support/launch';
import { folderWithTrack } from './knownTrack';
import { startRedis } from './redis';
import { RACES, startHost } from './reference';

const SOON = { timeout: 30_000, interval: 100 };
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><rect width="90" height="30"/></svg>';

async function ownRedis(port) {
  const redis = await startRedis(port);
  onTestFinished(redis.kill);
  return redis;
}

async function ownEdge(redisUrl) {
  const edge = await launchEdge(redisUrl);
  onTestFinished(() => edge.stop('SIGKILL'));
  return edge;
}

async function startBroadcast(redisUrl) {
  const host = await startHost(RACES.league());
  onTestFinished(() => host.close());
  const gantry = await startGantry({
    source: gameAt(host.port),
    redisUrl,
    intervalMs: 500,
    dataFolder: folderWithTrack(),
  });
  await expect.poll(() => gantry.app.game.state, SOON).toBeDefined();
  async function runTo(timeMs, speed = Infinity) {
    await host.runTo(timeMs, speed);
    host.pause();
    await expect.poll(async () => (await gantry.state()).session.timeMs, SOON).toBe(timeMs);
  }
  return { ...gantry, runTo };
}

const ROUTES = ['/api/state', '/api/history', '/api/history?sinceMs=200000', '/api/history?id=nobody', '/api/track'];
const answers = ({ url }) => Promise.all(ROUTES.map(async (path) => (await fetch(url + path)).json()));
const agree = (gantry, ...edges) =>
  Promise.all(
    edges.map((edge) =>
      expect.poll(async () => expect(await answers(edge)).toEqual(await answers(gantry)) && true, SOON).toBe(true),
    ),
  );

test('two edges serve the race, and survive Redis being killed and restarted empty', async () => {
  const redis = await ownRedis();
  const early = await ownEdge(redis.url);
  const viewer = early.subscribe(...PUBLIC_STATES, 'cars', 'source', 'notices');
  const gantry = await startBroadcast(redis.url);
  const { file } = await (await fetch(`${gantry.url}/api/look/logo`, { method: 'PUT', body: LOGO })).json();
  await gantry.runTo(3000, 4);
  await gantry.runTo(400_000);
  await agree(gantry, early);
  expect(decodeCarsFrame(viewer.latest.cars).cars.length).toBeGreaterThan(20);
  for (const name of PUBLIC_STATES)
    await expect.poll(() => viewer.latest[name], SOON).toEqual(gantry.app.channels.read(name));
  expect([viewer.all.source, viewer.all.notices]).toEqual([[], []]);

  // Its very first answers, with no polling.
  const late = await ownEdge(redis.url);
  expect(await answers(late)).toEqual(await answers(gantry));
  for (const page of ['/timing', '/overlay', '/']) expect((await fetch(late.url + page)).status).toBe(200);
  const logoAt = async ({ url }) => (await fetch(`${url}/api/look/logos/${file}`)).text();
  expect(await logoAt(late)).toBe(LOGO);

  await redis.kill();
  const frozen = (await early.state()).standings;
  await gantry.runTo(800_000);
  expect((await gantry.state()).standings[0].laps).toBeGreaterThan(frozen[0].laps);
  await expect.poll(() => viewer.latest.link.reason, SOON).toMatch(/not live/);
  await expect.poll(() => late.state(), SOON).toMatchObject({ link: { status: 'down' }, standings: frozen });
  expect(await logoAt(early)).toBe(LOGO);
  expect(gantry.app.notices.list).toMatchObject([{ key: 'redis' }]);

  await ownRedis(redis.port);
  await agree(gantry, early, late);
  await gantry.runTo(900_000);
  await agree(gantry, early, late);
  await expect.poll(() => [viewer.latest.link.status, gantry.app.notices.list], SOON).toEqual(['connected', []]);

  late.child.kill();
  expect(await late.exited).toEqual([0, null]);
  const restarted = await ownEdge(redis.url);
  expect(await answers(restarted)).toEqual(await answers(gantry));
  expect(await logoAt(restarted)).toBe(LOGO);
  expect([early.output(), late.output(), ...gantry.log].join()).not.toMatch(/secret|fault/);

  // One that starts after the broadcast has ended shows the result, and says from the first that it is not live.
  const result = (await gantry.state()).standings;
  await gantry.close();
  await expect.poll(() => viewer.latest.link.status, SOON).toBe('down');
  expect(await (await ownEdge(redis.url)).state()).toMatchObject({ link: { status: 'down' }, standings: result });
}, 600_000);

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
