import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, readFileSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LOG_FILES, MAX_LOG_BYTES, openLog } from '../../../server/cli/log';
import { clientOf } from '../../support/client';
import { BUILT_COMMAND } from '../../support/launch';
import { scratchFolder } from '../../support/scratchFolder';

test('the log file is capped, and keeps the latest lines with their time', async () => {
  const folder = scratchFolder();
  const screen = openSync(join(folder, 'screen'), 'w');
  onTestFinished(() => closeSync(screen));
  const log = openLog(folder, screen);
  for (let line = 1; line <= 300; line++) log.write(`${'x'.repeat(9000)} ${line}`);
  const latest = () => readFileSync(join(folder, LOG_FILES[0]), 'utf8').split('\n').at(-2);
  await expect.poll(latest, { timeout: 15_000 }).toMatch(/^\d{4}-.*Z x+ 300$/);
  await log.flush();
  for (const name of LOG_FILES) expect(statSync(join(folder, name)).size).toBeLessThanOrEqual(MAX_LOG_BYTES);
});

// A full pipe that nobody reads blocks a writer, as a Windows console does while text in it is selected.
test.skipIf(process.platform === 'win32')('a console that takes no output does not stop Gantry', async () => {
  const folder = scratchFolder();
  const pipe = join(folder, 'console');
  execFileSync('mkfifo', [pipe]);
  const reader = openSync(pipe, constants.O_RDWR | constants.O_NONBLOCK);
  const screen = openSync(pipe, 'w');
  expect(() => {
    for (;;) writeSync(reader, Buffer.alloc(4096));
  }).toThrow('EAGAIN');
  const flags = ['--no-open', '--port', '0', '--data', folder];
  const child = spawn(process.execPath, [BUILT_COMMAND, ...flags], { stdio: ['ignore', screen, screen] });
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await once(child, 'exit');
    for (const fd of [reader, screen]) closeSync(fd);
  });

  const logged = () => readFileSync(join(folder, LOG_FILES[0]), 'utf8');
  await expect.poll(logged, { timeout: 25_000 }).toMatch(/Desk[^]*Following the demo/);
  const { state } = clientOf(/http:\S+\d/.exec(logged())[0]);
  expect((await state()).link.status).toBe('connected');
});
