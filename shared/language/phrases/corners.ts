import type { PhraseTable } from '../languages';

export const cornerPhrases = {} as const satisfies PhraseTable;
