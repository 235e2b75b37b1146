import { isPluralElement } from '@formatjs/icu-messageformat-parser';
import { expect, test } from 'vitest';
import { CATALOGUE } from '../../../shared/language/catalogue';
import { partsOf, placeholdersIn, problemWith } from '../../../shared/language/checkPhrase';
import { LANGUAGES, localeOf, MAX_PHRASE_LENGTH } from '../../../shared/language/languages';

const phrases = Object.entries(CATALOGUE);

test.each(LANGUAGES)('every phrase in %s can be read, and has the placeholders of the English', (language) => {
  for (const [key, texts] of phrases) {
    const text = texts[language];
    expect(text.length, key).toBeGreaterThan(0);
    expect(text.length, key).toBeLessThan(MAX_PHRASE_LENGTH);
    expect(problemWith(text, key, language), key).toBeUndefined();
    expect(placeholdersIn(text).sort(), key).toEqual(placeholdersIn(texts.en).sort());
  }
});

test.each(LANGUAGES)('a plural in %s has a form for every whole number, unless one form serves all', (language) => {
  for (const [key, texts] of phrases) {
    for (const { options, pluralType } of partsOf(texts[language]).filter(isPluralElement)) {
      const forms = Object.keys(options);
      if (forms.length === 1) continue;
      const rules = new Intl.PluralRules(localeOf(language), { type: pluralType });
      const needed = new Set(Array.from({ length: 30 }, (_, count) => rules.select(count)));
      expect(forms, key).toEqual(expect.arrayContaining([...needed]));
    }
  }
});

test('every file of phrases is in the catalogue, and no two use the same key', () => {
  const files = import.meta.glob('../../../shared/language/phrases/*.ts', { eager: true });
  const keys = Object.values(files).flatMap((file) => Object.values(file).flatMap(Object.keys));
  expect(keys.sort()).toEqual(Object.keys(CATALOGUE).sort());
});
