// It runs the built command, so it is among the tests that come after the build.
import { execFile } from 'node:child_process';
import { expect, test } from '@playwright/test';
import { startDemoGame } from '../support/built';
import { BUILT_COMMAND, launchGantry } from '../support/launch';
import { makeFolder, removeFolder } from '../support/scratch';

const doctor = (...flags) =>
  new Promise((resolve) => {
    execFile(process.execPath, [BUILT_COMMAND, 'doctor', ...flags], (error, out, errors) =>
      resolve({ code: error?.code ?? 0, text: out + errors }),
    );
  });

test('gantry doctor checks the remembered game by itself, and says what to do when there is none', async () => {
  const dataFolder = makeFolder();
  const game = await startDemoGame({ live: true, password: 'letmein' });
  try {
    const gone = await startDemoGame({ clock: 'manual' });
    const { port } = gone;
    await gone.close();
    expect(await doctor('--data', dataFolder)).toEqual({ code: 1, text: expect.stringContaining('doctor --lfs') });
    const gantry = await launchGantry(['--lfs', `127.0.0.1:${game.port}`], { dataFolder });
    await gantry.command('source.set', {
      source: { kind: 'lfs', host: '127.0.0.1', port: game.port },
      password: 'letmein',
    });
    await gantry.stop();

    // Both wait on the clock, so they wait side by side.
    const [{ code, text }, absent] = await Promise.all([
      doctor('--data', dataFolder),
      doctor('--data', dataFolder, '--lfs', `127.0.0.1:${port}`),
    ]);
    expect(code).toBe(0);
    expect(text).toMatch(/Field of view.* 2\.0° and 140\.0°[^]*Camera afterwards +It is as it was/);
    expect(text).not.toMatch(/letmein|127\.0\.0\.1/);
    expect(game.camera.mode).toBe(0);

    expect(absent).toEqual({ code: 1, text: expect.stringContaining(`/insim ${port}`) });
  } finally {
    await game.close();
    removeFolder(dataFolder);
  }
});
