import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { KEYS, PUBLIC_STATES } from '../../server/integrations/edge/messages';
import { decodeCarsFrame } from '../../shared/carsFrame';
import { gameAt, startGantry } from '../support/gantry';
import { launchEdge } from '../support/launch';
import { describePhoto, phonePhoto } from '../support/photos';
import { folderWithTrack } from './knownTrack';
import { ownRedis } from './ownRedis';
import { RACES, startHost } from './reference';

const SOON = { timeout: 30_000, interval: 100 };
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><rect width="90" height="30"/></svg>';
const UPRIGHT = '540×720 blue red white green';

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

test("an edge has the talking points, and neither it nor Redis has the crew's notes", async () => {
  const redis = await ownRedis();
  const edge = await ownEdge(redis.url);
  const viewer = edge.subscribe(...PUBLIC_STATES, 'driverNotes');
  const gantry = await startBroadcast(redis.url);
  await gantry.command('roster.set', { userName: 'driver1', cells: { name: 'Noted', notes: 'Keeps-a-tortoise' } });
  await gantry.runTo(400_000);
  const { plid } = (await gantry.state()).standings.find(({ name }) => name === 'Noted');
  await gantry.command('camera.view', { plid, view: 'tv' });
  const crew = gantry.subscribe('driverNotes');
  await expect.poll(() => crew.latest.driverNotes?.notes, SOON).toBe('Keeps-a-tortoise');
  await agree(gantry, edge);
  await expect.poll(() => viewer.latest.talkingPoints?.length, SOON).toBeGreaterThan(0);
  await expect.poll(() => viewer.latest.graphics.subject, SOON).toBe(gantry.app.engine.graphics.state.subject);

  const entries = await redis.command('XRANGE', KEYS.stream, '-', '+');
  const messages = entries.map(([, [, text]]) => JSON.parse(text));
  const unpacked = messages.map((one) => (one.packed ? String(gunzipSync(Buffer.from(one.packed, 'base64'))) : one));
  expect(Object.values(KEYS)).toEqual(expect.arrayContaining(await redis.command('KEYS', '*')));
  for (const seen of [unpacked, viewer.all, await answers(edge)]) {
    expect(JSON.stringify(seen)).toContain('Noted');
    expect(JSON.stringify(seen)).not.toContain('tortoise');
  }
});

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

  const driver = (await (await fetch(`${gantry.url}/api/images`)).json())[0].name;
  const asked = `${gantry.url}/api/images?${new URLSearchParams({ driver })}`;
  const photo = await (await fetch(asked, { method: 'PUT', body: phonePhoto(4032, 3024, 6) })).json();
  const photoAt = async ({ url }) => describePhoto(await (await fetch(`${url}/api/look/logos/${photo.file}`)).bytes());
  await expect.poll(() => viewer.latest.images, SOON).toMatchObject([{ file: photo.file }]);
  expect(await photoAt(early)).toBe(UPRIGHT);

  // Its very first answers, with no polling.
  const late = await ownEdge(redis.url);
  expect(await answers(late)).toEqual(await answers(gantry));
  for (const page of ['/timing', '/overlay', '/']) expect((await fetch(late.url + page)).status).toBe(200);
  const logoAt = async ({ url }) => (await fetch(`${url}/api/look/logos/${file}`)).text();
  expect(await logoAt(late)).toBe(LOGO);
  expect(await photoAt(late)).toBe(UPRIGHT);

  await redis.kill();
  const frozen = (await early.state()).standings;
  await gantry.runTo(800_000);
  expect((await gantry.state()).standings[0].laps).toBeGreaterThan(frozen[0].laps);
  await expect.poll(() => viewer.latest.link.reason, SOON).toMatch(/not live/);
  await expect.poll(() => late.state(), SOON).toMatchObject({ link: { status: 'down' }, standings: frozen });
  expect(await logoAt(early)).toBe(LOGO);
  expect(await photoAt(early)).toBe(UPRIGHT);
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
