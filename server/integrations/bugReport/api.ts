// Everything in the bundle is named here. No stored setting is among it, since those hold the passwords and the token.
import { createReadStream, existsSync } from 'node:fs';
import { release } from 'node:os';
import { basename } from 'node:path';
import { version } from '../../../package.json';
import type { ApiWith } from '../../services';
import { zipStream, type ZipEntry } from './zipStream';

const CHUNK_BYTES = 16_384;

interface Needs extends ApiWith<'game' | 'sources' | 'notices'> {
  doctorReport: () => string | null;
  /** The logs and the session's recording. Those that do not exist are left out. */
  files: () => string[];
}

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

export function serveBugReport({ routes, game, sources, notices, doctorReport, files }: Needs): void {
  const about = (): string[] => [
    `Gantry ${version}`,
    `Node ${process.versions.node} on ${process.platform} ${release()} ${process.arch}`,
    `Source: ${sources.current.kind}, ${game.status.status}`,
    `LFS: ${game.hello?.gameVersion ?? 'unknown'}`,
    ...notices.list.map(({ text }) => `Notice: ${text}`),
  ];

  routes.get('/api/bug-report.zip', 'crew', () => {
    const entries: ZipEntry[] = [
      ['about.txt', [Buffer.from(`${about().join('\n')}\n`)]],
      ['doctor.txt', [Buffer.from(`${doctorReport() ?? 'The check of the game was not run.'}\n`)]],
    ];
    for (const path of files()) if (existsSync(path)) entries.push([basename(path), chunksOf(path)]);
    return { body: zipStream(entries), type: 'application/zip', fileName: 'gantry-bug-report.zip' };
  });
}
