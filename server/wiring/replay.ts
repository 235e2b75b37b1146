import type { CommandBody, CommandName } from '../../shared/protocol';
import type { Shot } from '../../shared/protocol/camera';
import type { PathSummary } from '../../shared/protocol/paths';
import type { Mark, replayCommands } from '../../shared/protocol/replay';
import { messageOf, notFound, notNow } from '../../shared/refusal';
import type { CameraService } from '../camera/service';
import { Loop } from '../replay/loop';
import { marksFileSchema, marksOf, withMark, withoutMark } from '../replay/marks';
import { replayNames } from '../replay/names';
import { Navigator } from '../replay/navigator';
import { nearest } from '../replay/neighbour';
import type { LoadedReplay } from '../replay/playhead';
import { Transport } from '../replay/transport';
import type { Core } from './core';
import type { RaceService } from './race';
import type { Sources } from './source';

const POLL_MS = 1000;
const STEP_MS = 200;

type Needs = Core & { sources: Sources; race: RaceService; camera: CameraService };

export function wireReplay(core: Needs): void {
  const { game, store, commands, channels, routes, notices, sources, race, camera } = core;
  const marksFile = store.open('marks.json', { version: 1, schema: marksFileSchema, initial: [], itemKey: 'replay' });
  const transport = new Transport(game, () => sources.current.kind);
  const loop = new Loop(transport, (error) => notices.raise('replay', `The loop has stopped. ${messageOf(error)}`));
  const tiedPaths = (): (PathSummary & { timeMs: number })[] =>
    channels
      .read('paths')
      .paths.flatMap((path) =>
        path.replayAtMs === null ? [] : { ...path, timeMs: path.replayAtMs + transport.playhead.offsetMs },
      );
  const navigator = new Navigator(transport, loop, {
    race,
    onAir: () => camera.programme,
    show({ shot, by, reason }) {
      // Taking a tied path would wind the replay away again.
      if (shot?.kind === 'path' && tiedPaths().some(({ name }) => name === shot.name)) return;
      if (shot && !camera.refusal(shot)) camera.take(shot, { by: by === 'game' ? 'operator' : by, reason });
    },
  });
  const { playhead, seeker } = transport;
  const { review, landmarks } = navigator;
  const marks = (): Mark[] => (playhead.replay ? marksOf(marksFile.value, playhead.replay) : []);

  const stateChanged = channels.serve('replay', () => {
    const { reason, paused, speed, timeMs } = transport;
    const replay = reason === null ? playhead.replay : undefined;
    const progress = { timeMs, furthestMs: review.furthestMs, reviewing: review.reviewing };
    return {
      ...{ loaded: replay !== undefined, reason, paused, speed, seeking: seeker.destination !== undefined },
      offsetMs: playhead.offsetMs,
      ...(replay ? { ...replay, ...progress } : { name: '', lengthMs: 0, timeMs: 0, furthestMs: 0, reviewing: false }),
    };
  });
  const timelineChanged = channels.serve('replayTimeline', () => ({
    laps: landmarks.laps.map(({ lap, timeMs }) => ({ lap, timeMs: timeMs + playhead.offsetMs })),
    events: landmarks.events.map(({ id, kind, text, timeMs }) => ({
      id,
      kind,
      text,
      timeMs: timeMs + playhead.offsetMs,
    })),
    marks: marks(),
    loop: loop.state,
    eventId: review.eventId,
    returnMs: review.origin?.timeMs ?? null,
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
    marksFile.save(withMark(marksFile.value, replay, { timeMs, name })),
  );
  control('replay.unmark', ({ timeMs = transport.timeMs }, replay) =>
    marksFile.save(withoutMark(marksFile.value, replay, timeMs)),
  );
  control('replay.toMark', ({ direction }) => navigator.toMark(marks(), direction));

  control('replay.loopPoint', ({ point, timeMs = transport.timeMs }, replay) =>
    loop.setPoint(point, timeMs, replay.lengthMs),
  );
  control('replay.loop', ({ on = !loop.state.on }) => (on ? loop.start() : loop.stop()));
  control('replay.clearLoop', () => loop.clear());

  control('replay.path', async ({ name, plid }, { lengthMs }) => {
    const { paths } = channels.read('paths');
    const tied = tiedPaths();
    const path = name === undefined ? nearest(tied, transport.timeMs) : tied.find((other) => other.name === name);
    if (name && !paths.some((other) => other.name === name)) throw notFound(`There is no path called "${name}".`);
    if (!path)
      throw notNow(`${name ? `"${name}" is not` : 'No path is'} tied to a replay time. Set one in the editor.`);
    if (path.timeMs > lengthMs) throw notNow(`"${path.name}" begins after this replay ends.`);
    if (path.timeMs + path.durationMs < 0) throw notNow(`"${path.name}" ends before this replay begins.`);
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
