import { IntlMessageFormat } from 'intl-messageformat';
import { formatDelta, formatTime } from '../format';
import type { CATALOGUE, PhraseKey } from './catalogue';
import { localeOf, type Language } from './languages';
import type { ParametersOf } from './parameters';

type Decimals = 1 | 2 | 3;

/** One language's phrases, and its way of writing numbers. */
export interface Words {
  language: Language;
  t: <Key extends PhraseKey>(key: Key, ...parameters: ParametersOf<(typeof CATALOGUE)[Key]['en']>) => string;
  /** `1:23.456`, or `1:23,456`. */
  time: (ms: number, decimals?: Decimals) => string;
  /** `+1.234` or `−0.050`. */
  delta: (ms: number, decimals?: Decimals) => string;
  /** `+1.2`, `+2 laps`, or nothing when it is not known. */
  gap: (ms: number | null, laps: number, decimals?: Decimals) => string;
  /** With exactly `decimals` places, or else with up to three. */
  number: (value: number, decimals?: number) => string;
  /** From ISO 3166 alpha-2. */
  country: (code: string) => string;
  date: (iso: string) => string;
}

/** Making an Intl object costs far more than using it. */
function cached<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** Throws if it is not an ICU message. `<b>` in a phrase is plain text. */
export const compilePhrase = (text: string, language: Language): IntlMessageFormat =>
  new IntlMessageFormat(text, localeOf(language), undefined, { ignoreTag: true });

export function createWords(language: Language, phrases: Record<string, string>): Words {
  const locale = localeOf(language);
  const phrase = cached((key: string) => compilePhrase(phrases[key] ?? '', language));
  const numbers = cached(
    (decimals: number | undefined) =>
      new Intl.NumberFormat(locale, {
        useGrouping: false,
        minimumFractionDigits: decimals,
        maximumFractionDigits: decimals ?? 3,
      }),
  );
  const countries = cached(() => new Intl.DisplayNames(locale, { type: 'region' }));
  const point = numbers(1).format(0).charAt(1);

  const t: Words['t'] = (key, ...[parameters]) => String(phrase(key).format(parameters));
  const delta: Words['delta'] = (ms, decimals) => formatDelta(ms, decimals).replace('.', point);
  return {
    language,
    t,
    delta,
    time: (ms, decimals) => formatTime(ms, decimals).replace('.', point),
    gap(ms, laps, decimals = 1) {
      if (laps > 0) return t('gap.laps', { count: laps });
      return ms === null ? '' : delta(ms, decimals);
    },
    number: (value, decimals) => numbers(decimals).format(value),
    country: (code) => countries(null).of(code.toUpperCase()) ?? code,
    date: (iso) => new Date(iso).toLocaleDateString(locale, { dateStyle: 'medium' }),
  };
}
