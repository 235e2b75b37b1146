import type { TimingRow } from '../../../shared/protocol/race';

type Car = Pick<TimingRow, 'id' | 'name' | 'userName' | 'ai'>;
export type Preference = 'favour' | 'ignore';

/** AI drivers share their owner's user name. */
const driverOf = ({ ai, name, userName }: Car): string => (ai || !userName ? name : userName);

/** A row's id outlasts a driver swap, and its driver outlasts a restart. A PLID can pass to a stranger. */
const same = (a: Car, b: Car): boolean => a.id === b.id || driverOf(a) === driverOf(b);

const MAX_PREFERENCES = 500;

/** What the operator has asked of the director. */
export class Preferences {
  locked: Car | undefined;
  #preferences: { car: Car; preference: Preference }[] = [];

  isLocked(car: Car): boolean {
    return this.locked !== undefined && same(this.locked, car);
  }

  prefer(car: Car, preference: Preference | 'none'): void {
    this.#preferences = this.#preferences.filter((one) => !same(one.car, car)).slice(1 - MAX_PREFERENCES);
    if (preference !== 'none') this.#preferences.push({ car, preference });
  }

  preferenceFor(car: Car): Preference | undefined {
    return this.#preferences.find((one) => same(one.car, car))?.preference;
  }
}
