import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { redisUrlFrom } from '../../../server/cli/flags';
import { Replica } from '../../../server/integrations/edge/replica';
import { startEdge } from '../../../server/integrations/edge/edge';
import { COMMANDS } from '../../../shared/protocol';
import { clientOf } from '../../support/client';
import { freePort, startFakeGame } from '../../support/fakeGame';
import { gameAt, startGantry } from '../../support/gantry';

const whole = (run, serial, state) => ({
  kind: 'whole',
  run,
  serial,
  packed: gzipSync(JSON.stringify(state)).toString('base64'),
});
const lap = (run, serial, value) => ({ kind: 'patch', run, serial, topic: 'session', patch: { lap: value } });

test('after a missed update nothing is applied until a whole state comes', () => {
  const replica = new Replica();
  const apply = (message) => [replica.apply(message), replica.state.session?.lap];
  expect(apply(lap('a', 4, 9))).toEqual(['ignored', undefined]);
  expect(apply(whole('a', 5, { session: { lap: 1 } }))).toEqual(['applied', 1]);
  expect(apply(lap('a', 6, 2))).toEqual(['applied', 2]);
  expect(apply(whole('a', 5, { session: { lap: 1 } }))).toEqual(['ignored', 2]);
  expect(apply(lap('b', 7, 9))).toEqual(['ignored', 2]);
  expect(apply(lap('a', 8, 4))).toEqual(['missed', 2]);
  expect(apply(lap('a', 9, 5))).toEqual(['ignored', 2]);
  expect(apply(whole('a', 10, { session: { lap: 5 } }))).toEqual(['applied', 5]);
  expect(apply(whole('b', 1, { session: { lap: 0 } }))).toEqual(['applied', 0]);
});

test('a Redis URL comes from the flag or the environment, and a bad one is refused without being quoted', () => {
  expect(redisUrlFrom(undefined, {})).toBeUndefined();
  expect(redisUrlFrom(undefined, { GANTRY_REDIS_URL: 'rediss://u:p%2F@127.0.0.1/2' })).toBe(
    'rediss://u:p%2F@127.0.0.1/2',
  );
  expect(redisUrlFrom('redis://127.0.0.1', { GANTRY_REDIS_URL: 'x' })).toBe('redis://127.0.0.1');
  for (const bad of ['', 'http://:secret@127.0.0.1', 'redis://:sec/secret@127.0.0.1', 'redis://:secret%@127.0.0.1']) {
    expect(() => redisUrlFrom(bad, {})).toThrow(/^The Redis URL must look like(?!.*secret)/);
  }
});

test('without Redis the broadcast runs and says so once, and an edge tells its viewers and takes no command', async () => {
  const redisUrl = `redis://:secret@127.0.0.1:${await freePort()}`;
  const gantry = await startGantry({ source: gameAt((await startFakeGame()).port), redisUrl });
  await expect.poll(async () => (await gantry.state()).link.status, { timeout: 15_000 }).toBe('connected');
  await expect
    .poll(() => gantry.log.filter((line) => /Redis is not answering/.test(line)).length, { timeout: 15_000 })
    .toBe(1);

  const log = [];
  const edge = await startEdge({
    redisUrl,
    host: '127.0.0.1',
    port: 0,
    publicNames: [],
    log: (line) => log.push(line),
  });
  onTestFinished(edge.close);
  const viewer = clientOf(`http://127.0.0.1:${edge.port}`);
  expect(await viewer.state()).toMatchObject({
    link: { status: 'down', reason: expect.stringMatching(/not started/) },
    standings: [],
  });
  for (const [name, { example }] of Object.entries(COMMANDS))
    expect((await viewer.command(name, example)).status).toBe(403);
  for (const path of ['/editor', '/desk/index.html', '/api/roster'])
    expect((await fetch(viewer.url + path)).status).toBe(404);
  expect([...log, ...gantry.log].join()).not.toContain('secret');
});
