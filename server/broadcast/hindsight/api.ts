import type { Api } from '../../web/api';
import type { PlanPlayer } from './planPlayer';
import type { Scanner } from './scanner';

export function serveHindsight(needs: Api & { scanner: Scanner; plan: PlanPlayer }): void {
  const { commands, channels, scanner, plan } = needs;
  scanner.changed.on(channels.serve('replayScan', () => scanner.state));
  commands.handle('replay.scan', async ({ again }) => {
    await scanner.run(again);
    await plan.update();
  });
  commands.handle('replay.cancelScan', () => scanner.cancel());
}
