import { createContext, useContext } from 'react';
import { createWords, type Words } from '../../shared/language/words';

/** `LeagueLanguage` fills it on the overlay and /timing. The desk and the editor fill it with English. */
export const WordsContext = createContext<Words>(createWords('en', {}));

export const useWords = (): Words => useContext(WordsContext);
