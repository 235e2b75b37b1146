// Apart from gantry.ts, since importing that loads the whole server.
import { onTestFinished } from 'vitest';
import { makeFolder, removeFolder } from './scratch';

/** For Vitest: a folder that is cleared away when the test ends. */
export function scratchFolder() {
  const folder = makeFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}
