import { ownerKey } from '../../../shared/graphics/images';
import type { RosterEntry, TimingRow } from '../../../shared/protocol/race';
import type { Candidate } from './match';

/** Everybody who can be given a picture: the roster's drivers, the session's others, and then their teams. */
export function candidatesOf(roster: readonly RosterEntry[], rows: TimingRow[]): Candidate[] {
  const rosterNames = new Set(roster.map(({ name }) => name));
  const all: Candidate[] = [
    ...roster.map(({ userName, name, number }): Candidate => ({
      kind: 'driver',
      name: userName,
      title: name ?? userName,
      number,
    })),
    ...rows
      // An AI driver that the roster has renamed is already listed, under its own name.
      .filter(({ ai, name }) => !ai || !rosterNames.has(name))
      .map(({ ai, name, userName, displayName, number }): Candidate => ({
        kind: 'driver',
        name: ai ? name : userName,
        title: displayName,
        number,
      })),
    ...[...roster, ...rows].map(({ team }): Candidate => ({
      kind: 'team',
      name: team ?? '',
      title: team ?? '',
      number: null,
    })),
  ];
  const unique = new Map<string, Candidate>();
  for (const one of all) if (one.name && !unique.has(ownerKey(one))) unique.set(ownerKey(one), one);
  return [...unique.values()];
}
