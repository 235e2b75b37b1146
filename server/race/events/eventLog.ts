import type { RaceEvent } from '../../../shared/protocol/race';
import type { MapPoint } from '../../../shared/vector';

const MOST_EVENTS = 10_000;

export interface Logged {
  event: RaceEvent;
  key: string;
  /** False while it is known only from a seek. */
  announced: boolean;
  /** Where it happened, if that was seen. */
  point?: MapPoint;
}

/** A session's events in time order. A rewind hides the later ones, and does not forget them. */
export class EventLog {
  #list: Logged[] = [];
  readonly #byKey = new Map<string, Logged>();
  #shown: RaceEvent[] | undefined;

  get(key: string): Logged | undefined {
    return this.#byKey.get(key);
  }

  /** Replaces any event of the same key. */
  put(logged: Logged): void {
    const before = this.#byKey.get(logged.key);
    if (before) this.#list.splice(this.#list.indexOf(before), 1);
    this.#byKey.set(logged.key, logged);
    this.#list.splice(this.#countUpTo(logged.event.timeMs), 0, logged);
    if (this.#list.length > MOST_EVENTS) {
      for (const { key } of this.#list.splice(0, MOST_EVENTS / 10)) this.#byKey.delete(key);
    }
    this.#shown = undefined;
  }

  revise(revised: (logged: Logged) => RaceEvent): void {
    for (const logged of this.#list) logged.event = revised(logged);
    this.#shown = undefined;
  }

  /** For events that turn out to have been no such thing. */
  remove(untrue: (event: RaceEvent) => boolean): void {
    for (const { event, key } of this.#list) if (untrue(event)) this.#byKey.delete(key);
    this.#list = this.#list.filter(({ key }) => this.#byKey.has(key));
    this.#shown = undefined;
  }

  /** The events of one kind, about the same cars in the same order, within `withinMs` of a moment. */
  like(kind: RaceEvent['kind'], cars: readonly string[], timeMs: number, withinMs: number): Logged[] {
    const near = this.#list.slice(this.#countUpTo(timeMs - withinMs), this.#countUpTo(timeMs + withinMs));
    return near.filter(({ event }) => event.kind === kind && event.cars.join() === cars.join());
  }

  upTo(timeMs: number): RaceEvent[] {
    const count = this.#countUpTo(timeMs);
    if (this.#shown?.length !== count) this.#shown = this.#list.slice(0, count).map(({ event }) => event);
    return this.#shown;
  }

  #countUpTo(timeMs: number): number {
    let low = 0;
    let high = this.#list.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#list[middle]?.event.timeMs ?? 0) <= timeMs) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
