import type { GameEvent } from '../../../shared/game/events';
import { isFromMotion, type Note } from '../../../shared/game/notes';
import { encodeNote } from '../../lfs/recording/notes';
import { LOST, EventMatcher, type RecordedEvent } from '../../lfs/recording/recordedEvent';
import { Journal } from '../../lfs/recording/journal';
import { ResyncCache } from '../../lfs/recording/resyncCache';
import { SessionFacts } from '../../lfs/recording/sessionFacts';
import type { Race } from '../../race';
import type { LastRunFile } from '../../store/lastRunFile';
import type { RecordingWriter } from './writer';

/** If a resync has not ended after this many events, it never will. */
const MAX_HELD = 3000;

/** Decides which session each packet of the game belongs to, and restores the timing on rejoining a session. */
export class Recorder {
  readonly #matcher = new EventMatcher();
  readonly #resync = new ResyncCache();
  /** From connecting until the resync ends, it is not known which session this is. */
  #held: RecordedEvent[] | undefined;
  #sessionId = '';
  /** Of the session that the timing is in. */
  #journal: Journal | undefined;
  /** Those that the timing has not seen, newest first: that of a source which Gantry has left, and the last run's. */
  readonly #earlier: Journal[] = [];
  /** How things stood when Gantry joined this session. Undefined if it saw the start. */
  #joined: { facts: SessionFacts; at: number } | undefined;

  constructor(
    private readonly writer: RecordingWriter,
    private readonly timing: Pick<Race, 'timeMs' | 'session' | 'restore'>,
    lastRun: Pick<LastRunFile<Journal>, 'take' | 'changed'>,
  ) {
    const takeLastRun = (): void => {
      const journal = lastRun.take();
      if (journal) this.#earlier.push(journal);
      this.#resume(this.#held?.map(({ event }) => event));
    };
    takeLastRun();
    lastRun.changed.on(takeLastRun);
  }

  packet(packet: Buffer): void {
    this.#matcher.packet(packet);
  }

  event(event: GameEvent): void {
    const recorded = this.#matcher.event(event);
    if (!recorded) return;
    if (event.type === 'connected') this.#held = [];
    const starting = event.type === 'sessionStart' && !event.requested;
    if (this.#held) {
      this.#held.push(recorded);
      if (event.type === 'synced' || this.#held.length > MAX_HELD) this.#join(this.#held);
    } else if (starting && this.#sessionChanged()) {
      this.#begin(this.#resync.opening(true));
      this.#write(recorded);
    } else if (event.type === 'synced' && this.#sessionChanged()) {
      this.#begin(this.#resync.opening(false));
    } else {
      if (this.#journal?.full) this.#begin(this.#resync.opening(false));
      this.#write(recorded, this.timing.timeMs);
    }
    this.#resync.onEvent(recorded);
  }

  note(note: Note): void {
    const packet = encodeNote(note);
    if (!packet) return;
    const recorded: RecordedEvent = { event: { type: 'note', note }, records: [packet] };
    if (this.#held) this.#held.push(recorded);
    // A recording has every position, so its playback finds the events again by itself.
    else if (!this.#sessionChanged()) this.#write(recorded, this.timing.timeMs, isFromMotion(note) ? [] : undefined);
  }

  /** The source has changed. The journal stays, in case Gantry returns to the same session. */
  leave(): void {
    this.#held = undefined;
    if (this.#journal) this.#earlier.unshift(this.#journal);
    this.#journal = undefined;
    void this.writer.close();
  }

  #join(held: RecordedEvent[]): void {
    this.#held = undefined;
    const events = held.map(({ event }) => event);
    const facts = new SessionFacts(events);
    const journal = this.#journal;
    if (!journal || !facts.continues(journal.facts, Date.now() - journal.updatedAt)) {
      this.#begin([]);
      this.#joined = { facts, at: Date.now() };
      this.#resume(events);
    }
    this.#sessionId = this.timing.session().id;
    held.forEach((recorded) => this.#write(recorded));
  }

  /** If Gantry joined an earlier journal's session, goes on with that journal and brings its timing back. */
  #resume(unwritten: GameEvent[] = []): void {
    if (!this.#journal) return;
    const joined = this.#joined;
    for (const earlier of this.#earlier.splice(0)) {
      if (!joined?.facts.continues(earlier.facts, joined.at - earlier.updatedAt)) continue;
      this.timing.restore([...earlier.events(), LOST.event, ...this.#journal.events(), ...unwritten]);
      this.#sessionId = this.timing.session().id;
      earlier.add(LOST);
      earlier.addAll(this.#journal);
      this.#journal = earlier;
    }
  }

  /** The timing decides, since it can tell a restart from a rewind, and detects unannounced sessions. */
  #sessionChanged(): boolean {
    return this.timing.session().id !== this.#sessionId;
  }

  #begin(opening: Buffer[]): void {
    this.#sessionId = this.timing.session().id;
    this.#joined = undefined;
    void this.writer.close();
    this.#journal = new Journal(Buffer.concat(opening));
  }

  #write(recorded: RecordedEvent, clockMs?: number, forRecording = recorded.records): void {
    if (!this.#journal) return;
    const added = this.#journal.add(recorded, clockMs);
    this.writer.write(this.#journal, forRecording, added);
  }
}
