import type { GameLink } from '../../../shared/game/link';
import type { ChannelValue } from '../../../shared/protocol';
import type { Shot } from '../../../shared/protocol/camera';
import type { PathSummary } from '../../../shared/protocol/paths';
import type { Direction, Mark, ReplayTimeline } from '../../../shared/protocol/replay';
import { notFound, notNow } from '../../../shared/refusal';
import type { Setting } from '../../../shared/setting';
import { Signal } from '../../../shared/signal';
import type { Race } from '../../race';
import type { Scan } from '../hindsight/scan';
import type { ProgrammeController } from '../programme';
import { Landmarks, RUN_UP_MS } from './landmarks';
import { Loop } from './loop';
import { marksOf, type MarksFile } from './marks';
import { neighbour } from './neighbour';
import { ReplayTasks } from './replayTasks';
import type { Review } from './review';
import { isTied, tiedPath } from './tiedPaths';
import type { Transport } from './transport';

interface Parts {
  game: GameLink;
  race: Race;
  programme: ProgrammeController;
  transport: Transport;
  review: Review;
  marks: Setting<MarksFile>;
  paths: { readonly summaries: PathSummary[] };
}

/** Something to look at, on the race's clock. */
export interface ReviewTarget {
  id: string;
  timeMs: number;
  text: string;
  /** Of its car. It is asked for after the jump, when the game has said who is on track. */
  plid: () => number | undefined;
}

const NOT_LOADED = { loaded: false, name: '', lengthMs: 0, timeMs: 0, furthestMs: 0, reviewing: false };

const noneThatWay = (what: string, direction: Direction): string =>
  `There is no ${what} ${direction === 'next' ? 'after' : 'before'} this point.`;

/** The loaded replay's timeline, and the jumps along it to laps, events, marks and paths. */
export class ReplayController {
  readonly stateChanged = new Signal();
  readonly timelineChanged = new Signal();
  readonly transport: Transport;
  readonly loop: Loop;
  readonly tasks: ReplayTasks;
  /** What has been played. */
  readonly #seen = new Landmarks();
  #scanned: Landmarks | undefined;
  #scan: Scan | undefined;
  /** What the race looked like when its laps were last read. */
  #lapsReadAt = '';

