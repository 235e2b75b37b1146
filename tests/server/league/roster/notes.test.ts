import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PUBLIC_STATES } from '../../../../server/integrations/edge/messages';
import { Routes } from '../../../../server/web/routes';
import { CHANNELS } from '../../../../shared/protocol';
import { clientOf } from '../../../support/client';
import { startGantryOnDemo } from '../../../support/demo';
import { scratchFolder } from '../../../support/gantry';
import { rosterEntry } from '../../../support/racing';

const SECRET = 'Keeps-a-tortoise';
const token = 'a-long-secret-token';
const SOON = { timeout: 15_000 };

test("a version 2 roster takes notes, which reach the crew's channel and routes and nothing else", async () => {
  const added = vi.spyOn(Routes.prototype, 'get');
  onTestFinished(() => added.mockRestore());
  const dataFolder = scratchFolder();
  const older = [rosterEntry('marshal', { role: 'official' })];
  writeFileSync(join(dataFolder, 'roster.json'), JSON.stringify({ version: 2, data: older }));
  const gantry = await startGantryOnDemo({}, { token, dataFolder, intervalMs: 1000 });
  const { app, url, command, log } = gantry;
  const viewer = clientOf(url);
  onTestFinished(viewer.disconnect);
  const outside = viewer.subscribe(...Object.keys(CHANNELS));
  const crew = gantry.subscribe('driverNotes');

  const [first, second] = (await gantry.state()).standings;
  await command('roster.set', { userName: first.userName, cells: { name: 'Noted', notes: `${SECRET}\nTwo lines` } });
  expect((await command('roster.set', { userName: 'x', cells: { notes: SECRET.repeat(200) } })).status).toBe(400);
  await gantry.windTo(100_000);
  await gantry.play(10_000);
  await command('camera.view', { plid: second.plid, view: 'tv' });
  await expect.poll(() => crew.latest.driverNotes?.notes, SOON).toBeNull();
  await command('camera.view', { plid: first.plid, view: 'tv' });
  await expect.poll(() => crew.latest.driverNotes, SOON).toEqual({ driver: 'Noted', notes: `${SECRET}\nTwo lines` });

  await expect.poll(() => JSON.stringify(outside.latest.timing), SOON).toContain('Noted');
  expect(JSON.stringify(outside.all)).not.toContain(SECRET);
  const holding = Object.keys(CHANNELS).filter((name) => JSON.stringify(app.channels.read(name))?.includes(SECRET));
  expect(holding).toEqual(['driverNotes']);
  expect(PUBLIC_STATES).not.toContain('driverNotes');

  writeFileSync(join(dataFolder, 'gantry.log'), log.join('\n'));
  async function textAt(path, headers) {
    const reply = await fetch(url + path, { headers });
    const bytes = new Uint8Array(await reply.arrayBuffer());
    const files = reply.headers.get('content-type') === 'application/zip' ? Object.values(unzipSync(bytes)) : [bytes];
    return files.map((file) => strFromU8(file, true)).join();
  }
  async function routesWith(text, headers = {}) {
    const paths = [...new Set(added.mock.calls.map(([path]) => path))];
    const texts = await Promise.all(paths.map((path) => textAt(path, headers)));
    return paths.filter((_, index) => texts[index].includes(text));
  }
  const asCrew = { authorization: `Bearer ${token}` };
  expect(await routesWith('Noted')).toEqual(expect.arrayContaining(['/api/state', '/api/results.csv']));
  expect(await routesWith('Connected to LFS', asCrew)).toContain('/api/bug-report.zip');
  expect(await routesWith(SECRET)).toEqual([]);
  expect(await routesWith(SECRET, asCrew)).toEqual(['/api/roster', '/api/roster.json']);

  await gantry.close();
  const files = readdirSync(dataFolder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const filesWith = (text) =>
    files.filter(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(text));
  expect(filesWith('Noted').some(({ parentPath }) => parentPath.endsWith('results'))).toBe(true);
  expect(filesWith(SECRET).filter(({ name }) => !name.startsWith('roster.json'))).toEqual([]);
  const stored = JSON.parse(readFileSync(join(dataFolder, 'roster.json'), 'utf8'));
  expect(stored).toMatchObject({ version: 3, data: [...older, { name: 'Noted' }] });
});
