import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { lockFolder } from '../../../server/store/folderLock';
import { launchGantry } from '../../support/launch';
import { scratchFolder } from '../../support/scratchFolder';
import { quietGameFlags } from '../../support/season';

test('a folder is locked under any of its names, even before it exists, until it is released', async () => {
  const parent = scratchFolder();
  const link = join(scratchFolder(), 'link');
  symlinkSync(parent, link, 'junction');
  const lock = await lockFolder(join(parent, 'data'));
  lock.address = 'http://127.0.0.1:4800';
  await expect(lockFolder(join(link, 'data'))).rejects.toThrow('already at http://127.0.0.1:4800/');
  (await lockFolder(join(parent, 'other'))).release();
  lock.release();
  (await lockFolder(join(link, 'data'))).release();
});

test.skipIf(process.platform === 'win32')(
  'a Gantry that does not answer keeps its folder, and a killed one does not',
  async () => {
    const dataFolder = scratchFolder();
    const first = await launchGantry(await quietGameFlags(), { dataFolder });
    onTestFinished(() => first.stop('SIGKILL'));
    first.child.kill('SIGSTOP');
    await expect(lockFolder(dataFolder)).rejects.toThrow('already running');
    await first.stop('SIGKILL');
    (await lockFolder(dataFolder)).release();
  },
);

test.skipIf(process.platform === 'win32')('where the lock is a file, one that a kill left is taken over', async () => {
  const folder = scratchFolder();
  vi.stubEnv('TMPDIR', folder);
  onTestFinished(() => vi.unstubAllEnvs());
  const lock = await lockFolder(folder, 'darwin');
  const [name] = readdirSync(folder);
  lock.release();
  const listenAndDie = "net.createServer().listen(process.argv[1], () => process.kill(process.pid, 'SIGKILL'))";
  await once(spawn(process.execPath, ['-e', listenAndDie, join(folder, name)]), 'exit');
  expect(readdirSync(folder)).toEqual([name]);
  const second = await lockFolder(folder, 'darwin');
  await expect(lockFolder(folder, 'darwin')).rejects.toThrow('already running');
  second.release();
});
