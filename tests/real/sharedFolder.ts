// `../shared` holds the reference host and the real races. A clone lacks it, and then skips the tests that read it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';

const HERE = import.meta.dirname;

export const sharedPath = (name) => resolve(HERE, '../../../shared', name);

/** Whether a file imports `reference.ts`, itself or through others in this folder. */
function needsShared(file, seen = new Set()) {
  if (file === join(HERE, 'reference.ts')) return true;
  if (seen.has(file) || !file.startsWith(HERE) || !existsSync(file)) return false;
  seen.add(file);
  const imports = [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)];
  return imports.some(([, path]) => needsShared(resolve(dirname(file), `${path}.ts`), seen));
}

/** The test files that cannot run here, as paths from the project's root. */
export function skippedFiles() {
  if (existsSync(sharedPath('reference-host'))) return [];
  return readdirSync(HERE, { recursive: true })
    .filter((name) => !name.includes('node_modules'))
    .filter((name) => /\.(test|spec)\.ts$/.test(name) && needsShared(join(HERE, name)))
    .map((name) => `tests/real/${name.replaceAll(sep, '/')}`)
    .sort();
}
