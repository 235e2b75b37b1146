import type { RosterEntry, TimingRow } from '../../shared/protocol/race';

export interface Driver {
  userName: string;
  nickname: string;
  ai: boolean;
}

export type Identity = Pick<
  TimingRow,
  'name' | 'displayName' | 'shortName' | 'userName' | 'number' | 'team' | 'country' | 'colour' | 'ai'
> & { rosterClass: string | null; official: boolean };

/** The operator's word on whether a driver is an official. It goes before the roster's. */
export interface OfficialMark extends Pick<Driver, 'userName' | 'nickname'> {
  official: boolean;
}

const OFFICIAL_CAR =
  /(?:^|[^\p{L}])(?:(?:safety|pace|rescue|medical|recovery|camera)[\s._-]*(?:car|truck)|race[\s._-]*control)[^\p{L}]*$|^\s*rescue[^\p{L}]*$/iu;

/** `Safety Car`, `[LR] PaceCar 2` and `Safety Car | Ann`, but not `Space Car` or `Safety Car Dodger`. */
export const isOfficialNickname = (nickname: string): boolean =>
  nickname.split(/[[\](){}<>|:]|\s-\s/).some((part) => OFFICIAL_CAR.test(part));

/** `21 A.Driver`, `#21 | A.Driver` and `[21]A.Driver`, but not `2Fast`. */
const NUMBERED = /^(?:[[(]#?(\d{1,3})[\])]|#?(\d{1,3})(?=[\s|:•·_-]|\.\s))[\s|:•·._-]*(.*\p{L}.*)$/u;
const TEAM_TAGS = /\[[^\]]*\]|\([^)]*\)|\{[^}]*\}|<[^>]*>/g;

export function splitNickname(nickname: string): { number: string | null; name: string } {
  const [, bracketed, bare, name] = NUMBERED.exec(nickname.trim()) ?? [];
  return { number: bracketed ?? bare ?? null, name: name ?? nickname.trim() };
}

/** Three capitals of the surname. A name that ends in a count, as `AI 12` does, keeps the count. */
export function shortNameOf(name: string): string {
  const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}\p{N}'’]+/gu) ?? [];
  const untagged = wordsOf(name.replace(TEAM_TAGS, ' '));
  const words = (untagged.length > 0 ? untagged : wordsOf(name)).map((word) => word.replace(/['’]/g, ''));
  const count = /^\d{1,2}$/.exec(words.at(-1) ?? '')?.[0] ?? '';
  const lettered = words.filter((word) => /\p{L}/u.test(word));
  const surname = lettered.findLast((word) => word.length >= 3) ?? (lettered.join('') || (count ? '' : name));
  return [...surname.toUpperCase()].slice(0, 3 - count.length).join('') + count;
}

/** An AI driver has its owner's user name, so the roster can know it only by its own name. */
export const rosterKeyOf = ({ userName, nickname, ai }: Driver): string =>
  (ai ? nickname : userName).trim().toLowerCase();

export class DriverNames {
  readonly #entries: Map<string, RosterEntry>;
  readonly #known = new WeakMap<Driver, Identity>();

  constructor(
    readonly roster: readonly RosterEntry[] = [],
    readonly marks: readonly OfficialMark[] = [],
  ) {
    this.#entries = new Map(roster.map((entry) => [entry.userName.trim().toLowerCase(), entry]));
  }

  of(driver: Driver): Identity {
    let identity = this.#known.get(driver);
    if (!identity) this.#known.set(driver, (identity = this.#identify(driver)));
    return identity;
  }

  #identify(driver: Driver): Identity {
    const { userName, nickname, ai } = driver;
    const key = rosterKeyOf(driver);
    const entry = key ? this.#entries.get(key) : undefined;
    const mark = this.marks.find((one) => one.userName === userName && one.nickname === nickname);
    const parts = splitNickname(nickname);
    const displayName = entry?.name || parts.name || userName || 'Driver';
    return {
      name: entry?.name || nickname || displayName,
      displayName,
      shortName: entry?.shortName || shortNameOf(displayName),
      userName,
      number: entry?.number || parts.number,
      team: entry?.team ?? null,
      country: entry?.country ?? null,
      colour: entry?.colour ?? null,
      ai,
      rosterClass: entry?.className || null,
      official: mark?.official ?? (entry?.role ? entry.role === 'official' : isOfficialNickname(nickname)),
    };
  }
}
