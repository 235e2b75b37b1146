import type { RosterEntry } from '../../../shared/protocol/race';
import { rosterKeyOf, type Driver } from '../../race/driverNames';
import { userKey } from './entry';

/** The roster's notes. They are kept away from the race, from which everything public is made. */
export class CrewNotes {
  readonly #byUser = new Map<string, string>();

  get any(): boolean {
    return this.#byUser.size > 0;
  }

  of(driver: Driver): string | undefined {
    return this.#byUser.get(rosterKeyOf(driver));
  }

  /** Keeps this roster's notes in place of any others, and gives its rows back without them. */
  takeFrom(roster: RosterEntry[]): RosterEntry[] {
    this.#byUser.clear();
    return roster.map(({ notes, ...entry }) => {
      if (notes) this.#byUser.set(userKey(entry.userName), notes);
      return entry;
    });
  }
}
