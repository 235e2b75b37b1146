import { version as gantryVersion } from '../../../package.json';
import type { GameEventOf } from '../../../shared/game/events';
import type { ChannelValue } from '../../../shared/protocol';
import { notNow } from '../../../shared/refusal';
import type { CameraService } from '../../broadcast/camera/service';
import { examine } from './doctor';
import { reportHeading, reportLine } from './report';
import type { Core } from '../../core';
import type { Sources } from '../../sources/api';

export function wireDoctor(core: Core & { sources: Sources; camera: CameraService }): void {
  const { game, commands, channels, sources, camera } = core;
  let state: ChannelValue<'doctor'> = { running: false, findings: [], report: null };
  let link: GameEventOf<'connected'> | undefined;
  let visit: { stop: AbortController; done: Promise<unknown> } | undefined;
  const changed = channels.serve('doctor', () => state);
  const update = (change: Partial<typeof state>): void => {
    state = { ...state, ...change };
    changed();
  };
  const callOff = (why: string): void => visit?.stop.abort(new Error(why));
  game.on('connected', (event) => (link = event));
  game.on('disconnected', () => callOff('The link to the game dropped.'));
  core.onClose(async () => {
    callOff('Gantry was closed.');
    await visit?.done;
  });

  /** Nothing else may move the camera meanwhile. Afterwards the director, and the shot on air, carry on. */
  async function undisturbed(task: () => Promise<void>): Promise<void> {
    const { mode } = channels.read('director');
    const { reviewing } = channels.read('replay');
    let wanted = camera.programme;
    await commands.run('director.mode', { mode: 'manual' });
    camera.release();
    const stopListening = camera.taken.on((programme) => {
      if (programme.by === 'game') return;
      wanted = programme;
      callOff('The camera was taken on the desk.');
    });
    try {
      await task();
    } finally {
      stopListening();
      // First, since choosing auto would end the hold of the operator's cut.
      const restoring = commands.run('director.mode', { mode });
      const { shot, by, reason } = wanted;
      if (shot && by !== 'game' && !camera.refusal(shot)) camera.take(shot, { by, reason });
      await Promise.all([restoring, !reviewing && channels.read('replay').loaded && commands.run('replay.resume', {})]);
    }
  }

  commands.handle('doctor.run', async () => {
    const { kind } = sources.current;
    if (kind === 'recording') throw notNow('A recording cannot be checked. Connect to the game first.');
    if (state.running) throw notNow('The check is already running.');
    game.assertConnected();
    if (!link) throw notNow('The game has not answered yet.');
    const heading = reportHeading({ gantryVersion, demo: kind === 'demo', link, state: game.state });
    const { intervalMs } = link;
    const stop = new AbortController();
    update({ running: true, findings: [], report: null });
    const done = undisturbed(() =>
      examine({
        game,
        intervalMs,
        signal: stop.signal,
        onFinding: (next) => update({ findings: [...state.findings, next] }),
      }),
    );
    visit = { stop, done: done.catch(() => undefined) };
    await done.finally(() => update({ running: false }));
    const report = [heading, ...state.findings.map(reportLine)].join('\n');
    update({ report });
    return { report };
  });
}
