// The lock is a local socket named after the folder. The system frees it when its owner dies, so a kill leaves none,
// and it holds while its owner is too busy to answer.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { codeOf, notNow } from '../../shared/refusal';

const ANSWER_MS = 500;

export interface FolderLock {
  /** Where the owner's desk is, for a second copy to tell its user. */
  address: string;
  release(): void;
}

/** The same for every way of writing the folder's path, even before the folder exists. */
function trueName(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return dirname(folder) === folder ? folder : join(trueName(dirname(folder)), basename(folder));
  }
}

function socketPath(folder: string, platform: NodeJS.Platform): string {
  const name = platform === 'linux' ? trueName(folder) : trueName(folder).toLowerCase();
  const id = `gantry-${createHash('sha256').update(name).digest('hex').slice(0, 24)}`;
  if (platform === 'win32') return `\\\\.\\pipe\\${id}`;
  // A name that begins with a zero has no file. Other systems need one, which outlasts a kill.
  return platform === 'linux' ? `\0${id}` : join(tmpdir(), id);
}

/** The owner's address, which is empty if it does not answer in time. Undefined if there is no owner. */
function askOwner(path: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const socket = connect(path).setTimeout(ANSWER_MS, () => socket.destroy());
    socket.on('data', (address) => resolve(String(address).slice(0, 200)));
    socket.on('error', () => resolve(undefined));
    socket.on('close', () => resolve(''));
  });
}

/** Refuses if another Gantry has the folder. Where the system allows no lock at all, Gantry runs without one. */
export async function lockFolder(folder: string, platform = process.platform): Promise<FolderLock> {
  const path = socketPath(folder, platform);
  const server = createServer((socket) => socket.on('error', () => undefined).end(lock.address)).unref();
  const lock: FolderLock = { address: '', release: () => void server.close() };
  const inUse = (): Promise<boolean> =>
    once(server.listen(path), 'listening').then(
      () => false,
      (error) => codeOf(error) === 'EADDRINUSE',
    );

  // Asked first, since Wine lets a second program listen on the same pipe.
  let owner = await askOwner(path);
  if (owner === undefined && !(await inUse())) return lock;
  owner ??= await askOwner(path);
  if (owner === undefined) {
    await rm(path, { force: true }).catch(() => undefined);
    if (!(await inUse())) return lock;
  }
  const where = owner ? `Gantry is already at ${owner}/` : 'Gantry is already running';
  throw notNow(`${where} with the files in ${folder}. Use that one, close it, or choose other files with --data.`);
}
