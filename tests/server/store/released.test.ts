// `released/` holds a data folder as each release wrote it. Those files never change; a new format adds a folder.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startGantry } from '../../support/gantry';

test('what release 0.1.0 stored opens whole', async () => {
  const dataFolder = scratchFolder();
  cpSync(join(import.meta.dirname, 'released/0.1.0'), dataFolder, { recursive: true });
  const { app, url, command, state } = await startGantry({ dataFolder });
  const holds = (channel, shape) =>
    expect.poll(() => app.channels.read(channel), { timeout: 15_000 }).toMatchObject(shape);

  await holds('paths', { track: 'KR1', paths: [{ name: 'Opening', keyCount: 2, durationMs: 5000 }] });
  await holds('positions', [{ name: 'Turn 1', pose: { heading: 90 } }]);
  await holds('trackside', { edited: true, cameras: [{ position: { x: -441 } }] });
  await holds('keys', { 'mixer.cut': 'Numpad0' });
  await holds('look', { theme: 'apex', accent: '#e10600' });
  await holds('director', { style: 'lively' });
  await holds('timingSettings', { classesBy: 'car' });
  await holds('panel', { chat: true });
  expect(await (await fetch(`${url}/api/roster`)).text()).toMatch(/someuser,Åsa Öberg,.*07.*Northlight/);
  expect(await (await fetch(`${url}/api/results.csv?session=3e93bb0a9f0a`)).text()).toContain('21 M.Quiroga');

  await command('source.set', { source: { kind: 'recording', name: '2026-12-20_032317_KR1_race' } });
  await expect.poll(state, { timeout: 15_000 }).toMatchObject({ session: { kind: 'race' }, standings: { length: 24 } });
  expect(app.notices.list).toEqual([]);
});
