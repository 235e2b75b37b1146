// The jumps that need to know the race or move the camera.
import type { Programme } from '../../../shared/protocol/camera';
import type { CarHistory, RaceEvent, Session, TimingRow } from '../../../shared/protocol/race';
import type { Direction, Mark } from '../../../shared/protocol/replay';
import { notFound, notNow } from '../../../shared/refusal';
import { Landmarks, RUN_UP_MS } from './landmarks';
import type { Loop } from './loop';
import { neighbour } from './neighbour';
import { Review } from './review';
import type { Transport } from './transport';

export interface Surroundings {
  race: { session(): Session; rows(): TimingRow[]; events(): RaceEvent[]; history(): CarHistory[] };
  onAir(): Programme;
  /** Cuts to a shot, if it can be had. */
  show(programme: Omit<Programme, 'sinceMs'>): void;
}

const noneThatWay = (what: string, direction: Direction): string =>
  `There is no ${what} ${direction === 'next' ? 'after' : 'before'} this point.`;

export class Navigator {
  readonly landmarks = new Landmarks();
  readonly review: Review;

  constructor(
    private readonly transport: Transport,
    private readonly loop: Loop,
    private readonly around: Surroundings,
  ) {
    this.review = new Review(transport);
    transport.playhead.replaced.on(() => this.landmarks.clear());
  }

  noteEvents(): void {
    const { race } = this.around;
    if (this.transport.reason === null) this.landmarks.addEvents(race.events(), () => race.rows());
  }

  noteLaps(): void {
    const { race } = this.around;
    if (this.transport.reason === null) this.landmarks.addLaps(race.history(), race.session().startedAtMs);
  }

  toLap(direction: Direction, lengthMs: number): Promise<void> {
    const { transport, around } = this;
    const { offsetMs } = transport.playhead;
    this.noteLaps();
    const { laps: total } = around.race.session();
    const typicalMs = around.race.rows()[0]?.bestLapMs ?? (total ? lengthMs / total : Infinity);
    const laps = this.landmarks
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
    const { transport, landmarks, review, around } = this;
    const { offsetMs } = transport.playhead;
    this.noteEvents();
    const event =
      id === undefined
        ? landmarks.eventBeside(transport.timeMs - offsetMs, direction, review.eventId)
        : landmarks.events.find((other) => other.id === id);
    if (!event && id !== undefined) throw notFound('This replay has no event with that id.');
    if (!event) throw notNow(`${noneThatWay('event', direction)} Gantry knows only the parts that have been played.`);
    const toMs = event.timeMs + offsetMs - RUN_UP_MS;
    await this.#leave(toMs, event.id, async () => {
      // At speed it would be over before it was seen. If the game will not slow down, it is shown all the same.
      if (transport.speed > 1) await transport.changeSpeed(() => 1).catch(() => undefined);
      await transport.seekWithin(toMs, false);
    });
    const plid = event.plid ?? around.race.rows()[0]?.plid;
    // The game's own television cameras need neither a track file nor the cars' positions after the jump.
    if (plid && review.eventId === event.id) {
      around.show({ shot: { kind: 'view', plid, view: 'tv' }, by: 'replay', reason: event.text });
    }
  }

  toMark(marks: Mark[], direction: Direction): Promise<void> {
    const mark = neighbour(marks, this.transport, direction);
    if (!mark) throw notNow(noneThatWay('mark', direction));
    return this.#leave(mark.timeMs, null, () => this.transport.seekWithin(mark.timeMs));
  }

  /** For a path that is tied to a time. */
  playFrom(timeMs: number): Promise<void> {
    return this.#leave(timeMs, null, () => this.transport.seek(timeMs, false));
  }

  async goBack(): Promise<void> {
    const { transport, review } = this;
    if (!review.reviewing) throw notNow('There is nowhere to return to: this is the furthest point reached.');
    const { origin } = review;
    this.loop.stop();
    await transport.seekWithin(origin?.timeMs ?? review.furthestMs, origin?.paused);
    review.forgetOrigin();
    if (origin) this.around.show(origin.programme);
    await transport.changeSpeed((speed) => origin?.speed ?? Math.max(speed, 1));
  }

  #leave(toMs: number, eventId: string | null, jump: () => Promise<void>): Promise<void> {
    this.loop.stop();
    return this.review.leave(this.around.onAir(), toMs, eventId, jump);
  }
}
