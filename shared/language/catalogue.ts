// Every word on air and on /timing.
//
// To add a phrase, put it in its feature's file in ./phrases, in all eight languages, as an ICU message:
//   '{driver} spins'   '{count, plural, one {# lap} other {# laps}}'   '{position, selectordinal, other {#.}}'
// Czech needs the plurals one, few and other, and Russian one, few, many and other. A name cannot be declined and
// its owner's gender is unknown, so build the sentence round that. An apostrophe before a brace is written twice.
//
// A page says it with `const { t } = useWords()` and `t('event.spin', { driver })`, and writes times and numbers with
// `time`, `delta`, `gap` and `number` from the same hook. The server sends a kind and its parameters, not words. Where
// the API also has English text, it comes from `ENGLISH.t`.
//
// On air, put a phrase in `<Fit>` wherever a longer one would not have room, and a person's name in `<PlainName>`.
//
// The overlay and /timing import only types from here, since the `language` channel brings them their one language.
import type { Language } from './languages';
import { commonPhrases } from './phrases/common';
import { cornerPhrases } from './phrases/corners';
import { eventPhrases } from './phrases/events';
import { forecastPhrases } from './phrases/forecasts';
import { graphicPhrases } from './phrases/graphics';
import { penaltyPhrases } from './phrases/penalties';
import { podiumPhrases } from './phrases/podium';
import { sheetPhrases } from './phrases/sheets';
import { talkingPointPhrases } from './phrases/talkingPoints';
import { timingPhrases } from './phrases/timing';
import { createWords, type Words } from './words';

export const CATALOGUE = {
  ...commonPhrases,
  ...eventPhrases,
  ...penaltyPhrases,
  ...graphicPhrases,
  ...timingPhrases,
  ...sheetPhrases,
  ...cornerPhrases,
  ...forecastPhrases,
  ...podiumPhrases,
  ...talkingPointPhrases,
};

export type PhraseKey = keyof typeof CATALOGUE;

export const isPhraseKey = (key: string): key is PhraseKey => Object.hasOwn(CATALOGUE, key);

/** Every phrase of one language, with a league's changes. */
export const phrasesIn = (language: Language, changes: Record<string, string> = {}): Record<string, string> =>
  Object.fromEntries(Object.entries(CATALOGUE).map(([key, texts]) => [key, changes[key] ?? texts[language]]));

/** For the desk and the API, which a league's language and changes leave alone. */
export const ENGLISH: Words = createWords('en', phrasesIn('en'));
