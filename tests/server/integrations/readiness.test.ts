import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { io } from 'socket.io-client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { addInSimLine } from '../../../server/integrations/readiness/autoexec';
import { readHeader } from '../../../server/lfs/recording/format';
import { startDemo } from '../../support/demo';
import { gameAt, scratchFolder, startGantry } from '../../support/gantry';

function install(script) {
  const folder = scratchFolder();
  const path = join(folder, 'data', 'script', 'autoexec.lfs');
  mkdirSync(join(path, '..'), { recursive: true });
  if (script !== undefined) writeFileSync(path, script, 'latin1');
  return { folder, read: () => readFileSync(path, 'latin1') };
}

describe('autoexec.lfs', () => {
  test.each([
    [undefined, '/insim 29999\r\n'],
    ['// caf\xe9\r\n/echo hi', '// caf\xe9\r\n/echo hi\r\n/insim 29999\r\n'],
    ['// /insim 29999\n', '// /insim 29999\n/insim 29999\n'],
    ['/insim 0\n', '/insim 0\n/insim 29999\n'],
    ['\xef\xbb\xbf/InSim=29999', '\xef\xbb\xbf/InSim=29999'],
  ])('%j becomes %j', async (before, after) => {
    const { folder, read } = install(before);
    await addInSimLine(folder, 29999);
    expect(read()).toBe(after);
  });

  test.each([
    ['/insim 30000\r\n', /already opens port 30000/],
    ['\xff\xfe/\0e\0', /not plain text/],
  ])('%j is refused and left alone', async (before, cause) => {
    const { folder, read } = install(before);
    await expect(addInSimLine(folder, 29999)).rejects.toThrow(cause);
    expect(read()).toBe(before);
  });

  test("a folder that is not the game's is refused", async () => {
    await expect(addInSimLine(scratchFolder(), 29999)).rejects.toThrow(/no data\/script folder/);
  });
});

test('only an overlay page in OBS counts as the overlay in OBS', async () => {
  const { url } = await startGantry();
  const inObs = async () => (await (await fetch(`${url}/api/readiness`)).json()).overlayInObs;
  async function open(page, agent) {
    const socket = io(url, { transports: ['websocket'], auth: { page }, extraHeaders: { 'user-agent': agent } });
    onTestFinished(() => void socket.close());
    await new Promise((resolve) => socket.once('connect', resolve));
    return socket;
  }
  await Promise.all([open('desk', 'Chrome/103.0 OBS/29.1.3'), open('overlay', 'Chrome/130.0')]);
  expect(await inObs()).toBe(false);
  const source = await open('overlay', 'Chrome/103.0 OBS/29.1.3');
  expect(await inObs()).toBe(true);
  source.close();
  await expect.poll(inObs).toBe(false);
});

test("the checklist names the session's drivers whom the roster lacks, whatever the case of a user name", async () => {
  const demo = await startDemo();
  const { url, command, state } = await startGantry();
  await command('source.set', { source: gameAt(demo.port) });
  const lacking = async () => (await (await fetch(`${url}/api/readiness`)).json()).notInRoster;
  await expect.poll(lacking, { timeout: 15_000 }).toHaveLength(24);

  const [first, ...others] = (await state()).standings;
  const body = ['username', ...others.map(({ userName }) => userName.toUpperCase())].join('\n');
  await fetch(`${url}/api/roster`, { method: 'PUT', body });
  expect(await lacking()).toEqual([first.name.replace(/^\d+ /, '')]);
});

test('a bug report has the versions, the log and the recording, and no password or token', async () => {
  const [password, token] = ['admin-word', 'a-long-secret-token'];
  const demo = await startDemo({ password, clock: 'wall' });
  const { app, url, dataFolder, log, command } = await startGantry({ token });
  await command('source.set', { source: gameAt(demo.port), password });
  const recording = () => app.channels.read('recordings').list[0];
  await expect.poll(() => recording()?.bytes, { timeout: 15_000 }).toBeGreaterThan(0);
  writeFileSync(join(dataFolder, 'gantry.log'), log.join('\n'));

  expect((await fetch(`${url}/api/bug-report.zip`)).status).toBe(401);
  const reply = await fetch(`${url}/api/bug-report.zip`, { headers: { authorization: `Bearer ${token}` } });
  const files = unzipSync(new Uint8Array(await reply.arrayBuffer()));
  const recorded = `${recording().name}.gantry`;
  expect(Object.keys(files)).toEqual(['about.txt', 'doctor.txt', 'gantry.log', recorded]);
  expect(strFromU8(files['about.txt'])).toMatch(/^Gantry \d.*\nNode \d.*\nSource: lfs, connected/);
  expect(strFromU8(files['gantry.log'])).toContain('Connected to LFS');
  expect(readHeader(Buffer.from(files[recorded])).size).toBeGreaterThan(0);
  expect(Object.values(files).map((file) => strFromU8(file, true))).not.toContainEqual(
    expect.stringMatching(`${password}|${token}`),
  );
});
