import type { PhraseTable } from '../languages';

export const forecastPhrases = {} as const satisfies PhraseTable;
