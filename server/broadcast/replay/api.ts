import type { CommandBody, CommandName } from '../../../shared/protocol';
import type { replayCommands } from '../../../shared/protocol/replay';
import type { Setting } from '../../../shared/setting';
import type { Api } from '../../web/api';
import { withMark, withoutMark, type MarksFile } from './marks';
import type { LoadedReplay } from './playhead';
import type { ReplayController } from './replayController';

const STEP_MS = 200;

interface Needs extends Api {
  replay: ReplayController;
  marks: Setting<MarksFile>;
  replayNames: () => Promise<string[]>;
}

export function serveReplay({ commands, channels, routes, replay, marks, replayNames }: Needs): void {
  const { transport, loop } = replay;
  replay.stateChanged.on(channels.serve('replay', () => replay.state));
  replay.timelineChanged.on(channels.serve('replayTimeline', () => replay.timeline));

  /** A command that needs a loaded replay. */
  function control<Name extends keyof typeof replayCommands & CommandName>(
    name: Name,
    act: (body: CommandBody<Name>, loaded: LoadedReplay) => void | Promise<void>,
  ): void {
    const handler = async (body: CommandBody<Name>): Promise<void> => {
      const loaded = await transport.ready();
      replay.updateTimeline();
      try {
        await act(body, loaded);
      } finally {
        replay.stateChanged.emit();
        replay.timelineChanged.emit();
      }
    };
    commands.handle(name, handler as never);
  }

  control('replay.seek', ({ timeMs, paused }) => transport.seek(timeMs, paused));
  control('replay.skip', ({ byMs, paused }) => transport.seekWithin(transport.timeMs + byMs, paused));
  control('replay.pause', ({ paused }) => transport.pause(paused));
  control('replay.speed', ({ speed }) => transport.changeSpeed(() => speed));
  control('replay.slower', () =>
    transport.paused ? transport.seekWithin(transport.timeMs - STEP_MS) : transport.changeSpeed((speed) => speed / 2),
  );
  control('replay.faster', () =>
    transport.paused ? transport.pause(false) : transport.changeSpeed((speed) => speed * 2),
  );
  control('replay.lap', ({ direction }, { lengthMs }) => replay.toLap(direction, lengthMs));
  control('replay.event', ({ id, direction }) => replay.toEvent(id, direction));
  control('replay.path', ({ name, plid }, { lengthMs }) => replay.toPath(name, plid, lengthMs));
  control('replay.return', () => replay.goBack());
  control('replay.resume', () => replay.resume());

  control('replay.mark', ({ timeMs = transport.timeMs, name = null }, loaded) =>
    marks.update((file) => withMark(file, loaded, { timeMs, name })),
  );
  control('replay.unmark', ({ timeMs = transport.timeMs }, loaded) =>
    marks.update((file) => withoutMark(file, loaded, timeMs)),
  );
  control('replay.toMark', ({ direction }) => replay.toMark(direction));

  control('replay.loopPoint', ({ point, timeMs = transport.timeMs }, { lengthMs }) =>
    loop.setPoint(point, timeMs, lengthMs),
  );
  control('replay.loop', ({ on = !loop.state.on }) => (on ? loop.start() : loop.stop()));
  control('replay.clearLoop', () => loop.clear());

  commands.handle('replay.load', async ({ name, timeMs, paused }) => {
    await transport.load(name, timeMs, paused);
    replay.resume();
  });
  routes.get('/api/replays', 'crew', async () => ({ json: await replayNames() }));
}
