import { access } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { MAX_TRACK_FILE_BYTES } from '../../shared/protocol/track';
import { badInput } from '../../shared/refusal';

const namesIn = (folder: string): Promise<string[] | undefined> => readdir(folder).catch(() => undefined);

/** Most places that are tried at each start do not exist, and a rejected promise costs far more than a callback. */
const exists = (path: string): Promise<boolean> => new Promise((resolve) => access(path, (error) => resolve(!error)));

/** Where LFS is usually installed: on Windows, and under Wine or CrossOver elsewhere. */
export function usualInstalls(platform = process.platform, home = homedir()): string[] {
  const onDrive = ['LFS', 'Games/LFS', 'Live for Speed', 'Program Files/LFS', 'Program Files (x86)/LFS'];
  const drives =
    platform === 'win32'
      ? ['C:\\', 'D:\\', 'E:\\']
      : ['.wine', 'Library/Application Support/CrossOver/Bottles/LFS'].map((bottle) => join(home, bottle, 'drive_c'));
  return [
    ...drives.flatMap((drive) => onDrive.map((folder) => join(drive, folder))),
    ...['LFS', 'Games/LFS', 'Desktop/LFS', 'Documents/LFS'].map((folder) => join(home, folder)),
  ];
}

/** Newer versions of the game keep their paths in the first, so a path in the second may be a leftover. */
const TRACK_FOLDERS = ['pth', 'smx'];

/** The folders that hold an install's track files. The user may also name one of those, or `data`. */
export async function trackFoldersOf(install: string): Promise<string[]> {
  const beside = TRACK_FOLDERS.includes(basename(install).toLowerCase()) ? [dirname(install)] : [];
  for (const parent of [join(install, 'data'), install, ...beside]) {
    const names = ((await namesIn(parent)) ?? []).filter((name) => TRACK_FOLDERS.includes(name.toLowerCase()));
    if (names.length > 0) return names.sort((a, b) => a.localeCompare(b)).map((name) => join(parent, name));
  }
  return (await namesIn(install))?.some((name) => /\.(pth|smx)$/i.test(name)) ? [install] : [];
}

export async function findInstall(candidates = usualInstalls()): Promise<string | undefined> {
  for (const install of candidates) {
    if ((await exists(install)) && (await trackFoldersOf(install)).length > 0) return install;
  }
  return undefined;
}

/** A venue's code is the first two letters of its name, as BL is of `Blackwood_3DH.smx`. */
export const venueOf = (codeOrName: string): string => codeOrName.slice(0, 2).toUpperCase();

/** A track's files among those that the folder really holds, so a code from the game is never made into a path. */
export async function filesIn(folder: string | undefined, code: string): Promise<{ pth?: string; smx?: string }> {
  if (folder === undefined) return {};
  const names = (await namesIn(folder)) ?? [];
  const sceneries = names.filter((name) => /\.smx$/i.test(name) && venueOf(name) === venueOf(code));
  const pth = names.find((name) => name.toUpperCase() === `${code}.PTH`.toUpperCase());
  const smx = sceneries.find((name) => /_3DH\./i.test(name)) ?? sceneries[0];
  return { pth: pth && join(folder, pth), smx: smx && join(folder, smx) };
}

export async function readTrackFile(path: string): Promise<Buffer> {
  const file = await stat(path);
  if (!file.isFile()) throw badInput('It is not a file.');
  if (file.size > MAX_TRACK_FILE_BYTES) throw badInput(`It is over ${MAX_TRACK_FILE_BYTES / 1e6} MB.`);
  return readFile(path);
}

const MAX_REPLAYS = 5000;

/** The replays in an install of the game. A folder that cannot be read has none: a name can still be typed. */
export async function replayNames(lfsFolder: string | null): Promise<string[]> {
  if (!lfsFolder) return [];
  const lists = await Promise.all(['mpr', 'spr'].map((kind) => readdir(join(lfsFolder, 'data', kind)).catch(() => [])));
  const names = lists.flat().flatMap((file) => /^(.+)\.[ms]pr$/i.exec(file)?.[1] ?? []);
  return [...new Set(names)].sort().slice(0, MAX_REPLAYS);
}
