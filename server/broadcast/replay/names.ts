import { readdir } from 'node:fs/promises';
import { join } from 'node:path';

const MAX_NAMES = 5000;

/** The replays in an install of the game. A folder that cannot be read has none: a name can still be typed. */
export async function replayNames(lfsFolder: string): Promise<string[]> {
  const lists = await Promise.all(['mpr', 'spr'].map((kind) => readdir(join(lfsFolder, 'data', kind)).catch(() => [])));
  const names = lists.flat().flatMap((file) => /^(.+)\.[ms]pr$/i.exec(file)?.[1] ?? []);
  return [...new Set(names)].sort().slice(0, MAX_NAMES);
}
