import { expect, test } from 'vitest';
import { describeCurve } from '../../../server/integrations/doctor/curve';
import { startGantryOnDemo } from '../../support/demo';

const PATIENT = { timeout: 10_000 };
const findingsOf = ({ app }) =>
  Object.fromEntries(
    app.channels.read('doctor').findings.map(({ subject, verdict, text }) => [subject, `${verdict}: ${text}`]),
  );

test('on a replay it measures the camera and the keys, and puts everything back', async () => {
  const gantry = await startGantryOnDemo({ clock: 'wall', atMs: 30_000 });
  const { app, demo, command } = gantry;
  const { plid } = demo.playback.drivers[3];
  await command('director.mode', { mode: 'assisted' });
  await command('camera.view', { plid, view: 'heli' });
  await command('replay.seek', { timeMs: 60_000, paused: true });

  const running = command('doctor.run');
  await expect.poll(() => app.channels.read('doctor').running, PATIENT).toBe(true);
  expect((await command('doctor.run')).status).toBe(409);
  const { body } = await running;
  expect(findingsOf(gantry)).toMatchObject({
    'Field of view': expect.stringMatching(/^ok.* 2\.0° and 140\.0°/),
    Smoothing: expect.stringMatching(/The camera moves/),
    'Heading wrap': expect.stringMatching(/short way/),
    'Pitch wrap': expect.stringMatching(/short way/),
    'A cut, then a move': 'ok: The cut is made first.',
    'Leaving free view': 'ok: The game reports it at once.',
    'Speed keys': 'ok: F3 went from 1× to 2×. F2 went from 2× to 1×.',
    'Positions at speed': expect.stringMatching(/They follow game time/),
    'Positions in a pause': 'noted: They stop.',
    Rewind: expect.stringMatching(/1 IS_RST, 24 IS_NPL/),
  });
  expect(JSON.stringify(body)).toMatch(/InSim 10.*Speed keys/);
  expect([demo.timeMs, demo.paused, demo.speed]).toEqual([60_000, true, 1]);
  expect(demo.camera).toMatchObject({ mode: 0, view: 1, viewPlid: plid });
  expect(app.channels.read('replay').reviewing).toBe(false);
  expect(app.channels.read('director').mode).toBe('assisted');
}, 60_000);

test('a game with other habits gives other findings, and a live race gets no key presses', async () => {
  const gantry = await startGantryOnDemo({ live: true, camera: { minFov: 10, maxFov: 90, wrap: 'long' } });
  await gantry.command('doctor.run');
  expect(findingsOf(gantry)).toMatchObject({
    'Field of view': expect.stringMatching(/^differs.* 10\.0° and 90\.0°/),
    'Heading wrap': expect.stringMatching(/long way/),
    'Pitch wrap': expect.stringMatching(/long way/),
    Replay: expect.stringMatching(/^skipped/),
  });
  expect(gantry.demo.screen.commands.filter((line) => line.startsWith('/press'))).toEqual([]);
});

test('a cut on the desk calls the check off, and stays on air', async () => {
  const gantry = await startGantryOnDemo({ live: true });
  const { plid } = gantry.demo.playback.drivers[5];
  const running = gantry.command('doctor.run');
  await expect.poll(() => gantry.demo.camera.mode, PATIENT).not.toBe(0);
  await gantry.command('camera.view', { plid, view: 'cockpit' });
  await running;
  await gantry.settle();
  expect(findingsOf(gantry)['Pitch wrap']).toBe('skipped: The camera was taken on the desk.');
  expect(gantry.demo.camera).toMatchObject({ mode: 0, view: 3, viewPlid: plid });
});

test('the cut that calls the check off holds against the automatic director', async () => {
  const gantry = await startGantryOnDemo({ live: true });
  await gantry.command('director.mode', { mode: 'auto' });
  const running = gantry.command('doctor.run');
  await expect.poll(() => gantry.demo.camera.mode, PATIENT).not.toBe(0);
  await gantry.command('camera.view', { plid: gantry.demo.playback.drivers[5].plid, view: 'cockpit' });
  await running;
  expect(gantry.app.channels.read('director')).toMatchObject({ mode: 'auto', holdSeconds: 20 });
});

test.each([
  ['at a steady speed', (time) => time],
  ['easing in and out', (time) => (1 - Math.cos(Math.PI * time)) / 2],
  ['easing out', (time) => Math.sin((Math.PI * time) / 2)],
  ['by a curve of its own', (time) => 1 - Math.exp(-9 * time)],
])('a camera that moves %s is described so', (words, curve) => {
  const samples = Array.from({ length: 20 }, (_, step) => ({ time: step / 20, share: curve(step / 20) }));
  expect(describeCurve(samples)).toContain(`moves ${words} (`);
});
