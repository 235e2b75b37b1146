import { isPhraseKey, phrasesIn } from '../../../shared/language/catalogue';
import { problemWith } from '../../../shared/language/checkPhrase';
import { LANGUAGES, type Language } from '../../../shared/language/languages';
import { createWords, type Words } from '../../../shared/language/words';
import type { ChannelValue } from '../../../shared/protocol';
import { languageSettings, type LanguageSettings } from '../../../shared/protocol/language';
import { badInput, notFound } from '../../../shared/refusal';
import type { ApiWith } from '../../services';

const FIRST: LanguageSettings = { language: 'en', changes: {} };

/** A change that does not fit, from another release or a text editor, stays in the file but never goes on air. */
function resolve({ language, changes: stored }: LanguageSettings): ChannelValue<'language'> {
  const usable = (code: Language): Record<string, string> =>
    Object.fromEntries(
      Object.entries(stored[code] ?? {}).filter(([key, text]) => isPhraseKey(key) && !problemWith(text, key, code)),
    );
  const changes = Object.fromEntries(LANGUAGES.filter((code) => stored[code]).map((code) => [code, usable(code)]));
  return { language, changes, phrases: phrasesIn(language, changes[language]) };
}

/** Returns the league's words, for what the server itself puts on air. */
export function serveLanguage({ commands, channels, store }: ApiWith<'store'>): () => Words {
  const file = store.open('language.json', { version: 1, schema: languageSettings, initial: FIRST });
  let inUse = resolve(file.value);
  let words = createWords(inUse.language, inUse.phrases);
  const changed = channels.serve('language', () => inUse);
  file.changed.on((settings) => {
    inUse = resolve(settings);
    words = createWords(inUse.language, inUse.phrases);
    changed();
  });

  commands.handle('language.set', ({ language }) => file.update((settings) => ({ ...settings, language })));
  commands.handle('language.phrase', ({ language = inUse.language, key, text }) => {
    if (!isPhraseKey(key)) throw notFound(`There is no phrase "${key}". Set-up lists them under Language.`);
    const problem = text !== null && problemWith(text, key, language);
    if (problem) throw badInput(problem);
    return file.update((settings) => {
      const own = { ...settings.changes[language] };
      if (text === null) delete own[key];
      else own[key] = text;
      return { ...settings, changes: { ...settings.changes, [language]: own } };
    });
  });
  return () => words;
}
