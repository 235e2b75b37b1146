import { version as gantryVersion } from '../../../package.json';
import type { ChannelValue } from '../../../shared/protocol';
import type { Finding } from '../../../shared/protocol/doctor';
import { notNow } from '../../../shared/refusal';
import type { ApiWith } from '../../services';
import type { TrackFolders } from '../../track/trackFolders';
import { examine } from './doctor';
import { reportHeading, reportLine } from './report';
import type { ProgrammeController } from '../../broadcast/programme';

interface Needs extends ApiWith<'game' | 'sources' | 'lifecycle'> {
  programme: ProgrammeController;
  folders: TrackFolders;
}

/** Returns a function that gives the latest report. */
export function serveDoctor(needs: Needs): () => string | null {
  const { commands, channels, game, sources, programme, lifecycle } = needs;
  let state: ChannelValue<'doctor'> = { running: false, findings: [], report: null };
  let check: { stop: AbortController; done: Promise<unknown> } | undefined;
  const changed = channels.serve('doctor', () => state);
  const update = (change: Partial<typeof state>): void => {
    state = { ...state, ...change };
    changed();
  };
  const abort = (why: string): void => check?.stop.abort(new Error(why));
  game.on('disconnected', () => abort('The link to the game dropped.'));
  lifecycle.onClose(async () => {
    abort('Gantry was closed.');
    await check?.done;
  });

  commands.handle('doctor.run', async () => {
    const { kind } = sources.current;
    if (kind === 'recording') throw notNow('A recording cannot be checked. Connect to the game first.');
    if (state.running) throw notNow('The check is already running.');
    game.assertConnected();
    const link = game.hello;
    if (!link) throw notNow('The game has not answered yet.');
    const heading = reportHeading({ gantryVersion, demo: kind === 'demo', link, state: game.state });
    const folders = kind === 'demo' ? undefined : needs.folders;
    const stop = new AbortController();
    update({ running: true, findings: [], report: null });
    const onFinding = (next: Finding): void => update({ findings: [...state.findings, next] });
    const done = programme.suspend(
      () => examine({ game, intervalMs: link.intervalMs, folders, signal: stop.signal, onFinding }),
      () => abort('The camera was taken on the desk.'),
    );
    check = { stop, done: done.catch(() => undefined) };
    await done.finally(() => update({ running: false }));
    const report = [heading, ...state.findings.map(reportLine)].join('\n');
    update({ report });
    return { report };
  });
  return () => state.report;
}
