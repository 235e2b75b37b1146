import type { PhraseTable } from '../languages';

export const podiumPhrases = {} as const satisfies PhraseTable;
