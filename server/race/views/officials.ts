import type { RaceEvent } from '../../../shared/protocol/race';
import type { Official } from '../../../shared/protocol/raceControl';
import type { SessionState } from '../sessionState';

export const officialsOf = ({ ledger, context }: SessionState): Official[] =>
  ledger.entries.officials.map(({ id, plid, driver, car, status, present }) => {
    const { name, userName, number } = context.names.of(driver);
    return { id, plid, name, userName, number, car, status: present ? status : 'out' };
  });

/** These name the leader only in passing. */
const ABOUT_THE_SESSION = new Set<RaceEvent['kind']>(['start', 'finalLap']);

/** Leaves out what was logged about a car before it was marked as an official's. Undoing the mark brings that back. */
export function eventsShown({ ledger }: SessionState, events: RaceEvent[]): RaceEvent[] {
  const { officials } = ledger.entries;
  const hidden = ({ kind, cars }: RaceEvent): boolean =>
    !ABOUT_THE_SESSION.has(kind) && officials.some(({ id }) => cars.includes(id));
  return officials.length > 0 && events.some(hidden) ? events.filter((event) => !hidden(event)) : events;
}
