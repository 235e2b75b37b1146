import { execFileSync } from 'node:child_process';

/** Runs the npm that started this script. By its name it would need a shell on Windows. */
export function npm(...words: string[]): void {
  const { npm_execpath: path } = process.env;
  if (!path) throw new Error('Run this through npm, as package.json does.');
  execFileSync(process.execPath, [path, ...words], { stdio: 'inherit' });
}
