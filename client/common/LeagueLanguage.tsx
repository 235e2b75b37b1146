import { useEffect, useLayoutEffect, useMemo, useState, type ReactNode } from 'react';
import type { phrasesIn } from '../../shared/language/catalogue';
import { isLanguage, localeOf } from '../../shared/language/languages';
import { createWords } from '../../shared/language/words';
import { useChannel } from './channels';
import { WordsContext } from './useWords';

/** How long a page stays blank for a server that does not answer, before it says so in the browser's language. */
const PATIENCE_MS = 2000;

const languageOf = (tag: string | null): string => tag?.slice(0, 2).toLowerCase() ?? '';
const asked = [languageOf(new URLSearchParams(location.search).get('lang'))].find(isLanguage);
const preferred = navigator.languages.map(languageOf).find(isLanguage) ?? 'en';

/** All eight languages, fetched only by a page that cannot use the channel's. */
function useCatalogue(afterMs: number | undefined): { phrasesIn: typeof phrasesIn } | undefined {
  const [catalogue, setCatalogue] = useState<{ phrasesIn: typeof phrasesIn }>();
  useEffect(() => {
    if (afterMs === undefined) return;
    const timer = setTimeout(() => void import('../../shared/language/catalogue').then(setCatalogue), afterMs);
    return () => clearTimeout(timer);
  }, [afterMs]);
  return catalogue;
}

/** Draws its children in the league's language, or in that of `?lang=`, and nothing until the words are there. */
export function LeagueLanguage({ children }: { children: ReactNode }): ReactNode {
  const league = useChannel('language');
  const language = asked ?? league?.language ?? preferred;
  const catalogue = useCatalogue(!league ? PATIENCE_MS : language === league.language ? undefined : 0);
  const words = useMemo(() => {
    const phrases =
      language === league?.language ? league.phrases : catalogue?.phrasesIn(language, league?.changes[language]);
    return phrases && createWords(language, phrases);
  }, [language, league, catalogue]);
  // Capitals follow it: a Turkish i becomes İ.
  useLayoutEffect(() => {
    document.documentElement.lang = localeOf(language);
  }, [language]);
  return words && <WordsContext value={words}>{children}</WordsContext>;
}
