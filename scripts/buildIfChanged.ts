import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { npm } from './npm';

const SOURCES = ['client', 'server', 'shared', 'public', 'package.json', 'package-lock.json', 'vite.config.ts'];
const STAMP = 'node_modules/.cache/gantry/built';

/** Changes when any file under these paths is edited, added or removed. */
function fingerprint(paths: string[]): string {
  const hash = createHash('sha256');
  for (const path of paths.filter((one) => existsSync(one))) {
    const inside = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: 'utf8' }) : [''];
    for (const file of inside.sort().map((name) => join(path, name))) {
      const { size, mtimeMs } = statSync(file);
      hash.update(`${file} ${size} ${mtimeMs}\n`);
    }
  }
  return hash.digest('hex');
}

// The build itself counts too, so one that was interrupted or deleted is made again.
const sources = fingerprint(SOURCES);
const stamp = (): string => `${sources} ${fingerprint(['dist'])}`;
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp()) {
  npm('run', 'build');
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, stamp());
}
