import type { CommandBody, CommandName } from '../../../shared/protocol';
import type { Shot } from '../../../shared/protocol/camera';
import type { PathSummary } from '../../../shared/protocol/paths';
import type { Mark, replayCommands } from '../../../shared/protocol/replay';
import { messageOf } from '../../../shared/refusal';
import type { CameraService } from '../camera/service';
import { Loop } from './loop';
import { marksFileSchema, marksOf, withMark, withoutMark } from './marks';
import { replayNames } from './names';
import { Navigator } from './navigator';
import type { LoadedReplay } from './playhead';
import { isTied, tiedPath } from './tiedPaths';
import { Transport } from './transport';
import { stateOf, timelineOf } from './views';
import type { Core } from '../../core';
import type { RaceService } from '../../race/api';
import type { Sources } from '../../sources/api';

const POLL_MS = 1000;
const STEP_MS = 200;

type Needs = Core & { sources: Sources; race: RaceService; camera: CameraService };

export function wireReplay(core: Needs): void {
  const { game, store, commands, channels, routes, notices, sources, race, camera } = core;
  const marksFile = store.open('marks.json', { version: 1, schema: marksFileSchema, initial: [] });
  const transport = new Transport(game, () => sources.current.kind);
  const loop = new Loop(transport, (error) => notices.raise('replay', `The loop has stopped. ${messageOf(error)}`));
  const paths = (): PathSummary[] => channels.read('paths').paths;
  const navigator = new Navigator(transport, loop, {
    race,
    onAir: () => camera.programme,
    show({ shot, by, reason }) {
      // Taking a tied path would wind the replay away again.
      if (shot?.kind === 'path' && paths().some((path) => path.name === shot.name && isTied(path))) return;
      if (shot && !camera.refusal(shot)) camera.take(shot, { by: by === 'game' ? 'operator' : by, reason });
    },
  });
  const { playhead, seeker } = transport;
  const { review } = navigator;
  const marks = (): Mark[] => (playhead.replay ? marksOf(marksFile.value, playhead.replay) : []);

  const stateChanged = channels.serve('replay', () => stateOf(transport, review));
  const timelineChanged = channels.serve('replayTimeline', () => ({
    ...timelineOf(navigator, playhead.offsetMs),
    marks: marks(),
    loop: loop.state,
  }));
  for (const signal of [playhead.moved, playhead.replaced, seeker.changed, game.statusChanged]) signal.on(stateChanged);
  game.on('state', stateChanged);

  let lapsNoted = '';
  function takeNotes(): void {
    const { id, lap, startedAtMs } = race.session();
    const laps = JSON.stringify([playhead.replay, id, lap, startedAtMs]);
    if (laps !== lapsNoted) navigator.noteLaps();
    lapsNoted = laps;
    navigator.noteEvents();
    timelineChanged();
  }
  // By the time that the game answers, the race model has seen all that came before.
  game.on('replay', takeNotes);
  race.announced.on(() => navigator.noteEvents());
  const polling = setInterval(() => transport.poll(), POLL_MS);
  core.onClose(() => clearInterval(polling));

  /** A command that needs a loaded replay. */
  function control<Name extends keyof typeof replayCommands & CommandName>(
    name: Name,
    act: (body: CommandBody<Name>, replay: LoadedReplay) => void | Promise<void>,
  ): void {
    const handler = async (body: CommandBody<Name>): Promise<void> => {
      const replay = await transport.ready();
      takeNotes();
      try {
        await act(body, replay);
      } finally {
        stateChanged();
        timelineChanged();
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
  control('replay.lap', ({ direction }, { lengthMs }) => navigator.toLap(direction, lengthMs));
  control('replay.event', ({ id, direction }) => navigator.toEvent(id, direction));
  control('replay.return', () => navigator.goBack());
  control('replay.resume', () => {
    loop.stop();
    review.resume();
  });

  control('replay.mark', ({ timeMs = transport.timeMs, name = null }, replay) =>
    marksFile.update((file) => withMark(file, replay, { timeMs, name })),
  );
  control('replay.unmark', ({ timeMs = transport.timeMs }, replay) =>
    marksFile.update((file) => withoutMark(file, replay, timeMs)),
  );
  control('replay.toMark', ({ direction }) => navigator.toMark(marks(), direction));

  control('replay.loopPoint', ({ point, timeMs = transport.timeMs }, replay) =>
    loop.setPoint(point, timeMs, replay.lengthMs),
  );
  control('replay.loop', ({ on = !loop.state.on }) => (on ? loop.start() : loop.stop()));
  control('replay.clearLoop', () => loop.clear());

  control('replay.path', async ({ name, plid }, { lengthMs }) => {
    const path = tiedPath(paths(), name, { timeMs: transport.timeMs, offsetMs: playhead.offsetMs, lengthMs });
    const shot: Shot = { kind: 'path', name: path.name, plid };
    const refusal = camera.refusal(shot);
    if (refusal) throw refusal;
    // The camera asks for the same seek, which joins this one.
    const arriving = navigator.playFrom(Math.max(0, path.timeMs));
    camera.take(shot, { by: 'replay', reason: path.name });
    await arriving;
  });

  commands.handle('replay.load', async ({ name, timeMs, paused }) => {
    await transport.load(name, timeMs, paused);
    loop.stop();
    review.resume();
    stateChanged();
  });
  routes.get('/api/replays', 'crew', async () => {
    if (sources.current.kind === 'demo') return { json: ['qualifying', 'race'] };
    const { folder } = channels.read('trackFiles');
    return { json: folder ? await replayNames(folder) : [] };
  });
}
