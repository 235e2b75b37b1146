// Each edit gives a new roster and leaves the old one as it is.
import type { RosterEntry, TimingRow } from '../../../shared/protocol/race';
import { badInput, notFound } from '../../../shared/refusal';
import { readEntry, userKey, type Cells } from './entry';

const indexOf = (roster: RosterEntry[], userName: string): number => {
  const key = userKey(userName);
  return roster.findIndex((entry) => userKey(entry.userName) === key);
};

export function withCells(roster: RosterEntry[], userName: string, cells: Cells): [RosterEntry[], RosterEntry] {
  const at = indexOf(roster, userName);
  const entry = readEntry({ ...(roster[at] ?? { userName }), ...cells });
  if (![-1, at].includes(indexOf(roster, entry.userName))) throw badInput(`"${entry.userName}" already has a row.`);
  return [at < 0 ? [...roster, entry] : roster.with(at, entry), entry];
}

export function without(roster: RosterEntry[], userName: string): RosterEntry[] {
  const at = indexOf(roster, userName);
  if (at < 0) throw notFound(`"${userName}" is not in the roster.`);
  return roster.toSpliced(at, 1);
}

/** The roster, and after it those of `others` whom it lacks. */
export function filledIn(roster: RosterEntry[], others: RosterEntry[]): RosterEntry[] {
  const known = new Set(roster.map(({ userName }) => userKey(userName)));
  return [...roster, ...others.filter(({ userName }) => !known.has(userKey(userName)) && known.add(userKey(userName)))];
}

/** An AI driver shares the user name of the player who added it, so it is left out. */
export const entriesOf = (rows: TimingRow[]): RosterEntry[] =>
  rows
    .filter(({ ai, userName }) => !ai && userName.trim())
    .map(({ userName, displayName, number }) => readEntry({ userName, name: displayName, number }));
