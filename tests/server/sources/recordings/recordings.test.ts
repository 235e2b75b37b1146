import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PacketType } from 'node-insim/packets';
import { expect, test, vi } from 'vitest';
import { eventsOf, readHeader, RecordReader } from '../../../../server/lfs/recording/format';
import { EventMatcher } from '../../../../server/lfs/recording/recordedEvent';
import { startDemo, startGantryOnDemo } from '../../../support/demo';
import { gameAt, scratchFolder, startGantry } from '../../../support/gantry';
import { watchTimers } from '../../../support/timers';

vi.setConfig({ testTimeout: 90_000 });
const PATIENTLY = { timeout: 40_000 };
/** Laps come in packets of their own, so few positions will do. */
const LAPS_ONLY = { intervalMs: 1000 };
/** Both the recording's flush and the first new try after a failure. */
const WRITE_MS = 1000;

const folderOf = ({ dataFolder }) => join(dataFolder, 'recordings');
const listOf = async ({ url }) => (await fetch(`${url}/api/recordings`)).json();
const fileOf = (gantry, { name }) => readFileSync(join(folderOf(gantry), `${name}.gantry`));
const eventsIn = (file) => eventsOf(new RecordReader().read(file.subarray(readHeader(file).size)));
const noticesOf = ({ app }) => app.notices.list.map(({ text }) => text).join('\n');
const lapsOf = async ({ url }) =>
  (await (await fetch(`${url}/api/history`)).json())
    .flatMap(({ laps }) => laps.map(({ driver, lap, lapMs, sectorsMs }) => `${driver} ${lap} ${lapMs} ${sectorsMs}`))
    .sort();

async function importInto({ url }, body) {
  const response = await fetch(`${url}/api/recordings`, { method: 'POST', body });
  return { status: response.status, ...(await response.json()) };
}

async function playToEnd(gantry, name) {
  expect((await gantry.command('source.set', { source: { kind: 'recording', name, speed: 32 } })).status).toBe(200);
  await expect.poll(() => gantry.app.game.status.reason, PATIENTLY).toContain('The recording has ended');
}

test.each([9, 10])('an InSim %i recording, downloaded, torn and imported, plays to the same laps', async (version) => {
  const live = await startGantryOnDemo({ version }, LAPS_ONLY);
  await live.windTo(200_000);
  const laps = await lapsOf(live);
  expect(laps.length).toBeGreaterThan(24);
  await live.play(2000);
  await live.command('source.set', { source: { kind: 'demo' } });
  await expect.poll(() => live.app.channels.read('recordings').writing, PATIENTLY).toBeNull();
  const [{ name }] = await listOf(live);
  const file = Buffer.from(await (await fetch(`${live.url}/api/recordings/${name}`)).arrayBuffer());
  await live.close();

  const other = await startGantry({ source: gameAt(live.demo.port) });
  await playToEnd(other, (await importInto(other, file.subarray(0, -101))).name);
  expect(await lapsOf(other)).toEqual(expect.arrayContaining(laps));
});

test('each session has a file that stands on its own, and the demo and playbacks have none', async () => {
  const gantry = await startGantryOnDemo({ session: 'qualifying' }, LAPS_ONLY);
  await gantry.play(1000);
  gantry.demo.seek(Infinity);
  await gantry.windTo(120_000);
  const laps = await lapsOf(gantry);
  await gantry.command('source.set', { source: { kind: 'demo' } });
  await gantry.app.game.next('positions', 20_000);
  await expect.poll(() => gantry.app.channels.read('recordings').writing, PATIENTLY).toBeNull();
  const list = await listOf(gantry);
  expect(list.map(({ kind }) => kind)).toEqual(['race', 'qualifying']);
  expect(eventsIn(fileOf(gantry, list[0])).slice(0, 2)).toMatchObject([{ type: 'connected' }, { type: 'syncing' }]);

  await playToEnd(gantry, list[0].name);
  expect(laps).not.toEqual([]);
  expect(await lapsOf(gantry)).toEqual(laps);
  expect(await listOf(gantry)).toEqual(list);
});

test('no password, chat or address reaches the disk', async () => {
  const gantry = await startGantryOnDemo({ password: 'hunter2secret' }, { gamePassword: 'hunter2secret' });
  const typed = gantry.app.game.next('typed', 10_000);
  gantry.demo.screen.typeO('private words');
  expect((await typed).text).toBe('private words');
  await gantry.play(1000);
  await gantry.close();
  const files = readdirSync(folderOf(gantry));
  expect(files).toHaveLength(2);
  for (const name of files) expect(readFileSync(join(folderOf(gantry), name), 'latin1')).not.toMatch(/hunter2|private/);

  const matcher = new EventMatcher();
  for (const type of ['ISP_NCI', 'ISP_MSO', 'ISP_III', 'ISP_ACR', 'ISP_IPB', 'ISP_BTT', 'ISP_ISI']) {
    matcher.packet(Buffer.from([1, PacketType[type], 0, 0]));
    expect(matcher.event({ type: 'typed', text: '' })).toBeUndefined();
  }
});

test('one long session stays under the cap, and its last part still has every lap', async () => {
  const gantry = await startGantryOnDemo({}, { intervalMs: 10 });
  await gantry.command('recordings.configure', { maxMegabytes: 10 });
  // A set is 680 bytes, so this makes 10.4 MB.
  await gantry.play(153_000);
  const laps = await lapsOf(gantry);
  await gantry.close();
  const sizes = readdirSync(folderOf(gantry)).filter((name) => name.endsWith('.gantry'));
  expect(sizes.reduce((sum, name) => sum + statSync(join(folderOf(gantry), name)).size, 0)).toBeLessThan(10_000_000);

  const later = await startGantry({ dataFolder: gantry.dataFolder });
  const list = await listOf(later);
  expect(list.at(-1).part).toBeGreaterThan(1);
  await playToEnd(later, list[0].name);
  expect(await lapsOf(later)).toEqual(laps);
});

