import { expect, test } from 'vitest';
import { startGantryOnDemo } from '../../../support/demo';
import { startGantry } from '../../../support/gantry';

const stateOf = (gantry) => gantry.app.channels.read('graphics');

test('the switches, a caption and a countdown outlive a restart', async () => {
  const first = await startGantry();
  await first.command('graphics.set', { graphic: 'tower', mode: 'off' });
  await first.command('graphics.tower', { mode: 'next', byClass: true });
  await first.command('graphics.lowerThird', { title: 'Welcome' });
  await first.command('graphics.countdown', { seconds: 3600 });
  await first.close();
  const state = stateOf(await startGantry({ dataFolder: first.dataFolder }));
  expect(state).toMatchObject({ modes: { tower: 'off' }, tower: { mode: 'gap', byClass: true } });
  expect(state.showing).toEqual(expect.arrayContaining(['lower-third', 'countdown']));
  expect(state.countdown.seconds).toBeGreaterThan(3500);
});

test('a timed caption and a countdown end while the game stands still, and the next caption stays up', async () => {
  const gantry = await startGantryOnDemo();
  const { all } = gantry.subscribe('graphics');
  await expect.poll(() => all.graphics.length).toBeGreaterThan(0);
  await gantry.command('graphics.lowerThird', { title: 'Welcome', seconds: 2 });
  await gantry.command('graphics.countdown', { seconds: 2 });
  const captions = ({ showing }) => showing.filter((name) => ['lower-third', 'countdown'].includes(name));
  await expect.poll(() => new Set(all.graphics.flatMap(captions)).size, { timeout: 10_000 }).toBe(2);
  await expect.poll(() => captions(stateOf(gantry)), { timeout: 10_000 }).toEqual([]);
  await gantry.command('graphics.lowerThird', { title: 'Stays' });
  expect(stateOf(gantry).modes['lower-third']).toBe('on');
});

test('in qualifying the lap on air gets a live delta, and then its finished time', async () => {
  const gantry = await startGantryOnDemo({ session: 'qualifying', atMs: 0 }, { intervalMs: 1000 });
  const { channels } = gantry.app;
  const seen = { delta: false, done: false };
  for (let second = 0; second < 300 && !(seen.delta && seen.done); second += 2) {
    await gantry.play(2000);
    const { showing, subject, qualifying } = stateOf(gantry);
    if (!showing.includes('qualifying')) continue;
    seen.delta ||= channels.read('timing').find(({ id }) => id === subject).deltaMs !== null;
    seen.done ||= qualifying.done?.sectors.every(Boolean) === true;
  }
  expect(seen).toEqual({ delta: true, done: true });
}, 120_000);

test('the graphics follow the shot, and step aside for a replay from outside the game', async () => {
  const gantry = await startGantryOnDemo({ atMs: 60_000 });
  await gantry.play(1000);
  const car = (await gantry.state()).standings[4];
  await gantry.command('camera.view', { plid: car.plid, view: 'follow' });
  await gantry.play(500);
  expect(stateOf(gantry).subject).toBe(car.id);

  await gantry.command('graphics.replay', { active: true });
  expect(stateOf(gantry).showing).toEqual(['replay']);
  await gantry.command('graphics.replay', { active: false });
  await gantry.command('camera.move', { position: { x: 0, y: 0, z: 50 }, heading: 0, pitch: 0, fov: 60 });
  await gantry.play(500);
  expect(stateOf(gantry).showing).toEqual(['tower', 'session']);
});
