import { expect, test } from 'vitest';
import { startDemo, startGantryOnDemo } from '../../../support/demo';
import { gameAt, startGantry } from '../../../support/gantry';
import { startReplay } from '../../../support/replay';

test('assisted only suggests, auto cuts and says why, and a manual cut holds it off for 20 s', async () => {
  const gantry = await startGantryOnDemo({ atMs: 60_000 }, { intervalMs: 500 });
  const read = (name) => gantry.app.channels.read(name);
  expect((await gantry.command('director.suggestion', { rank: 1 })).status).toBe(409);

  await gantry.command('director.mode', { mode: 'assisted' });
  await gantry.play(5000);
  const [, second] = read('director').suggestions;
  expect(read('programme').by).toBe('game');
  await gantry.command('director.suggestion', { rank: 2 });
  expect(read('programme')).toMatchObject({ by: 'operator', shot: { plid: second.plid }, reason: second.reason });

  await gantry.command('director.mode', { mode: 'auto' });
  await gantry.play(1000);
  expect(read('programme')).toMatchObject({ by: 'director', reason: expect.stringMatching(/\w/) });

  const [{ plid: last }, { plid: other }] = read('standings').toReversed();
  await gantry.command('director.lock', { plid: other });
  await gantry.command('camera.view', { plid: last, view: 'cockpit' });
  await gantry.play(19_000);
  expect([read('viewed').plid, read('director').holdSeconds]).toEqual([last, 1]);
  await gantry.play(2000);
  await expect.poll(() => read('viewed').plid).toBe(other);
  expect((await gantry.command('director.prefer', { plid: 254, preference: 'ignore' })).status).toBe(404);
});

test("a source that sends no cars does not keep the last one's suggestions", async () => {
  const { app, command, play } = await startGantryOnDemo({ atMs: 60_000 });
  const suggestions = () => app.channels.read('director').suggestions;
  await command('director.mode', { mode: 'assisted' });
  await play(1000);
  expect(suggestions()).not.toEqual([]);
  const locked = await startDemo({ password: 'unknown' });
  await command('source.set', { source: gameAt(locked.port) });
  expect(suggestions()).toEqual([]);
});

test('the mode and the style survive a restart', async () => {
  const first = await startGantry();
  await first.command('director.mode', { mode: 'assisted' });
  await first.command('director.style', { style: 'lively' });
  await first.close();
  const { app } = await startGantry({ dataFolder: first.dataFolder });
  expect(app.channels.read('director')).toMatchObject({ mode: 'assisted', style: 'lively' });
});

test('returning from a review gives the picture back to the director at once', async () => {
  const { app, command, run, play } = await startReplay({ atMs: 90_000 });
  const read = (name) => app.channels.read(name);
  await command('director.mode', { mode: 'auto' });
  await play(2000);
  await run('mark', { timeMs: 200_000 });
  await run('toMark', { direction: 'next' });
  await command('camera.view', { plid: read('standings').at(-1).plid, view: 'cockpit' });
  expect(read('director').holdSeconds).toBe(20);
  await run('return');
  expect([read('programme').by, read('director').holdSeconds]).toEqual(['director', 0]);
});
