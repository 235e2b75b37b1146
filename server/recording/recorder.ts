import type { GameEvent } from '../../shared/game/events';
import { LOST, Pairing, type Heard } from './heard';
import { Journal } from './journal';
import { RollCall } from './rollCall';
import { SessionFacts } from './sessionFacts';
import type { Tape } from './tape';

/** If a resync has not ended after this many events, it never will. */
const MAX_HELD = 3000;

export interface Timing {
  readonly timeMs: number;
  session(): { id: string };
  restore(events: GameEvent[]): void;
}

/** Decides which session each packet of the game belongs to, and brings a session's past back when it meets it again. */
export class Recorder {
  readonly #pairing = new Pairing();
  readonly #rollCall = new RollCall();
  /** From connecting until the resync ends, it is not known which session this is. */
  #held: Heard[] | undefined;
  /** Whether the timing has seen all that the journal has. */
  #timingKnows = false;
  #sessionId = '';

  constructor(
    private readonly tape: Tape,
    private readonly timing: Timing,
    private journal: Journal | undefined,
  ) {}

  packet(packet: Buffer): void {
    this.#pairing.packet(packet);
  }

  event(event: GameEvent): void {
    const heard = this.#pairing.event(event);
    if (!heard) return;
    if (event.type === 'connected') this.#held = [];
    const starting = event.type === 'sessionStart' && !event.requested;
    if (this.#held) {
      this.#held.push(heard);
      if (event.type === 'synced' || this.#held.length > MAX_HELD) this.#join(this.#held);
    } else if (starting && this.#sessionChanged()) {
      this.#begin(this.#rollCall.opening(true));
      this.#write(heard);
    } else if (event.type === 'synced' && this.#sessionChanged()) {
      this.#begin(this.#rollCall.opening(false));
    } else {
      if (this.journal?.full) this.#begin(this.#rollCall.opening(false));
      this.#write(heard, this.timing.timeMs);
    }
    this.#rollCall.see(heard);
  }

  /** Gantry follows something else now. The journal stays, in case it comes back to the same session. */
  leave(): void {
    this.#held = undefined;
    this.#timingKnows = false;
    void this.tape.close();
  }

  #join(held: Heard[]): void {
    this.#held = undefined;
    const events = held.map(({ event }) => event);
    const past = this.journal;
    if (!past || !new SessionFacts(events).continues(past.facts, Date.now() - past.heardAt)) this.#begin([]);
    else if (!this.#timingKnows) {
      this.timing.restore([...past.events(), LOST.event, ...events]);
      past.add(LOST);
    }
    this.#timingKnows = true;
    this.#sessionId = this.timing.session().id;
    held.forEach((heard) => this.#write(heard));
  }

  /** The timing knows a restart from a replay that was wound back, and notices a session that was never announced. */
  #sessionChanged(): boolean {
    return this.timing.session().id !== this.#sessionId;
  }

  #begin(opening: Buffer[]): void {
    this.#sessionId = this.timing.session().id;
    void this.tape.close();
    this.journal = new Journal(Buffer.concat(opening));
  }

  #write(heard: Heard, clockMs?: number): void {
    if (this.journal) this.tape.write(this.journal, heard.records, this.journal.add(heard, clockMs));
  }
}
