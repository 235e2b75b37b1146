import { z } from 'zod';
import { LANGUAGES, MAX_PHRASE_LENGTH } from '../language/languages';
import { channel, command } from './define';

const language = z.enum(LANGUAGES);
const key = z.string().max(100);
const phrases = z.record(key, z.string());

export const languageSettings = z.object({
  language,
  /** The league's own wording, by language and then by key. */
  changes: z.partialRecord(language, phrases),
});
export type LanguageSettings = z.output<typeof languageSettings>;

export const languageCommands = {
  'language.set': command({
    summary: 'Chooses the language of the graphics and of `/timing`.',
    body: z.object({ language }),
    example: { language: 'de' },
  }),
  'language.phrase': command({
    summary: "Changes one phrase of a language, by default of the one in use. Null brings back Gantry's own.",
    body: z.object({
      language: language.optional(),
      key,
      text: z.string().trim().min(1).max(MAX_PHRASE_LENGTH).nullable(),
    }),
    example: { key: 'lap.number', text: 'Tour {lap}' },
  }),
};

export const languageChannels = {
  language: channel({
    summary: "The league's language, its own wording, and every phrase of that language as an ICU message.",
    audience: 'public',
    value: languageSettings.extend({ phrases }),
    everyMs: 50,
  }),
};
