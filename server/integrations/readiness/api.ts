import { statfs } from 'node:fs/promises';
import pLimit from 'p-limit';
import type { Readiness } from '../../../shared/protocol/readiness';
import { notNow } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import { addInSimLine, autoexecPort } from './autoexec';

interface Needs extends ApiWith<'store'> {
  lfsFolder: () => string | null;
  overlayInObs: () => boolean;
  notInRoster: () => string[];
}

export function serveReadiness({ commands, routes, store, lfsFolder, overlayInObs, notInRoster }: Needs): void {
  async function autoexec(): Promise<Readiness['autoexec']> {
    const folder = lfsFolder();
    if (folder === null) return 'unknown';
    return autoexecPort(folder).then(
      (port) => port ?? 'none',
      () => 'unknown',
    );
  }

  routes.get('/api/readiness', 'crew', async () => {
    const disk = await statfs(store.folder).catch(() => undefined);
    const freeBytes = disk ? disk.bavail * disk.bsize : null;
    const json: Readiness = {
      overlayInObs: overlayInObs(),
      freeBytes,
      autoexec: await autoexec(),
      notInRoster: notInRoster(),
    };
    return { json };
  });

  // A double click must not add the line twice.
  const inTurn = pLimit(1);
  commands.handle('autoexec.addInSim', ({ port }) => {
    const folder = lfsFolder();
    if (folder === null) throw notNow("Gantry does not know the game's folder. Choose it in Set-up > Track.");
    return inTurn(() => addInSimLine(folder, port));
  });
}
