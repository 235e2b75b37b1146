export const LANGUAGES = ['en', 'pt', 'es', 'de', 'cs', 'tr', 'fi', 'ru'] as const;
export type Language = (typeof LANGUAGES)[number];

export const isLanguage = (code: string | null): code is Language => LANGUAGES.includes(code as Language);

/** Whose numbers, dates and plurals each follows. Most of the game's Portuguese-speaking leagues are Brazilian. */
export const localeOf = (language: Language): string => ({ en: 'en-GB', pt: 'pt-BR' })[language as string] ?? language;

/** What one feature says: each phrase by its key, in every language. */
export type PhraseTable = Record<string, Record<Language, string>>;

export const MAX_PHRASE_LENGTH = 500;
