import type { CarPosition, GameEvent, SessionFormat } from '../../../shared/game/events';
import { racedOn } from '../../../shared/game/racedOn';

/** The model's clock may run this far ahead of the game's. */
const CLOCK_SLACK_MS = 2000;
/** A new length is an admin's doing only if the game's clock has gained less than this on real time. */
const MOST_GAINED_MS = 120_000;

/** What is needed to recognise a session again, since the game gives sessions no id. */
export class SessionFacts {
  /** Without its length, which an admin can change at any time. */
  format: Pick<SessionFormat, 'kind' | 'track'> = { kind: 'none', track: '' };
  timeMs = 0;
  cars: CarPosition[] = [];
  #host = '';
  #length = '';
  #paused = false;
  readonly #users = new Map<number, string>();
  /** The user and the car behind each PLID. */
  readonly #entrants = new Map<number, string>();

  constructor(events: GameEvent[]) {
    events.forEach((event) => this.onEvent(event));
  }

  onEvent(event: GameEvent): void {
    switch (event.type) {
      case 'positions':
        this.cars = event.cars;
        break;
      case 'time':
        this.timeMs = event.timeMs;
        break;
      case 'state':
        this.#paused = event.paused;
        this.#length = `${event.laps} ${event.durationMs}`;
        break;
      case 'host':
        this.#host = event.name;
        break;
      case 'sessionStart':
        this.format = { kind: event.kind, track: event.track };
        if (!event.requested) this.timeMs = 0;
        break;
      case 'connection':
        this.#users.set(event.ucid, event.userName);
        break;
      case 'player':
        this.#entrants.set(event.plid, `${event.car} ${this.#users.get(event.ucid)}`);
        break;
      case 'driverSwap':
        this.#entrants.set(
          event.plid,
          `${this.#entrants.get(event.plid)?.split(' ')[0]} ${this.#users.get(event.toUcid)}`,
        );
    }
  }

  /** Whether this is `past`, after `awayMs` of real time. If in doubt, false: another race's laps are worse than none. */
  continues(past: SessionFacts, awayMs: number): boolean {
    if (this.#host !== past.#host || JSON.stringify(this.format) !== JSON.stringify(past.format)) return false;
    const advancedMs = this.timeMs - past.timeMs;
    if (advancedMs < -CLOCK_SLACK_MS) return false;
    if (this.#length !== past.#length && advancedMs > awayMs + MOST_GAINED_MS) return false;
    // A restart sets the clock to zero, so a session that began while we were away cannot be older than our absence.
    const stoodStill = this.#paused && past.#paused && advancedMs < CLOCK_SLACK_MS;
    if (this.timeMs <= awayMs && !stoodStill) return false;

    const lapsBefore = new Map(past.cars.map(({ plid, lap }) => [plid, lap]));
    const lapsTell = this.format.kind === 'race' && !racedOn(Math.max(0, advancedMs), this.cars);
    const goingOn = this.cars.filter(({ plid, lap }) => {
      const lostLaps = lapsTell && lap > 0 && lap < (lapsBefore.get(plid) ?? 0);
      return lapsBefore.has(plid) && this.#entrants.get(plid) === past.#entrants.get(plid) && !lostLaps;
    });
    return goingOn.length * 2 >= Math.min(this.cars.length, past.cars.length);
  }
}
