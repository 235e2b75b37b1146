import type { Words } from '../../../shared/language/words';
import type { Look } from '../../../shared/protocol/look';
import type { TimingRow } from '../../../shared/protocol/race';

type Named = Pick<TimingRow, 'displayName' | 'shortName' | 'userName' | 'ai'>;

/** Only what looks like a person's name is shortened: a nickname such as `[TAG] Bob` has no first name. */
export function nameOf({ displayName, shortName, userName, ai }: Named, style: Look['nameStyle']): string {
  if (style === 'short') return shortName || displayName;
  if (style === 'userName') return (!ai && userName) || displayName;
  const [, initial, surname] = /^(\p{Lu})\p{Ll}[\p{L}'’-]* (\p{L}.+)$/u.exec(displayName) ?? [];
  if (style === 'full' || !surname) return displayName;
  return style === 'initial' ? `${initial}. ${surname}` : surname;
}

/** The name in a graphic that has room for all of it. */
export const fullName = (row: Named, { nameStyle }: Look): string =>
  nameOf(row, nameStyle === 'userName' ? 'userName' : 'full');

export const lapTime = (ms: number | null | undefined, { time }: Words): string =>
  typeof ms === 'number' ? time(ms) : '–';
