import {
  isLiteralElement,
  isNumberElement,
  isArgumentElement,
  isPluralElement,
  isPoundElement,
  type MessageFormatElement,
} from '@formatjs/icu-messageformat-parser';
import { CATALOGUE, type PhraseKey } from './catalogue';
import { localeOf, type Language } from './languages';
import { compilePhrase } from './words';

const EXAMPLE = '{count, plural, one {# lap} other {# laps}}';

const flatten = (parts: MessageFormatElement[]): MessageFormatElement[] =>
  parts.flatMap((part) =>
    isPluralElement(part) ? [part, ...Object.values(part.options).flatMap(({ value }) => flatten(value))] : [part],
  );

export const partsOf = (text: string): MessageFormatElement[] => flatten(compilePhrase(text, 'en').getAst());

const namesIn = (parts: MessageFormatElement[]): string[] => [
  ...new Set(parts.flatMap((part) => (isLiteralElement(part) || isPoundElement(part) ? [] : [part.value]))),
];

export const placeholdersIn = (text: string): string[] => namesIn(partsOf(text));

/** The placeholders that hold a number in any phrase. Others hold text, or a number that is already written out. */
const NUMBERS = ['count', 'position', 'lap', 'laps', 'round', 'sector', 'from', 'to'];

const holdsNumber = (name: string, key: PhraseKey): boolean =>
  NUMBERS.includes(name) ||
  Object.values(CATALOGUE[key])
    .flatMap(partsOf)
    .some((part) => (isPluralElement(part) || isNumberElement(part)) && part.value === name);

const braced = (names: string[]): string => names.map((name) => `{${name}}`).join(', ');

function problemWithPart(part: MessageFormatElement, key: PhraseKey, language: Language): string | undefined {
  if (isLiteralElement(part) || isPoundElement(part)) return undefined;
  const known = placeholdersIn(CATALOGUE[key].en);
  if (!known.includes(part.value)) {
    return `There is no placeholder {${part.value}} in this phrase. It has ${braced(known) || 'none'}.`;
  }
  if (isArgumentElement(part)) return undefined;
  if (!isPluralElement(part) && !(isNumberElement(part) && !part.style)) {
    return `Write {${part.value}} by itself, or as a plural such as ${EXAMPLE}.`;
  }
  if (!holdsNumber(part.value, key)) return `{${part.value}} is not a number, so write it by itself.`;
  if (!isPluralElement(part)) return undefined;
  const rules = new Intl.PluralRules(localeOf(language), { type: part.pluralType });
  const forms: string[] = rules.resolvedOptions().pluralCategories;
  const stray = Object.keys(part.options).find((form) => !forms.includes(form) && !/^=\d+$/.test(form));
  return stray && `This language has no plural form "${stray}". It has ${forms.join(', ')}.`;
}

/** Why `text` cannot stand for a phrase, if it cannot. It may leave a placeholder out. */
export function problemWith(text: string, key: PhraseKey, language: Language): string | undefined {
  let parts: MessageFormatElement[];
  try {
    parts = partsOf(text);
  } catch {
    return /,\s*(plural|selectordinal)/.test(text)
      ? `The plural cannot be read. It needs an "other" form and every brace closed, as in ${EXAMPLE}.`
      : "A placeholder cannot be read. Write its name between braces, and a brace that is only text as '{'.";
  }
  return parts.map((part) => problemWithPart(part, key, language)).find(Boolean);
}
