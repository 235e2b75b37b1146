import { mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../../shared/refusal';

/** On Windows a virus scanner or an indexer can hold the old file for a moment. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const held = ['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error) ?? '');
      if (!held || attempt === 5) throw error;
      await sleep(attempt * 20);
    }
  }
}

let writes = 0;

/**
 * After a crash or a power cut the file is the old one or the new one, whole. Only its owner can read it. Unlike
 * write-file-atomic and atomically, it notices a short write to a full disk, and it handles no signals.
 */
export async function atomicWrite(path: string, contents: string | Uint8Array | Uint8Array[]): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}-${writes++}.tmp`;
  try {
    const file = await open(draft, 'w', 0o600);
    try {
      await writeFile(file, contents);
      await file.sync();
    } finally {
      await file.close();
    }
    await renamePatiently(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Signal 0 only checks that the process exists. */
function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** Deletes the drafts of a Gantry that was killed while writing, here and `depth` folders down. Never rejects. */
export async function clearDrafts(folder: string, depth = 1): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    const writer = /\.\w+\.(\d+)-\d+\.tmp$/.exec(entry.name)?.[1];
    if (entry.isDirectory() && depth > 0) await clearDrafts(path, depth - 1);
    else if (writer && !isRunning(Number(writer))) await rm(path).catch(() => undefined);
  }
}
