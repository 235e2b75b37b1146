import type { ControlState, PenaltyKind } from '../../../shared/game/terms';
import type { Phrases } from '../../../shared/protocol/raceControl';
import { badInput } from '../../../shared/refusal';

export const DEFAULT_PHRASES: Phrases = {
  green: ['GREEN FLAG', 'GREEN GREEN GREEN', 'VSC ENDED', 'VIRTUAL SAFETY CAR ENDED', 'RACE RESUMED'],
  formation: ['FORMATION LAP', 'PARADE LAP'],
  safetyCar: ['SAFETY CAR', 'SAFETY CAR DEPLOYED', 'SC DEPLOYED'],
  safetyCarEnding: ['SAFETY CAR IN THIS LAP', 'SC IN THIS LAP'],
  virtualSafetyCar: ['VIRTUAL SAFETY CAR', 'VIRTUAL SAFETY CAR DEPLOYED', 'VSC DEPLOYED', 'FULL COURSE YELLOW'],
  redFlag: ['RED FLAG', 'RACE SUSPENDED'],
  driveThrough: ['Drive-Through Penalty', 'Drive-Through'],
  stopGo: ['Stop-Go Penalty', 'Stop-Go', 'Stop and Go Penalty', 'Stop and Go'],
  timePenalty: ['Time Penalty'],
  otherPenalty: ['Penalty'],
  penaltyCleared: ['Penalty served', 'Penalty cleared', 'Penalty cancelled', 'Penalty withdrawn'],
};

/** What a line means. `head` is how many of its characters name the state or the car. */
export type Call = { head: number } & (
  | { type: 'state'; state: ControlState; ending: boolean }
  | { type: 'penalty'; car: string; penalty: PenaltyKind; seconds: number | null; title: string; cause: string }
  | { type: 'cleared'; car: string }
);

/** Only its letters and digits, without case or accents. */
export const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

const DASH = /\s+[-–—]\s+/g;
const SECONDS = /\+?(\d{1,4})\s*-?\s*(?:seconds?|secs?|s)(?![\p{L}])/iu;
const STATES = ['green', 'formation', 'safetyCar', 'virtualSafetyCar', 'redFlag'] as const;

const isOneOf = (text: string, phrases: string[]): boolean =>
  plain(text) !== '' && phrases.some((phrase) => plain(phrase) === plain(text));

/** A phrase inside a longer sentence is not a call: `STAND BY FOR GREEN FLAG` is no green flag. */
function stateIn(line: string, phrases: Phrases): Call | undefined {
  const [opening = ''] = line.split(/\s+[-–—]\s+|:\s/);
  for (const text of [line, opening]) {
    const head = text.length;
    if (isOneOf(text, phrases.safetyCarEnding)) return { type: 'state', state: 'safetyCar', ending: true, head };
    const state = STATES.find((name) => isOneOf(text, phrases[name]));
    if (state) return { type: 'state', state, ending: false, head };
  }
  return undefined;
}

function kindOf(title: string, seconds: number | null, phrases: Phrases): PenaltyKind | undefined {
  const has = (list: string[]): boolean => isOneOf(title, list) || isOneOf(title.replace(SECONDS, ''), list);
  if (has(phrases.driveThrough)) return 'driveThrough';
  if (has(phrases.stopGo)) return 'stopGo';
  if (!has(phrases.timePenalty) && !has(phrases.otherPenalty)) return undefined;
  return seconds === null ? 'other' : 'time';
}

/** `CAR - PENALTY - REASON`, where the car's name and the reason can have dashes of their own. */
function penaltyIn(line: string, phrases: Phrases): Call | undefined {
  const dashes = [...line.matchAll(DASH)];
  for (const [index, { index: head, 0: dash }] of dashes.entries()) {
    const next = dashes[index + 1];
    const car = line.slice(0, head);
    const title = line.slice(head + dash.length, next?.index);
    if (isOneOf(title, phrases.penaltyCleared)) return { type: 'cleared', car, head };
    const digits = SECONDS.exec(title)?.[1];
    const seconds = digits === undefined ? null : Number(digits);
    const penalty = kindOf(title, seconds, phrases);
    const cause = next ? line.slice(next.index + next[0].length) : '';
    if (penalty) return { type: 'penalty', car, penalty, seconds, title, cause, head };
  }
  return undefined;
}

/** A penalty goes first, since a car can be called `Red Flag`. */
export const callIn = (line: string, phrases: Phrases): Call | undefined =>
  penaltyIn(line, phrases) ?? stateIn(line, phrases);

/** A phrase in two lists would do only one of the two things, so it is refused. */
export function changedPhrases(phrases: Phrases, change: Partial<Phrases>): Phrases {
  const changed = { ...phrases, ...change };
  const lists = Object.values(changed).map((list) => new Set(list.map(plain)));
  const twice = Object.values(change)
    .flat()
    .find((phrase) => lists.filter((list) => list.has(plain(phrase))).length > 1);
  if (twice) throw badInput(`"${twice}" is in another list already. Take it out of that one first.`);
  return changed;
}