test('a folder that cannot be written only raises a notice, and the whole session is recorded once it can', async () => {
  const skipWait = watchTimers();
  const dataFolder = scratchFolder();
  writeFileSync(folderOf({ dataFolder }), 'in the way');
  const gantry = await startGantryOnDemo({}, { dataFolder, ...LAPS_ONLY });
  await gantry.windTo(120_000);
  await expect.poll(() => noticesOf(gantry), PATIENTLY).toContain('not being recorded');
  const laps = await lapsOf(gantry);
  expect(laps).not.toEqual([]);

  rmSync(folderOf(gantry));
  await expect.poll(() => (skipWait(WRITE_MS), noticesOf(gantry)), PATIENTLY).toBe('');
  const [recording, ...others] = await listOf(gantry);
  expect([recording.part, others]).toEqual([1, []]);
  expect(eventsIn(fileOf(gantry, recording)).filter(({ type }) => type === 'lap')).toHaveLength(laps.length);
});

test('the laps come back after a restart with a torn journal, and after a visit to the demo', async () => {
  const first = await startGantryOnDemo({}, LAPS_ONLY);
  await first.windTo(200_000);
  const laps = await lapsOf(first);
  await first.close();
  appendFileSync(join(folderOf(first), 'session.journal'), Buffer.from([5, PacketType.ISP_LAP, 0, 1, 9]));

  const source = gameAt(first.demo.port);
  const second = await startGantry({ dataFolder: first.dataFolder, source });
  await expect.poll(() => lapsOf(second), PATIENTLY).toEqual(laps);
  await second.command('source.set', { source: { kind: 'demo' } });
  await expect.poll(() => second.app.game.connected, PATIENTLY).toBe(true);
  expect(await lapsOf(second)).not.toEqual(laps);
  await second.command('source.set', { source });
  await expect.poll(() => lapsOf(second), PATIENTLY).toEqual(laps);
});

test('a journal that cannot be written leaves the recording whole, and is written again once it can be', async () => {
  const skipWait = watchTimers();
  const live = await startGantryOnDemo({}, LAPS_ONLY);
  const path = join(folderOf(live), 'session.journal');
  const lapsIn = (file) => eventsIn(file).filter(({ type }) => type === 'lap').length;
  await live.play(2000);
  await expect.poll(() => readdirSync(folderOf(live)), PATIENTLY).toContain('session.journal');
  // Nothing can replace a folder, just as nothing can replace a file that Windows holds.
  rmSync(path);
  mkdirSync(path);
  await expect.poll(() => live.play(500).then(() => noticesOf(live)), PATIENTLY).toContain('The recording goes on');
  await live.windTo(live.demo.timeMs + 120_000);
  const laps = (await lapsOf(live)).length;
  const [recording] = await listOf(live);
  await expect.poll(() => (skipWait(WRITE_MS), lapsIn(fileOf(live, recording))), PATIENTLY).toBe(laps);

  rmSync(path, { recursive: true });
  await expect.poll(() => live.play(0).then(() => noticesOf(live)), PATIENTLY).toBe('');
  expect([laps > 0, lapsIn(readFileSync(path)), (await listOf(live)).length]).toEqual([true, laps, 1]);
});

test('a damaged journal is set aside with a message', async () => {
  const first = await startGantryOnDemo();
  await first.close();
  writeFileSync(join(folderOf(first), 'session.journal'), 'rubbish');
  const second = await startGantry({ dataFolder: first.dataFolder, source: gameAt((await startDemo()).port) });
  const [aside] = /session\.journal\.damaged-\d+/.exec(noticesOf(second));
  expect(readFileSync(join(folderOf(first), aside), 'utf8')).toBe('rubbish');
});

test('what is not a sound recording is refused with the cause, and only listed names are served', async () => {
  const first = await startGantryOnDemo();
  await first.play(2000);
  await first.close();
  const gantry = await startGantry({ dataFolder: first.dataFolder });
  const [recording] = await listOf(gantry);
  const file = fileOf(gantry, recording);
  const refusal = async (body) => (await importInto(gantry, body)).error;
  expect(await refusal('LFSMPR')).toContain('not a Gantry recording');
  expect(await refusal('Gantry recording 4\n{}\n')).toContain('newer Gantry');
  expect(await refusal('Gantry recording 1\n{"track":1}\n')).toContain('damaged at its start');
  expect(await refusal(file.subarray(0, readHeader(file).size))).toContain("game's version");
  expect(await refusal(Buffer.from(file).fill(0xff, 5000, 7000))).toContain('damaged at byte');
  expect(
    await refusal(Buffer.concat([Buffer.from('Gantry recording 2'), file.subarray(18), Buffer.alloc(4096)])),
  ).toBeUndefined();

  expect((await fetch(`${gantry.url}/api/recordings/nothing`)).status).toBe(404);
  expect((await gantry.command('source.set', { source: { kind: 'recording', name: 'nothing' } })).status).toBe(404);
  await gantry.command('recordings.delete', { name: recording.name });
  expect(await listOf(gantry)).toMatchObject([{ imported: true, bytes: file.length }]);
});
