import type { Words } from '../../../shared/language/words';
import type { CommandBody } from '../../../shared/protocol';
import type { Clip, HighlightsState } from '../../../shared/protocol/highlights';
import { messageOf, notFound, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import { Signal } from '../../../shared/signal';
import type { Race } from '../../race';
import type { GraphicsController } from '../graphics/graphicsController';
import { runOf } from '../hindsight/scan';
import type { Scanner } from '../hindsight/scanner';
import type { ProgrammeController } from '../programme';
import { entryOf, withEntry } from '../replay/perReplay';
import { endOf, type LoadedReplay } from '../replay/playhead';
import type { ReplayTasks } from '../replay/replayTasks';
import type { Transport } from '../replay/transport';
import { pickClips } from './pick';
import { clipOf, freeSpan, MAX_REELS, nextId, withClip, type ReelsFile } from './reel';
import { ReelPlayer, type ReelRecorder } from './reelPlayer';

/** A clip that is added with no times, around the present position. */
const ADDED = { beforeMs: 7000, afterMs: 5000 };
const STOPPED = 'The highlights were stopped.';

interface Parts {
  race: Race;
  transport: Transport;
  tasks: ReplayTasks;
  programme: ProgrammeController;
  graphics: GraphicsController;
  scanner: Scanner;
  reels: Setting<ReelsFile>;
  /** The titles go on air, so they are written in the league's language. */
  words: () => Words;
}

/** The loaded replay's reel: planning it, changing it and playing it. */
export class HighlightsController {
  readonly changed = new Signal();
  /** With why the reel ended early, unless the operator stopped it. */
  readonly failed = new Signal<string>();
  #playing: HighlightsState['playing'] = null;

  constructor(private readonly parts: Parts) {
    parts.reels.changed.on(() => this.changed.emit());
    parts.scanner.changed.on(() => this.changed.emit());
  }

  get clips(): Clip[] {
    const { transport, reels } = this.parts;
    return (transport.reason === null ? entryOf(reels.value, transport.playhead.replay)?.clips : undefined) ?? [];
  }

  get state(): HighlightsState {
    const names = new Map(this.parts.scanner.scan?.runs.map(({ plid, name }) => [plid, name]));
    return { clips: this.clips, playing: this.#playing, drivers: [...names].map(([plid, name]) => ({ plid, name })) };
  }

  plan({ lengthMs, plid }: CommandBody<'highlights.plan'>): Promise<void> {
    return this.#edit((_clips, replay) => {
      const { scan } = this.parts.scanner;
      if (!scan) throw notNow('Scan the replay first, so that Gantry knows what happens in it.');
      const offsetMs = Math.round(this.parts.transport.playhead.offsetMs);
      const request = { lengthMs, plid, fromMs: -offsetMs, toMs: endOf(replay) - offsetMs };
      return pickClips(scan, request, this.parts.words()).map((clip, index) => ({
        ...clip,
        id: index + 1,
        fromMs: clip.fromMs + offsetMs,
        toMs: clip.toMs + offsetMs,
      }));
    });
  }

  add(given: CommandBody<'highlights.add'>): Promise<void> {
    const { race, transport, programme, scanner } = this.parts;
    return this.#edit((clips, replay) => {
      const plid = given.plid ?? programme.onAir.shot?.plid;
      if (plid === undefined) throw notNow('Put the car on air first: the clip will follow it.');
      const atMs = Math.round(given.fromMs ?? given.toMs ?? transport.timeMs);
      const raceMs = atMs - transport.playhead.offsetMs;
      const scanned = scanner.scan && runOf(scanner.scan, plid, raceMs)?.name;
      const name = scanned ?? race.rows().find((row) => row.plid === plid)?.displayName;
      if (name === undefined) throw notFound(`No car in this replay has PLID ${plid}.`);
      const around = freeSpan(clips, atMs, {
        fromMs: Math.max(0, atMs - ADDED.beforeMs),
        toMs: Math.min(endOf(replay), atMs + ADDED.afterMs),
      });
      const { fromMs = around.fromMs, toMs = around.toMs, title = name } = given;
      const clip: Clip = { id: nextId(clips), fromMs, toMs, plid, withPlid: null, camera: 'track', title };
      return withClip(clips, clip, endOf(replay));
    });
  }

  change({ id, ...change }: CommandBody<'highlights.edit'>): Promise<void> {
    return this.#edit((clips, replay) => {
      const clip = clipOf(clips, id);
      const { fromMs = clip.fromMs, toMs = clip.toMs, title = clip.title } = change;
      return withClip(clips, { ...clip, fromMs, toMs, title }, endOf(replay));
    });
  }

  drop(id: number): Promise<void> {
    return this.#edit((clips) => clips.toSpliced(clips.indexOf(clipOf(clips, id)), 1));
  }

  /** Resolves once the reel has begun. With `id`, it plays only that clip. */
  async play({ id, recorder }: { id?: number | undefined; recorder?: ReelRecorder }): Promise<void> {
    const { transport, tasks, programme, graphics } = this.parts;
    const replay = await transport.ready();
    const clips = id === undefined ? this.clips : [clipOf(this.clips, id)];
    if (!clips[0]) throw notNow('The reel has no clips. Plan one first.');
    const onClip = (clip: Clip): void => this.#show({ id: clip.id, recording: recorder !== undefined });
    const done = tasks.run('The highlights are playing. Stop them first.', async ({ timeMs }, signal) => {
      try {
        await new ReelPlayer({ transport, programme, graphics, signal, recorder, onClip }).play(clips);
      } finally {
        if (transport.controls(replay)) await transport.seek(timeMs, true);
      }
    });
    onClip(clips[0]);
    void done
      .catch((error: unknown) => messageOf(error) !== STOPPED && this.failed.emit(messageOf(error)))
      .finally(() => this.#show(null));
  }

  /** Resolves when the replay is back where it was. */
  async stop(): Promise<void> {
    if (!this.#playing) throw notNow('The highlights are not playing.');
    await this.parts.tasks.stop(STOPPED);
    this.#show(null);
  }

  async #edit(edit: (clips: Clip[], replay: LoadedReplay) => Clip[]): Promise<void> {
    const { transport, reels } = this.parts;
    const replay = await transport.ready();
    const clips = edit(this.clips, replay);
    await reels.update((file) => withEntry(file, replay, clips.length > 0 ? { clips } : undefined).slice(-MAX_REELS));
  }

  #show(playing: HighlightsState['playing']): void {
    this.#playing = playing;
    this.changed.emit();
  }
}
