import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startDemo, startGantryOnDemo } from '../../../support/demo';
import { gameAt, scratchFolder, startGantry } from '../../../support/gantry';

const ISS_SHIFTU_NO_OPT = 64;
const HIDDEN = ['/hidetext yes', '/showmouse no', true];
const SHOWN = ['/hidetext no', '/showmouse yes', false];

const expectDisplay = (demo, expected) =>
  expect
    .poll(() => [...demo.screen.commands.slice(-2), (demo.switches & ISS_SHIFTU_NO_OPT) !== 0], { timeout: 10_000 })
    .toEqual(expected);

async function cleaned() {
  const gantry = await startGantryOnDemo();
  await gantry.command('mixer.clean');
  await expectDisplay(gantry.demo, HIDDEN);
  return gantry;
}

test('a game whose display was never hidden is left alone', async () => {
  const { demo, command, settle } = await startGantryOnDemo();
  await command('mixer.clean', { on: false });
  await settle();
  expect(demo.screen.commands).toEqual([]);
});

test('switching off puts the display back', async () => {
  const { demo, command } = await cleaned();
  await command('mixer.clean');
  await expectDisplay(demo, SHOWN);
});

test('exiting puts the display back, and the next start leaves it', async () => {
  const { demo, close, dataFolder } = await cleaned();
  await close();
  await expectDisplay(demo, SHOWN);
  const { app } = await startGantry({ source: gameAt(demo.port), dataFolder });
  expect(app.channels.read('mixer').clean).toBe(false);
});

test('a game that has restarted is cleaned again', async () => {
  const { demo } = await cleaned();
  const { port } = demo;
  await demo.close();
  await expectDisplay(await startDemo({ port }), HIDDEN);
});

test('switching off while the link is down is made good when it returns', async () => {
  const { demo, command, app } = await cleaned();
  const { port } = demo;
  await demo.close();
  await expect.poll(() => app.game.connected).toBe(false);
  await command('mixer.clean', { on: false });
  await expectDisplay(await startDemo({ port }), SHOWN);
});

test('a change of source puts the old game back and cleans the new one', async () => {
  const { demo, command } = await cleaned();
  const other = await startDemo();
  await command('source.set', { source: gameAt(other.port) });
  await expectDisplay(demo, SHOWN);
  await expectDisplay(other, HIDDEN);
});

test('after a crash the switch is still on, so the display can be put back', async () => {
  const { demo, app, dataFolder } = await cleaned();
  await app.store.flush();
  const leftBehind = scratchFolder();
  cpSync(dataFolder, leftBehind, { recursive: true });
  const { command } = await startGantry({ source: gameAt(demo.port), dataFolder: leftBehind });
  await command('mixer.clean');
  await expectDisplay(demo, SHOWN);
});