  constructor(private readonly parts: Parts) {
    const { game, race, transport } = parts;
    const { playhead, seeker } = transport;
    this.transport = transport;
    this.loop = new Loop(transport);
    this.tasks = new ReplayTasks({ ...parts, loop: this.loop });
    playhead.replaced.on(() => this.#seen.clear());
    for (const signal of [playhead.moved, playhead.replaced, seeker.changed]) signal.on(() => this.stateChanged.emit());
    race.announced.on(() => this.#readEvents());
    game.events.onExceptPositions(({ type }) => {
      if (type === 'state' || type === 'connected' || type === 'disconnected') this.stateChanged.emit();
      // By the time that the game answers, the race has had all that came before.
      if (type === 'replay') this.updateTimeline();
    });
  }

  get state(): ChannelValue<'replay'> {
    const { reason, paused, speed, timeMs, playhead, seeker } = this.transport;
    const { furthestMs, reviewing } = this.parts.review;
    const always = { reason, paused, speed, seeking: seeker.destination !== undefined, offsetMs: playhead.offsetMs };
    if (reason !== null || !playhead.replay) return { ...always, ...NOT_LOADED };
    return { ...always, ...playhead.replay, loaded: true, timeMs, furthestMs, reviewing };
  }

  get timeline(): ReplayTimeline {
    const { offsetMs } = this.transport.playhead;
    const { laps, events } = this.#landmarks;
    const { review } = this.parts;
    return {
      laps: laps.map(({ lap, timeMs }) => ({ lap, timeMs: timeMs + offsetMs })),
      events: events.map(({ id, kind, text, timeMs }) => ({ id, kind, text, timeMs: timeMs + offsetMs })),
      eventId: review.eventId,
      returnMs: review.origin?.timeMs ?? null,
      marks: this.#marks,
      loop: this.loop.state,
    };
  }

  /** The timeline then has the whole replay, and not only what has been played. */
  useScan(scan: Scan | undefined): void {
    if (scan === this.#scan) return;
    this.#scan = scan;
    this.#scanned = scan && Landmarks.ofScan(scan);
    this.timelineChanged.emit();
  }

  get #landmarks(): Landmarks {
    return this.#scanned ?? this.#seen;
  }

  get #marks(): Mark[] {
    const { replay } = this.transport.playhead;
    return replay ? marksOf(this.parts.marks.value, replay) : [];
  }

  updateTimeline(): void {
    const { id, lap, startedAtMs } = this.parts.race.session();
    const now = JSON.stringify([this.transport.playhead.replay, id, lap, startedAtMs]);
    if (now !== this.#lapsReadAt) this.#readLaps();
    this.#lapsReadAt = now;
    this.#readEvents();
    this.timelineChanged.emit();
  }

  toLap(direction: Direction, lengthMs: number): Promise<void> {
    const { transport, race } = this.parts;
    const { offsetMs } = transport.playhead;
    this.#readLaps();
    const { laps: total } = race.session();
    const typicalMs = race.rows()[0]?.bestLapMs ?? (total ? lengthMs / total : Infinity);
    const laps = this.#landmarks
      .estimatedLaps(typicalMs, lengthMs - offsetMs)
      .filter(({ lap }) => lap <= (total ?? lap));
    const lap = neighbour(laps, { timeMs: transport.timeMs - offsetMs, paused: transport.paused }, direction);
    if (!lap && direction === 'next') {
      throw notNow(
        typicalMs < Infinity ? noneThatWay('lap', direction) : 'No lap has been timed yet. Play on a little.',
      );
    }
    return transport.seekWithin(lap ? lap.timeMs + offsetMs : 0);
  }

  async toEvent(id: string | undefined, direction: Direction): Promise<void> {
    const { transport, review } = this.parts;
    const { offsetMs } = transport.playhead;
    const event =
      id === undefined
        ? this.#landmarks.eventBeside(transport.timeMs - offsetMs, direction, review.eventId)
        : [...this.#landmarks.events, ...this.#seen.events].find((other) => other.id === id);
    if (!event && id !== undefined) throw notFound('This replay has no event with that id.');
    const unscanned = this.#scanned ? '' : ' Gantry knows only the parts that have been played. Scan finds the rest.';
    if (!event) throw notNow(noneThatWay('event', direction) + unscanned);
    await this.show({ ...event, plid: () => event.plid });
  }

  /** Plays a moment from a little before it, with its car on air. */
  async show(event: ReviewTarget): Promise<void> {
    const { transport, review, race, programme } = this.parts;
    const toMs = event.timeMs + transport.playhead.offsetMs - RUN_UP_MS;
    await this.#startReview(toMs, event.id, async () => {
      // At speed it would be over before it was seen. If the game will not slow down, it is shown all the same.
      if (transport.speed > 1) await transport.changeSpeed(() => 1).catch(() => undefined);
      await transport.seekWithin(toMs, false);
    });
    const plid = event.plid() ?? race.rows()[0]?.plid;
    // The game's own television cameras need neither a track file nor the cars' positions after the jump.
    if (plid && review.eventId === event.id) {
      programme.takeIfPossible({ kind: 'view', plid, view: 'tv' }, { by: 'replay', reason: event.text });
    }
  }

  toMark(direction: Direction): Promise<void> {
    const mark = neighbour(this.#marks, this.transport, direction);
    if (!mark) throw notNow(noneThatWay('mark', direction));
    return this.#startReview(mark.timeMs, null, () => this.transport.seekWithin(mark.timeMs));
  }

  /** Plays a path that is tied to a replay time, from that time. */
  async toPath(name: string | undefined, plid: number | undefined, lengthMs: number): Promise<void> {
    const { transport, programme, paths } = this.parts;
    const { timeMs, playhead } = transport;
    const path = tiedPath(paths.summaries, name, { timeMs, offsetMs: playhead.offsetMs, lengthMs });
    const shot: Shot = { kind: 'path', name: path.name, plid };
    const refusal = programme.refusal(shot);
    if (refusal) throw refusal;
    const toMs = Math.max(0, path.timeMs);
    // The camera asks for the same seek, which joins this one.
    const arriving = this.#startReview(toMs, null, () => transport.seek(toMs, false));
    programme.take(shot, { by: 'replay', reason: path.name });
    await arriving;
  }

  /** Goes back to where the review began, and to the shot that was on air. */
  async goBack(): Promise<void> {
    const { transport, review, programme, paths } = this.parts;
    if (!review.reviewing) throw notNow('There is nowhere to return to: this is the furthest point reached.');
    const { origin } = review;
    this.loop.stop();
    await transport.seekWithin(origin?.timeMs ?? review.furthestMs, origin?.paused);
    // Taking a tied path would wind the replay away again.
    const windsAway = (shot: Shot): boolean =>
      shot.kind === 'path' && paths.summaries.some((path) => path.name === shot.name && isTied(path));
    programme.endReview(origin ? (shot) => !windsAway(shot) : () => false);
    await transport.changeSpeed((speed) => origin?.speed ?? Math.max(speed, 1));
  }

  /** The broadcast goes on from where the replay is now. */
  resume(): void {
    this.loop.stop();
    this.parts.review.resume();
    this.stateChanged.emit();
  }

  #startReview(toMs: number, eventId: string | null, jump: () => Promise<void>): Promise<void> {
    this.loop.stop();
    return this.parts.programme.startReview(toMs, eventId, jump);
  }

  #readEvents(): void {
    const { race } = this.parts;
    if (this.transport.reason === null) this.#seen.addEvents(race.events(), () => race.rows());
  }

  #readLaps(): void {
    const { race } = this.parts;
    if (this.transport.reason === null) this.#seen.addLaps(race.history(), race.session().startedAtMs);
  }
}
