// Installs this folder's packages and unpacks their browsers, unless that has been done.
import { execFileSync } from 'node:child_process';
import { createReadStream, createWriteStream, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { npm } from '../../../scripts/npm';
import { executableOf, OBS_VERSIONS, packageOf } from './browsers';

const unpack = (from, to) =>
  pipeline(createReadStream(from), createBrotliDecompress(), createWriteStream(to, { mode: 0o755 }));

if (!OBS_VERSIONS.every((version) => existsSync(executableOf(version)))) {
  npm('ci', '--prefix', import.meta.dirname, '--ignore-scripts');
  await Promise.all(
    OBS_VERSIONS.map(async (version) => {
      const folder = join(packageOf(version), 'bin');
      await unpack(join(folder, 'swiftshader.tar.br'), join(folder, 'swiftshader.tar'));
      execFileSync('tar', ['-xf', 'swiftshader.tar'], { cwd: folder });
      // Named last, so that an interrupted install is begun again.
      await unpack(join(folder, 'chromium.br'), join(folder, 'unpacking'));
      renameSync(join(folder, 'unpacking'), executableOf(version));
    }),
  );
}
