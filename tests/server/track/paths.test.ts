import { expect, test } from 'vitest';
import { startGantry } from '../../support/gantry';
import { key } from '../../support/cameraPaths';

const keys = [key(0), key(2000, 10)];

async function onTrack(options = {}) {
  const gantry = await startGantry(options);
  const { latest } = gantry.subscribe('paths');
  await expect.poll(() => latest.paths?.track, { timeout: 15_000 }).toBeTruthy();
  const read = async (query) => (await fetch(`${gantry.url}/api/path?${new URLSearchParams(query)}`)).json();
  return { ...gantry, latest, read, names: () => latest.paths.paths.map(({ name }) => name) };
}

test('a saved path is listed without its keys, is there after a restart, and belongs to its track', async () => {
  const first = await onTrack();
  expect((await first.command('path.save', { name: '../Départ', keys })).status).toBe(200);
  await first.command('path.save', { name: 'Elsewhere', keys, track: 'BL1' });
  await first.close();

  const { latest, read } = await onTrack({ dataFolder: first.dataFolder });
  expect(latest.paths.paths).toEqual([
    {
      name: '../Départ',
      keyCount: 2,
      durationMs: 2000,
      loop: false,
      needsCar: false,
      replayAtMs: null,
      revision: expect.any(Number),
    },
  ]);
  expect(await read({ name: '../Départ' })).toMatchObject({ keys, anchor: 'world' });
  expect(await read({ name: 'Elsewhere', track: 'bl1' })).toMatchObject({ keys });
  expect((await read({ name: 'Elsewhere' })).error).toContain('no path called "Elsewhere"');
});

test('saving replaces, renaming never does, and deleting says when there is nothing to delete', async () => {
  const { command, names } = await onTrack();
  for (const name of ['A', 'B', 'A']) await command('path.save', { name, keys });
  expect((await command('path.rename', { name: 'A', to: 'B' })).status).toBe(409);
  await command('path.rename', { name: 'A', to: 'C' });
  await expect.poll(names).toEqual(['C', 'B']);
  await command('path.delete', { name: 'B' });
  expect((await command('path.delete', { name: 'B' })).status).toBe(404);
  expect((await command('path.delete', { name: 'B', ifPresent: true })).status).toBe(200);
  await expect.poll(names).toEqual(['C']);
});

test('1,000 keys are taken; more, none, or keys out of order are refused with the cause', async () => {
  const { command } = await onTrack();
  const many = Array.from({ length: 1001 }, (_, index) => key(index * 10, index / 7));
  expect((await command('path.save', { name: 'Long', keys: many.slice(1) })).status).toBe(200);
  for (const [bad, cause] of [
    [many, '1,000 keys'],
    [[], 'at least one key'],
    [[key(5), key(5)], 'keys.1.timeMs'],
  ]) {
    expect(await command('path.save', { name: 'Bad', keys: bad })).toEqual({
      status: 400,
      body: { error: expect.stringContaining(cause) },
    });
  }
});
