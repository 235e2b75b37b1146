import type { GameEvent } from '../../../shared/game/events';
import { isFromMotion, type Note } from '../../../shared/game/notes';
import { encodeNote } from '../../lfs/recording/notes';
import { LOST, EventMatcher, type RecordedEvent } from '../../lfs/recording/recordedEvent';
import { Journal } from '../../lfs/recording/journal';
import { ResyncCache } from '../../lfs/recording/resyncCache';
import { SessionFacts } from '../../lfs/recording/sessionFacts';
import type { Race } from '../../race';
import type { RecordingWriter } from './writer';

/** If a resync has not ended after this many events, it never will. */
const MAX_HELD = 3000;

/** Decides which session each packet of the game belongs to, and restores the timing on rejoining a session. */
export class Recorder {
  readonly #matcher = new EventMatcher();
  readonly #resync = new ResyncCache();
  /** From connecting until the resync ends, it is not known which session this is. */
  #held: RecordedEvent[] | undefined;
  /** Whether the timing has seen all that the journal has. */
  #timingIsCurrent = false;
  #sessionId = '';
  #journal: Journal | undefined;
  /** Set if no journal was found on joining this session. One may turn up, if the data folder was unreachable. */
  #joinedWithoutJournal: { facts: SessionFacts; at: number } | undefined;

  constructor(
    private readonly writer: RecordingWriter,
    private readonly timing: Pick<Race, 'timeMs' | 'session' | 'restore'>,
    /** The journal that the last run left. */
    private readonly loadPast: () => Journal | undefined,
  ) {
    this.#journal = loadPast();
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
    this.#timingIsCurrent = false;
    void this.writer.close();
  }

  #join(held: RecordedEvent[]): void {
    this.#held = undefined;
    const events = held.map(({ event }) => event);
    const past = (this.#journal ??= this.loadPast());
    const facts = new SessionFacts(events);
    if (!past || !facts.continues(past.facts, Date.now() - past.updatedAt)) this.#begin([]);
    else if (!this.#timingIsCurrent) {
      this.timing.restore([...past.events(), LOST.event, ...events]);
      past.add(LOST);
    }
    this.#timingIsCurrent = true;
    this.#sessionId = this.timing.session().id;
    held.forEach((recorded) => this.#write(recorded));
    if (!past) this.#joinedWithoutJournal = { facts, at: Date.now() };
  }

  /** Puts the last run's journal in front of this one's, before the writer replaces it. */
  #prependLateJournal(journal: Journal): Journal {
    const joined = this.#joinedWithoutJournal;
    const past = joined && this.loadPast();
    if (!past) return journal;
    this.#joinedWithoutJournal = undefined;
    if (!joined.facts.continues(past.facts, joined.at - past.updatedAt)) return journal;
    const whole = new Journal(Buffer.concat([past.records, ...LOST.records, journal.records]), past.header);
    this.timing.restore(whole.events());
    this.#sessionId = this.timing.session().id;
    return whole;
  }

  /** The timing decides, since it can tell a restart from a rewind, and detects unannounced sessions. */
  #sessionChanged(): boolean {
    return this.timing.session().id !== this.#sessionId;
  }

  #begin(opening: Buffer[]): void {
    this.#sessionId = this.timing.session().id;
    this.#joinedWithoutJournal = undefined;
    void this.writer.close();
    this.#journal = new Journal(Buffer.concat(opening));
  }

  #write(recorded: RecordedEvent, clockMs?: number, forRecording = recorded.records): void {
    if (!this.#journal) return;
    const added = this.#journal.add(recorded, clockMs);
    if (this.#joinedWithoutJournal && this.writer.retrying) this.#journal = this.#prependLateJournal(this.#journal);
    this.writer.write(this.#journal, forRecording, added);
  }
}
