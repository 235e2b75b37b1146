import type { PhraseTable } from '../languages';

export const mapPhrases = {} as const satisfies PhraseTable;
